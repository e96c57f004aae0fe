"""Generated sentences of rare constructions, and the mended parts of the conversion."""

import pytest

from spacy_ccg.grammar.dependencies import dependencies
from training.treebank.convert.passes import convert
from training.treebank.convert.penn import parse_penn
from training.treebank.generate.patterns import pattern_trees


def test_the_patterns_convert_to_varied_derivations_with_long_range_dependencies():
    trees = [convert(root).tree for root in pattern_trees(200)]
    assert all(trees)
    assert len({tuple(leaf.word for leaf in tree.leaves()) for tree in trees}) > 195
    vias = {dep.via for tree in trees for dep in dependencies(tree)}
    assert {r"(NP\NP)/(S[dcl]/NP)", "S[wq]/(S[q]/NP)", "NP/(S[dcl]/NP)"} < vias


@pytest.mark.parametrize(
    ("penn", "categories"),
    [
        (
            "(NP (NP (NN club) (NN chair)) "
            "(NP (NP (NNP Ida) (NNP Lund)) (PP (IN of) (NP (NNP Ayr)))))",
            r"N/N N/N N/N N (NP\NP)/NP N",
        ),
        ("(NP (NP (NNP Lyon)) (, ,) (NP-LOC (NNP France)))", "N , N"),
        ("(NP (NNS pages) (QP (CD 4) (SYM -) (CD 9)))", "N/N N/N : N"),
        (
            "(S (NP-SBJ (PRP We)) (VP (VP (VBD lent) (NP=1 (NNS oars))"
            " (PP-DTV=2 (TO to) (NP (NNP Bo))))"
            " (CC and) (VP (NP=1 (NNS nets)) (PP-DTV=2 (TO to) (NP (NNP Ana))))))",
            r"NP ((S[dcl]\NP)/PP)/NP N PP/NP N conj N PP/NP N",
        ),
    ],
)
def test_the_treebanks_variants_get_one_analysis(penn, categories):
    [root] = parse_penn([penn])
    assert " ".join(str(leaf.category) for leaf in convert(root).tree.leaves()) == categories
