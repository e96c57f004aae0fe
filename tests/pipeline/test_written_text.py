"""Footnote marks, bracket suffixes and split contractions leave a sentence's meaning alone."""

import pytest
import spacy

from spacy_ccg.pipeline.components.tokenizer import TOKENIZER


@pytest.fixture(scope="module")
def tokenizer(bundled):
    return spacy.registry.tokenizers.get(TOKENIZER)()(bundled)


def meaning(doc):
    return [
        (p.token.text, p.negated, [(a.role, a.token.text) for a in p.arguments])
        for p in doc._.ccg_predicates
    ]


@pytest.mark.parametrize(
    ("written", "plain"),
    [
        ("The storm wrecked the pier.[8][9]", "The storm wrecked the pier."),
        ("Owls[2] hunt mice,[3] and cats chase birds.", "Owls hunt mice, and cats chase birds."),
        ("The firm sold the mine.[4–6] It closed.", "The firm sold the mine. It closed."),
        ("The cook won 't buy fish.", "The cook won't buy fish."),
        ("They haven ’ t paid the bill.", "They haven't paid the bill."),
        ("We dont need a map.", "We don't need a map."),
    ],
)
def test_the_meaning_is_that_of_the_plain_sentence(bundled, tokenizer, written, plain):
    assert meaning(bundled(tokenizer(written))) == meaning(bundled(plain)) != []


def test_a_word_keeps_its_bracket_suffix(bundled, tokenizer):
    doc = bundled(tokenizer("The court named the heir(s)."))
    assert meaning(doc) == [("named", False, [("subject", "court"), ("object", "heir(s)")])]


@pytest.mark.parametrize(
    ("text", "verb"),
    [
        ("He doesn 't buy fish.", "buy"),
        ("They haven ’ t paid the bill.", "paid"),
        ("He doesn 't like fish.", "like"),
        ("They don ' t like fish.", "like"),
    ],
)
def test_negation_with_spacys_tokens(bundled, text, verb):
    doc = bundled(spacy.tokens.Doc(bundled.vocab, [t.text for t in spacy.blank("en")(text)]))
    assert [(p.token.text, p.negated) for p in doc._.ccg_predicates] == [(verb, True)]
