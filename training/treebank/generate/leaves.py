"""Changing the words and phrases of a derivation."""

from collections.abc import Callable, Collection
from itertools import count

from spacy_ccg.grammar.derivation import Tree
from spacy_ccg.grammar.rules import is_normal_form, origin


def map_leaves(tree: Tree, change: Callable[[int, Tree], Tree]) -> Tree:
    positions = count()
    return tree.fold(
        lambda node, children: (
            node._replace(children=tuple(children)) if children else change(next(positions), node)
        )
    )


def rename(tree: Tree, position: int, word: str) -> Tree:
    return map_leaves(tree, lambda i, node: node._replace(word=word) if i == position else node)


def delete(tree: Tree, unwanted: Collection[int]) -> Tree | None:
    """The derivation without some modifiers and punctuation, if the rest stands as it is."""
    positions = count()
    valid = True

    def visit(node: Tree, children: list[Tree | None]) -> Tree | None:
        nonlocal valid
        if not children:
            return None if next(positions) in unwanted else node
        kept = tuple(child for child in children if child is not None)
        if len(kept) == len(children):
            if any(new.rule != old.rule for new, old in zip(kept, node.children, strict=True)):
                valid &= is_normal_form(node.rule, origin(kept[0].rule), origin(kept[-1].rule))
            return node._replace(children=kept)
        valid &= not kept or (len(kept) == 1 and kept[0].category.plain is node.category)
        return kept[0] if kept else None

    result = tree.fold(visit)
    return result if valid else None


def substitute(tree: Tree, old: Tree, new: Tree) -> Tree:
    """Replace one node, and not others that are merely equal to it."""
    return tree.fold(
        lambda node, children: new if node is old else node._replace(children=tuple(children))
    )
