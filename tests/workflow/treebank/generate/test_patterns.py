"""Generated sentences of rare constructions."""

from spacy_ccg.grammar.dependencies import dependencies
from training.treebank.convert.passes import convert
from training.treebank.generate.patterns import pattern_trees


def test_the_patterns_convert_to_varied_derivations_with_long_range_dependencies():
    trees = [convert(root).tree for root in pattern_trees(200)]
    assert all(trees)
    assert len({tuple(leaf.word for leaf in tree.leaves()) for tree in trees}) > 195
    vias = {dep.via for tree in trees for dep in dependencies(tree)}
    assert {r"(NP\NP)/(S[dcl]/NP)", "S[wq]/(S[q]/NP)", "NP/(S[dcl]/NP)"} < vias
