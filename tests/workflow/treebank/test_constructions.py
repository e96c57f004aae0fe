"""One tree for each construction, with the categories and dependencies that CCGbank gives it."""

from pathlib import Path

import pytest

from spacy_ccg.grammar.dependencies import dependencies
from spacy_ccg.grammar.ruleset import RuleSet
from training.treebank.convert.passes import convert
from training.treebank.convert.penn import parse_penn


def read_cases():
    text = Path(__file__).with_name("constructions.txt").read_text(encoding="utf-8")
    for block in text.strip().split("\n\n")[1:]:
        name, tree, tagged, *deps = block.splitlines()
        yield pytest.param(tree, tagged, deps[0].split("; ") if deps else [], id=name[2:])


@pytest.mark.parametrize(("penn", "tagged", "expected"), list(read_cases()))
def test_construction(penn, tagged, expected):
    (root,) = parse_penn([penn])
    conversion = convert(root)
    tree = conversion.tree
    assert tree is not None, conversion.cause
    leaves = tree.leaves()
    assert " ".join(f"{leaf.word}|{leaf.category}" for leaf in leaves) == tagged
    found = {
        f"{leaves[d.head].word} {d.slot} {leaves[d.argument].word}" for d in dependencies(tree)
    }
    assert set(expected) <= found
    assert RuleSet.from_trees([tree]).check(tree) is None
