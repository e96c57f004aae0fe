"""Changing the words of a derivation."""

from collections.abc import Callable
from itertools import count

from spacy_ccg.grammar.derivation import Tree


def map_leaves(tree: Tree, change: Callable[[int, Tree], Tree]) -> Tree:
    positions = count()
    return tree.fold(
        lambda node, children: (
            node._replace(children=tuple(children)) if children else change(next(positions), node)
        )
    )


def rename(tree: Tree, position: int, word: str) -> Tree:
    return map_leaves(tree, lambda i, node: node._replace(word=word) if i == position else node)
