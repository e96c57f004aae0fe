"""The check of dependencies against the Penn co-indexing."""

from training.treebank.check.fillers import recovered
from training.treebank.convert.passes import convert
from training.treebank.convert.penn import parse_penn


def test_the_filler_check_can_fail():
    """An extraposed relative modifies the verb phrase, and so loses its noun."""
    extraposed = """(S (NP-SBJ (NP (NNS Owls)) (SBAR (-NONE- *ICH*-1))) (VP (VBD came)
        (SBAR-1 (WHNP-2 (WDT that)) (S (NP-SBJ (-NONE- *T*-2)) (VP (VBD hooted))))))"""
    relative = """(NP (NP (DT the) (NN boat)) (SBAR (WHNP-1 (WDT that))
        (S (NP-SBJ (NNP Ana)) (VP (VBD painted) (NP (-NONE- *T*-1))))))"""
    results = [convert(root) for root in parse_penn([relative, extraposed])]
    assert [recovered(result.extractions, result.tree) for result in results] == [[True], [False]]
