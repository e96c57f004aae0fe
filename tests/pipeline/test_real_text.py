"""Text as people write it. Nothing raises, and no token is lost."""

import random

import pytest
import spacy
from results import annotations, leaves
from spacy.tokens import Doc

import spacy_ccg
from spacy_ccg.formats.catalog import WRITERS

CLAUSE = "the tenant shall keep the premises in good repair and shall pay the rent on demand"
ODD = [
    *("", " ", "\n\t\n", ".", "?!...", '"', "“ ”", "( ) [ ] , ;", "'s", "and", "-- -- --"),
    "See https://example.org/a?b=1&c=<2> or write to ann@example.org.",
    "They don ' t like olives , and I can not see why .",
    "We loved it 😍😍 👩‍👩‍👧 !",
    "Москва — столица России. 東京は大きい。 القاهرة مدينة كبيرة.",
    "The bell\x07 rang\x00 and \x1b[31m the\u200b dog\u00ad barked\ufeff.",
    "e\u0301le\u0300ve \u202eabc ﬁne ½ Ⅷ ǅ " + "x" * 3000,
    f"It is agreed that {'; '.join([CLAUSE] * 38)}.",
]


def assert_whole(doc):
    words = [token.i for token in doc if not token.is_space]
    assert [i for derivation in doc._.ccg_derivations for i in leaves(derivation)] == words
    assert all(doc[i]._.ccg_category for i in words)
    for found in doc._.ccg_grs, doc._.ccg_deps:
        assert {relation.head.i for relation in found} <= set(words)
    assert {predicate.token.i for predicate in doc._.ccg_predicates} <= set(words)


def facts(doc):
    return {
        (p.token.lower_, a.role, a.token.lower_) for p in doc._.ccg_predicates for a in p.arguments
    }


@pytest.mark.parametrize("text", ODD, ids=range(len(ODD)))
def test_odd_text_keeps_every_token_in_every_format(bundled, text):
    doc = bundled(text)
    assert doc.text == text
    assert_whole(doc)
    for name in WRITERS:
        assert spacy_ccg.export(doc, name) or not text.strip()


def test_random_scraps_keep_every_token(bundled):
    rng = random.Random(0)
    scraps = [word[:20] for text in ODD[:-1] + [CLAUSE] for word in text.split(" ")]
    texts = [" ".join(rng.choices(scraps, k=rng.randint(1, 25))) for _ in range(100)]
    for doc in bundled.pipe(texts):
        assert_whole(doc)


@pytest.mark.parametrize("gap", ["  ", "\t", "\n", "\r\n", " \n  ", "\u00a0"])
@pytest.mark.parametrize(
    "text",
    [
        "Last spring she met Nadia Okafor at the station near the old harbour wall.",
        'The Times said that Dr. Lund, who left in May, was "not to blame" for the delay.',
        '"Why?" Tom asked.',
    ],
)
def test_white_space_inside_a_sentence_changes_nothing(bundled, text, gap):
    expected = annotations(bundled(text))
    spaced = [text[:i] + gap + text[i + 1 :] for i, c in enumerate(text) if c == " "]
    for doc in bundled.pipe([*spaced, text.replace(" ", gap)]):
        assert annotations(doc) == expected, repr(doc.text)


def test_curly_quotes_and_apostrophes_change_nothing(bundled):
    straight = bundled("She said, \"I don't think Ann's dog'll bite.\"")
    curly = bundled("She said, “I don’t think Ann’s dog’ll bite.”")
    assert annotations(curly)["deps"] == annotations(straight)["deps"]


@pytest.mark.parametrize("middle", ["do n't", "don't", "don 't", "do nt"])
def test_contractions_split_in_other_ways(bundled, middle):
    doc = bundled(Doc(bundled.vocab, f"They {middle} like olives .".split()))
    assert_whole(doc)
    assert {("like", "subject", "they"), ("like", "object", "olives")} <= facts(doc)


@pytest.mark.parametrize(
    ("text", "fact"),
    [
        ("Council Approves New Ferry Route", ("approves", "subject", "council")),
        ("THE COUNCIL APPROVED THE PLAN.", ("approved", "object", "plan")),
        ("the council approved the plan", ("approved", "object", "plan")),
        ("We will sail whether or not it rains.", ("sail", "subject", "we")),
        ("I do not know whether or not she left.", ("left", "subject", "she")),
        ("Eating fresh and local food helps farmers.", ("eating", "object", "food")),
        ("Learning a language is slow and difficult.", ("difficult", "subject", "learning")),
        ("She finished the report, finally.", ("finished", "object", "report")),
        ("Close the door.", ("close", "object", "door")),
    ],
)
def test_constructions_get_a_complete_parse_with_its_main_fact(bundled, text, fact):
    doc = bundled(text)
    assert [derivation.is_complete for derivation in doc._.ccg_derivations] == [True]
    assert fact in facts(doc)


def test_a_bare_noun_phrase_is_a_complete_parse(bundled):
    [derivation] = bundled("The old house on the hill")._.ccg_derivations
    assert (derivation.category, derivation.is_complete) == ("NP", True)


@pytest.mark.parametrize("long_list", [None, 9])
def test_a_legal_sentence_is_a_list_or_is_cut_at_its_semicolons(long_list):
    doc = spacy.load("spacy_ccg", config={"components.ccg_parser.long_list": long_list})(ODD[-1])
    [derivation] = doc._.ccg_derivations
    assert len(doc) > 600
    assert derivation.is_complete == bool(long_list)
    objects = [d for d in doc._.ccg_deps if (d.head.text, d.argument.text) == ("pay", "rent")]
    assert len(objects) == 38


def test_combining_accents_are_tagged_like_whole_letters(bundled):
    whole, combining = map(bundled, ["The café closed.", "The cafe\u0301 closed."])
    assert annotations(combining)["supertags"] == annotations(whole)["supertags"]
