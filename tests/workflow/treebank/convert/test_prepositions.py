"""The head and the preposition decide whether a phrase is an argument, whatever its tags."""

import pytest

from training.treebank.convert.passes import convert
from training.treebank.convert.penn import parse_penn

ARGUMENT, ADJUNCT = "PP/NP", r"((S\NP)\(S\NP))/NP"


def category_of_preposition(verb, phrase):
    [root] = parse_penn([f"(S (NP-SBJ (PRP They)) (VP (VBD {verb}) {phrase}))"])
    return str(convert(root).tree.leaves()[2].category)


@pytest.mark.parametrize("tag", ["", "-CLR", "-LOC", "-DIR"])
@pytest.mark.parametrize(
    ("verb", "preposition", "category"),
    [
        ("relied", "on", ARGUMENT),
        ("cross-linked", "with", ARGUMENT),
        ("sat", "beside", ARGUMENT),
        ("waded", "into", ARGUMENT),
        ("sang", "in", ADJUNCT),
    ],
)
def test_tags_do_not_change_the_choice(verb, preposition, category, tag):
    phrase = f"(PP{tag} (IN {preposition}) (NP (NNS boats)))"
    assert category_of_preposition(verb, phrase) == category


@pytest.mark.parametrize(
    ("verb", "phrase"),
    [
        ("called", "(PP-TMP (IN on) (NP (NNP Monday)))"),
        ("meant", "(PP (IN by) (NP-LGS (NNP Bo)))"),
        ("paid", "(PP (IN for) (NP (NN example)))"),
        ("grew", "(ADVP (FW in) (FW vitro))"),
    ],
)
def test_times_agents_and_fixed_phrases_are_adjuncts(verb, phrase):
    assert category_of_preposition(verb, phrase) == ADJUNCT
