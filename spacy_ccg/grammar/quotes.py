"""Quotation marks, which the parser sets aside so that they cannot change an analysis."""

from collections.abc import Sequence
from itertools import count

from .derivation import Tree
from .scheme import Scheme

QUOTES = frozenset(['"', "'", "`", "``", "''", "“", "”", "‘", "’", "„", "‚", "«", "»", "‹", "›"])
_OPENING = ("LRB", "LQU")


def is_quote(word: str, category: str, scheme: Scheme) -> bool:
    """An apostrophe that marks a possessive has a category of its own, and stays."""
    return word in QUOTES and category in scheme.punctuation


def strip_quotes(tree: Tree, scheme: Scheme) -> Tree:
    """The tree without the quotation marks that it absorbs, unless it has nothing else."""

    def visit(node: Tree, children: list[Tree | None]) -> Tree | None:
        if not children:
            return None if is_quote(node.word, node.category.text, scheme) else node
        kept = tuple(child for child in children if child is not None)
        if len(kept) < len(children) and node.rule in ("lp", "rp"):
            return children[node.rule == "lp"]
        originals = zip(children, node.children, strict=True)
        return node._replace(children=tuple(new or old for new, old in originals))

    if not any(node.word in QUOTES for node in tree.nodes()):
        return tree
    return tree.fold(visit) or tree


def restore_quotes(tree: Tree, quotes: Sequence[tuple[int, Tree]]) -> Tree:
    """Put leaves back at their positions in the sentence, each on the widest constituent."""
    length = len(tree.leaves())
    before: dict[int, list[Tree]] = {}
    after: dict[int, list[Tree]] = {}
    for done, (position, quote) in enumerate(quotes):
        gap = position - done
        opens = gap == 0 or gap in before or quote.category.text in _OPENING
        (before if opens and gap < length else after).setdefault(gap, []).append(quote)

    def wrap(node: Tree, start: int | None, end: int | None) -> Tree:
        for quote in after.pop(end, []) if end is not None else []:
            node = Tree(node.category.plain, "rp", (node, quote))
        for quote in reversed(before.pop(start, [])) if start is not None else []:
            node = Tree(node.category.plain, "lp", (quote, node))
        return node

    positions = count()

    def visit(node: Tree, children: list[tuple[Tree, int, int]]) -> tuple[Tree, int, int]:
        if not children:
            start = next(positions)
            return node, start, start + 1
        start, end = children[0][1], children[-1][2]
        loose = node.rule == "fragments"
        wrapped = tuple(
            wrap(child, i if loose or i > start else None, j if loose or j < end else None)
            for child, i, j in children
        )
        return node._replace(children=wrapped), start, end

    return wrap(*tree.fold(visit))
