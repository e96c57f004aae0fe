"""Brackets inside compounds, numbers after nouns, and a noun's infinitive."""

import pytest

from spacy_ccg.grammar.dependencies import dependencies
from training.treebank.convert.passes import convert
from training.treebank.convert.penn import parse_penn

TO_MEND_IT = "(S (NP-SBJ (-NONE- *PRO*)) (VP (TO to) (VP (VB mend) (NP (PRP it)) {})))"
COMPLETE = TO_MEND_IT.format("")


def analyse(penn):
    """The categories in one string, and the pairs of words that a dependency links."""
    [root] = parse_penn([penn])
    tree = convert(root).tree
    leaves = tree.leaves()
    links = {(leaves[d.head].word, leaves[d.argument].word) for d in dependencies(tree)}
    return " ".join(str(leaf.category) for leaf in leaves), links


def test_a_bracketed_modifier_keeps_its_own_head():
    categories, links = analyse("(NP (NML (NN lung) (NN cancer)) (NNS deaths))")
    assert categories == "(N/N)/(N/N) N/N N"
    assert links == {("lung", "cancer"), ("cancer", "deaths")}


@pytest.mark.parametrize(
    ("penn", "categories"),
    [
        ("(NP (JJ old) (NML (NN fire) (NN station)))", "N/N N/N N"),
        ("(NP (NML (NNP Ayr) (NNP Boats)) (NNP Ltd.))", "N/N N/N N"),
        ("(NP (NML (NN club) (NN chair)) (NNP Ida) (NNP Lund))", "(N/N)/(N/N) N/N N/N N"),
        ("(NP (NP (NN club) (NN chair)) (NP (NNP Ida) (NNP Lund)))", "(N/N)/(N/N) N/N N/N N"),
        ("(NP (NN room) (CD 12))", r"N N\N"),
        ("(NP (NNP Olaf) (NNP IV))", r"N N\N"),
        ("(NP (NML (NN grade) (CD 2)) (NNS pupils))", r"N/N (N/N)\(N/N) N"),
        ("(NP (NN grade) (CD II) (NNS barns))", r"N/N (N/N)\(N/N) N"),
        ("(NP (DT the) (NN top) (CD 10) (NNS songs))", "NP[nb]/N N/N N/N N"),
        ("(NP (NNP June) (CD 9))", "N/N[num] N[num]"),
    ],
)
def test_compounds(penn, categories):
    assert analyse(penn)[0] == categories


@pytest.mark.parametrize(
    "penn",
    [
        f"(NP (DT a) (NN plan) {COMPLETE})",
        f"(NP (NP (DT a) (NN plan)) {COMPLETE})",
        f"(NP (NP (NP (NNP Bo) (POS 's)) (NN plan)) {COMPLETE})",
        f"(NP (NP (DT the) (NN plan)) (PP (IN of) (NP (NNP Bo))) {COMPLETE})",
        "(NP (NP (DT a) (NN plan)) (SBAR (WHADVP-1 (-NONE- 0)) "
        + TO_MEND_IT.format("(ADVP-MNR (-NONE- *T*-1))")
        + "))",
    ],
)
def test_a_noun_takes_its_infinitive_and_is_not_its_subject(penn):
    _, links = analyse(penn)
    assert ("plan", "to") in links
    assert ("mend", "plan") not in links


@pytest.mark.parametrize(
    "clause",
    [
        "(S (NP-SBJ (-NONE- *T*-1)) (VP (TO to) (VP (VB mend) (NP (PRP it)))))",
        "(S (NP-SBJ (-NONE- *PRO*)) (VP (TO to) (VP (VB mend) (NP (-NONE- *T*-1)))))",
    ],
)
def test_an_infinitival_relative_keeps_its_gap(clause):
    categories, links = analyse(f"(NP (NP (DT a) (NN robot)) (SBAR (WHNP-1 (-NONE- 0)) {clause}))")
    assert categories.startswith("NP[nb]/N N ")
    assert ("mend", "robot") in links
