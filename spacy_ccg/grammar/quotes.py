"""Quotation marks, which the parser sets aside so that they cannot change an analysis.

A simple footnote mark, such as `[3]`, counts as one.
"""

from collections.abc import Sequence
from itertools import count
from string import ascii_lowercase
from typing import NamedTuple

from .derivation import Tree
from .rules import CONTENT_CHILD
from .scheme import Scheme

# A regular expression. A letter in brackets is no mark if it is part of a word, as in "[t]he".
FOOTNOTE_MARK = r"\[(?:\d{1,3}(?:[,–-]\d{1,3}){0,20}\]|(?<![A-Za-z].)[a-z]\](?![a-z]))"
EDITORS_MARKS = ["[citation needed]", "[clarification needed]"]
# The footnote marks are listed, since every word of a text is looked up here.
QUOTES = frozenset(
    ['"', "'", "`", "``", "''", "“", "”", "‘", "’", "„", "‚", "«", "»", "‹", "›"]
    + [f"[{label}]" for label in (*range(1, 1000), *ascii_lowercase)]
    + EDITORS_MARKS
)
_OPENING = ("LRB", "LQU")


class _Placed(NamedTuple):
    """A constituent with the span of its words."""

    tree: Tree
    start: int
    end: int


def is_quote(word: str, category: str, scheme: Scheme) -> bool:
    """Whether a word is a quotation mark. Its category tells it from a possessive apostrophe."""
    return word in QUOTES and category in scheme.punctuation


def strip_quotes(tree: Tree, scheme: Scheme) -> Tree:
    """The tree without the quotation marks that it absorbs, unless it has nothing else."""

    def visit(node: Tree, children: list[Tree | None]) -> Tree | None:
        if not children:
            return None if is_quote(node.word, node.category.text, scheme) else node
        kept = tuple(child for child in children if child is not None)
        if len(kept) < len(children) and node.rule in ("lp", "rp"):
            return children[CONTENT_CHILD[node.rule]]
        originals = zip(children, node.children, strict=True)
        return node._replace(children=tuple(new or old for new, old in originals))

    if not any(node.word in QUOTES for node in tree.nodes()):
        return tree
    return tree.fold(visit) or tree


def restore_quotes(tree: Tree, quotes: Sequence[tuple[int, Tree]]) -> Tree:
    """Put leaves back at their positions in the sentence, each on the widest constituent."""
    length = len(tree.leaves())
    # The marks in each gap between the tree's words, by whether they open or close a quotation.
    before: dict[int, list[Tree]] = {}
    after: dict[int, list[Tree]] = {}
    for done, (position, quote) in enumerate(quotes):
        gap = position - done
        opens = gap == 0 or gap in before or quote.category.text in _OPENING
        (before if opens and gap < length else after).setdefault(gap, []).append(quote)

    def wrap(node: Tree, start: int | None, end: int | None) -> Tree:
        """Attach the marks that close at `end` and open at `start`. None leaves a side alone."""
        if end is not None:
            for quote in after.pop(end, []):
                node = Tree(node.category.plain, "rp", (node, quote))
        if start is not None:
            for quote in reversed(before.pop(start, [])):
                node = Tree(node.category.plain, "lp", (quote, node))
        return node

    positions = count()

    def visit(node: Tree, children: list[_Placed]) -> _Placed:
        if not children:
            start = next(positions)
            return _Placed(node, start, start + 1)
        start, end = children[0].start, children[-1].end
        # A mark at this node's own edge is left for a wider constituent. Fragments have none.
        is_fragments = node.rule == "fragments"
        wrapped = tuple(
            wrap(
                child.tree,
                start=child.start if is_fragments or child.start > start else None,
                end=child.end if is_fragments or child.end < end else None,
            )
            for child in children
        )
        return _Placed(node._replace(children=wrapped), start, end)

    root = tree.fold(visit)
    return wrap(root.tree, root.start, root.end)
