from spacy_ccg.relations.constituents import Constituents
from spacy_ccg.relations.graph import capitalized, places, read_usages


def constituents(categories, steps):
    blanks = [""] * len(categories)
    return Constituents(read_usages(blanks, blanks, categories), steps)


def test_a_parent_lasts_as_long_as_its_tree():
    tree = constituents(["NP[nb]/N", "N"], ["lex", "lex", "fa=NP"])
    determiner, noun = tree.leaves
    assert noun.parent.children == (determiner, noun)
    assert noun.projection().heads == (1,)
    del tree
    assert determiner.parent is noun.parent is None


def test_a_derivation_may_be_deeper_than_the_stack():
    depth = 200_000
    tree = constituents(["N"], ["lex"] + ["lx=NP"] * depth)
    [leaf] = tree.leaves
    assert leaf.projection().category.text == "NP"
    del tree
    assert leaf.parent is None


def test_a_plain_projection_stops_short_of_a_word():
    tree = constituents(["N/N", "N/N", "N"], ["lex", "lex", "lex", "fa=N", "fa=N"])
    starts = [tree.leaves[2].plain_projection(outside).start for outside in (-1, 0, 1)]
    assert starts == [0, 1, 2]


def test_words_are_found():
    words = ["Émile", "", "met", "3M", "Ana", "met"]
    assert capitalized(words) == [0, 4]
    assert places(words, frozenset(["met", "left"])) == [2, 5]
