"""Generated sentences of rare constructions."""

import pytest

from spacy_ccg.grammar.dependencies import dependencies
from training.treebank.convert.passes import convert
from training.treebank.convert.penn import parse_penn
from training.treebank.generate.inflect import inflect
from training.treebank.generate.patterns import ambiguous_trees, draw_trees, pattern_trees
from training.treebank.generate.phrases import PhraseStock


def test_the_patterns_convert_to_varied_derivations_with_long_range_dependencies():
    trees = [convert(root).tree for root in pattern_trees(200)]
    assert all(trees)
    assert len({tuple(leaf.word for leaf in tree.leaves()) for tree in trees}) > 195
    vias = {dep.via for tree in trees for dep in dependencies(tree)}
    assert {r"(NP\NP)/(S[dcl]/NP)", "S[wq]/(S[q]/NP)", "NP/(S[dcl]/NP)"} < vias


def derivations(rule, count, stock=None):
    return [convert(root).tree for root in draw_trees(rule, count, stock=stock)]


def text(tree):
    return " ".join(leaf.word for leaf in tree.leaves())


def categories(trees, word):
    leaves = (leaf for tree in trees for leaf in tree.leaves())
    return {leaf.category.text for leaf in leaves if leaf.word.lower() == word}


def test_the_ambiguous_sentences_convert_and_are_varied():
    trees = [convert(root).tree for root in ambiguous_trees(600, PhraseStock())]
    assert all(trees)
    assert len(set(map(text, trees))) > 590
    assert not any(mark in text(tree) for tree in trees for mark in "@#+!|")


def test_many_words_come_as_both_noun_and_verb():
    words = [word for root in ambiguous_trees(3000, PhraseStock()) for word in root.leaves()]
    nouns = {word.text for word in words if word.label in ("NN", "NNS")}
    verbs = {word.text for word in words if word.label in ("VB", "VBP", "VBZ")}
    assert len(nouns & verbs) > 300


def test_like_is_a_verb_and_a_preposition():
    found = categories(derivations("LIKE", 80), "like")
    assert {r"(S[dcl]\NP)/NP", r"(NP\NP)/NP", "PP/NP"} <= found


def test_headlines_have_no_stop_and_come_in_title_case_and_sentence_case():
    headlines = [text(tree) for tree in derivations("NEWS", 60)]
    assert not any(line.endswith(".") or " the " in line.lower() for line in headlines)
    assert any(line.istitle() for line in headlines)
    assert any(line[1:].islower() for line in headlines)


def test_phrases_of_the_treebank_are_spliced_in():
    stock, other = PhraseStock(), PhraseStock()
    tree = "(S (NP-SBJ (NNS Voles)) (VP (VBP gnaw) (NP (NNS tubers))) (. .))"
    other.collect(next(parse_penn([tree])))
    stock.extend(other)
    assert stock.rules()["REAL-PLURAL"] == ["(NNS voles)"]
    lines = [text(tree) for tree in derivations("MAIN-VERB", 200, stock)]
    assert any("gnaw tubers" in line and "oles" not in line for line in lines)


def test_a_phrase_with_a_gap_is_not_collected():
    stock = PhraseStock()
    tree = "(VP (VBD gave) (NP (NNS tubers)) (PP (TO to) (NP (-NONE- *T*-1))))"
    stock.collect(next(parse_penn([tree])))
    assert not stock.rules()


@pytest.mark.parametrize(
    ("lemma", "tag", "form"),
    [
        ("query", "VBZ", "queries"),
        ("patch", "NNS", "patches"),
        ("shelf", "NNS", "shelves"),
        ("delay", "VBD", "delayed"),
        ("copy", "VBN", "copied"),
        ("stop", "VBD", "stopped"),
        ("agree", "VBD", "agreed"),
        ("take", "VBN", "taken"),
        ("file", "VBG", "filing"),
        ("see", "VBG", "seeing"),
        ("tie", "VBG", "tying"),
        ("dye", "VBG", "dyeing"),
        ("commit", "VBG", "committing"),
        ("limit", "VBG", "limiting"),
    ],
)
def test_inflection(lemma, tag, form):
    assert inflect(lemma, tag) == form
