"""Rare forms add only punctuation to a derivation."""

from random import Random

import pytest

from spacy_ccg.grammar.ruleset import RuleSet
from spacy_ccg.grammar.scheme import ENGLISH
from training.treebank.convert.passes import convert
from training.treebank.convert.penn import parse_penn
from training.treebank.generate import rare_forms

PENN = """(S (NP-SBJ-1 (NN management)) (VP (VBD did) (RB n't) (VP (VB agree)
    (S (NP-SBJ (-NONE- *PRO*-1)) (VP (VP (TO to) (VP (VB pay))) (, ,) (VP (TO to) (VP (VB wait)))
    (CC or) (VP (TO to) (VP (VB go))))))) (. .))"""


@pytest.fixture(scope="module")
def tree():
    return convert(next(parse_penn([PENN]))).tree


def text(tree):
    return " ".join(leaf.word for leaf in tree.leaves())


def word_categories(tree):
    return [leaf.category for leaf in tree.leaves() if not ENGLISH.is_punctuation(leaf.category)]


@pytest.mark.parametrize(
    ("form", "wanted"),
    [
        (rare_forms.add_footnote, ["go . [", "management [", "[ 3 ]", "[3]"]),
        (rare_forms.split_contraction, ["didn ' t agree", "didn 't agree", "did nt agree"]),
        (rare_forms.abbreviate, ["man . did", "manag . did"]),
        (rare_forms.punctuate_as_list, ["agree : to pay ; to wait ; or to go", "agree to pay ;"]),
    ],
)
def test_forms(tree, form, wanted):
    variants = [form(tree, Random(seed)) for seed in range(150)]
    rules = RuleSet.from_trees(variants)
    for variant in variants:
        assert word_categories(variant) == word_categories(tree)
        assert rules.check(variant) is None
    assert [part for part in wanted if not any(part in text(found) for found in variants)] == []
