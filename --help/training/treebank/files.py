"""Convert the trees of a file, in a form that can pass from one process to another."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from spacy_ccg.formats.auto import format_auto
from spacy_ccg.grammar.category import Category
from spacy_ccg.grammar.derivation import Tree

from .check.fillers import recovered
from .convert.node import Node
from .convert.passes import Conversion, convert
from .convert.penn import read_penn

# By default the garbage collector would walk the whole treebank again and again.
GC_THRESHOLD = 100_000

# A node of a derivation: its category, rule, number of children, word and part of speech.
_FlatNode = tuple[Category, str, int, str, str]


@dataclass
class Converted:
    """A conversion, with all that can be worked out before the treebank's rules are known."""

    conversion: Conversion
    auto: str  # the derivation in AUTO format, if there is one
    recovered: list[bool]  # for each of the conversion's extractions

    def __reduce__(self) -> tuple[Callable[..., Converted], tuple[object, ...]]:
        # The derivation goes as a flat list, because pickle recurses and would fail on a deep one.
        tree = self.conversion.tree
        nodes = [
            (node.category, node.rule, len(node.children), node.word, node.pos)
            for node in (tree.nodes() if tree else ())
        ]
        return _unpickle, (replace(self.conversion, tree=None), nodes, self.auto, self.recovered)


def _unpickle(
    conversion: Conversion, nodes: list[_FlatNode], auto: str, recovered: list[bool]
) -> Converted:
    stack: list[Tree] = []
    for category, rule, child_count, word, pos in nodes:
        start = len(stack) - child_count
        stack[start:] = [Tree(category, rule, tuple(stack[start:]), word, pos)]
    conversion.tree = stack.pop() if stack else None
    return Converted(conversion, auto, recovered)


def convert_trees(trees: Iterable[Node], *, name: str) -> list[Converted]:
    """Convert trees, whose ids are `name`, a dot, and a number that counts from 1."""
    converted = []
    for number, root in enumerate(trees, 1):
        conversion = convert(root)
        if conversion.tree is None:
            converted.append(Converted(conversion, auto="", recovered=[]))
        else:
            auto = format_auto(conversion.tree, f"{name}.{number}")
            found = recovered(conversion.extractions, conversion.tree)
            converted.append(Converted(conversion, auto, found))
    return converted


def convert_file(
    path: Path, *, encoding: str | None = None, observe: Callable[[Node], None] | None = None
) -> list[Converted]:
    """Convert every tree of a file. `observe` sees each before the conversion rewrites it."""

    def trees() -> Iterator[Node]:
        for tree in read_penn(path, encoding):
            if observe:
                observe(tree)
            yield tree

    return convert_trees(trees(), name=f"{path.resolve().parent.name}/{path.stem}")


def derivations(converted: Iterable[Converted]) -> Iterator[Tree]:
    return (item.conversion.tree for item in converted if item.conversion.tree is not None)
