"""Each shortcut of the tokenizer, the sentencizer and the annotator agrees with the general way."""

import inspect
import pickle
import random
import re
from itertools import product

import pytest
import spacy
from spacy.attrs import IS_STOP
from spacy.tokenizer import Tokenizer
from spacy.tokens import Doc

from spacy_ccg.grammar.category import Category
from spacy_ccg.pipeline.components import annotator
from spacy_ccg.pipeline.components.lexemes import use_quick_getters
from spacy_ccg.pipeline.components.sentencizer import Sentencizer, sentence_starts
from spacy_ccg.relations import lemmas, morphology, tags, words

METHODS = {
    "prefix_search": "search",
    "suffix_search": "search",
    "infix_finditer": "finditer",
    "token_match": "match",
    "url_match": "match",
}
PARTS = "a km We I US $ 's n't . , ! - / : @ ( ) (b) [3] 5 é °F ¹ 😀 http:// .com ”"


def blank(version):
    name = f"spacy_ccg.EnglishTokenizer.v{version}"
    return spacy.blank("en", config={"nlp": {"tokenizer": {"@tokenizers": name}}})


def tokens(doc):
    return [(token.text, token.norm_, token.whitespace_) for token in doc]


@pytest.fixture(scope="module", params=[1, 2])
def tokenizer(request):
    return blank(request.param).tokenizer


def test_the_tokens_are_those_of_the_bare_patterns(tokenizer):
    bare = {name: getattr(getattr(tokenizer, name).__self__, own) for name, own in METHODS.items()}
    plain = Tokenizer(tokenizer.vocab, rules=tokenizer.rules, **bare)
    rng = random.Random(0)
    texts = ["".join(rng.choices([*PARTS.split(), " "], k=rng.randint(1, 6))) for _ in range(4000)]
    for text in *texts, "!" * 199, "!" * 200, "a" + "!" * 200:
        assert tokens(tokenizer(text)) == tokens(plain(text))


def test_loading_keeps_a_shortcut_only_for_an_unchanged_pattern():
    changed, loaded = blank(2).tokenizer, blank(2).tokenizer
    changed.rules = {"gimme": [{"ORTH": "gim"}, {"ORTH": "me"}]}
    changed.suffix_search = re.compile(changed.suffix_search.__self__.pattern + "|ish$").search
    shortcut = loaded.infix_finditer
    loaded.from_bytes(changed.to_bytes())
    assert loaded.infix_finditer is shortcut
    assert loaded.to_bytes(exclude=["vocab"]) == changed.to_bytes(exclude=["vocab"])
    pickled = pickle.loads(pickle.dumps(loaded))
    for copy in loaded, pickled, spacy.blank("en").tokenizer.from_bytes(pickled.to_bytes()):
        assert [token.text for token in copy("gimme greenish")] == ["gim", "me", "green", "ish"]


def test_a_stop_word_that_is_added_later_counts():
    vocab = spacy.blank("en").vocab
    stops = set()
    vocab.lex_attr_getters[IS_STOP].keywords["stops"] = stops
    use_quick_getters(vocab)
    stops.add("ferry")
    assert [vocab[word].is_stop for word in ("Ferry", "the")] == [True, False]
    assert vocab.lang == "en"


def test_boundaries_follow_the_text_and_given_ones_stay():
    vocab, rng = spacy.blank("en").vocab, random.Random(0)
    parts = ["We", "left", ".", "!", "late!We", "\n\n", "Mr.", '"']
    for _ in range(1000):
        chosen = rng.choices(parts, k=rng.randint(1, 9))
        given = [True, *rng.choices([None, None, None, True, False], k=len(chosen) - 1)]
        spaces = rng.choices([True, True, False], k=len(chosen))
        doc = Doc(vocab, words=chosen, spaces=spaces, sent_starts=given)
        starts = sentence_starts(doc.text)
        expected = [
            token.idx in starts if flag is None else flag
            for token, flag in zip(doc, given, strict=True)
        ]
        assert [token.is_sent_start for token in Sentencizer()(doc)] == expected


def test_the_annotators_usual_labels_are_what_the_rules_give():
    source = "".join(map(inspect.getsource, (tags, morphology, lemmas)))
    named = {*re.findall(r"[a-z]+", source), *words.BE, *words.INFINITIVAL}
    found = sorted({*named, *tags._BY_WORD, "’s", "n't", "a.m.", "1990s", "3.5", ":)", "x" * 70})
    verbs = [rf"S[{feature}]\NP" for feature in ("dcl", "b", "ng", "pss", "asup")]
    categories = ["N", "N/N", "PP/NP", "(N/N)/(N/N)", r"(S[dcl]\NP)/(S[pt]\NP)", *verbs]
    kinds = list(product(sorted(morphology.PENN_TAGS), categories))
    rng = random.Random(0)
    cases = [*product(sorted(tags._NAMED), kinds)]
    cases += [(word, kind) for word in found for kind in rng.sample(kinds, 40)]
    for word, (tag, name) in cases:
        word = rng.choice([word, word, word.title(), word.upper()])
        category = Category.parse(name)
        expected = morphology.attributes(word, tags.mend_tag(word, tag, category), category)
        labels, lemma = annotator._PREDICTIONS.get(word, tag, name)
        assert (labels.tag, labels.pos, labels.morph, lemma) == expected
