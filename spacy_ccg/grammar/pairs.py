"""Scores for pairs of words, with which a supertagger tells the parser about structure.

A *span* pairs the first and last words of a constituent, quotation marks aside. A *link* pairs
the head and the argument of a dependency. Each has the log odds that the sentence has it. Only
those above `FLOOR` are listed, as rows of two word indices and the odds in units of `UNIT`,
in order of the first word.
"""

from collections.abc import Iterable, Iterator
from struct import Struct

from .dependencies import dependencies
from .derivation import Tree
from .quotes import is_quote
from .scheme import ENGLISH, Scheme

ROW = Struct("<hhh")
UNIT = 1 / 64
FLOOR = -7.0
CERTAIN = 12.0

Pair = tuple[int, int, float]


def pack(pairs: Iterable[Pair]) -> bytes:
    return b"".join(ROW.pack(a, b, round(odds / UNIT)) for a, b, odds in sorted(pairs))


def unpack(rows: bytes) -> Iterator[Pair]:
    return ((first, second, odds * UNIT) for first, second, odds in ROW.iter_unpack(rows))


def constituents(tree: Tree, scheme: Scheme = ENGLISH) -> set[tuple[int, int]]:
    """The spans of a derivation."""
    found = set()
    stack: list[tuple[int, int] | None] = []
    position = 0
    for node in tree.nodes():
        if not node.children:
            is_word = not is_quote(node.word, node.category.text, scheme)
            stack.append((position, position) if is_word else None)
            position += 1
        elif (arity := len(node.children)) > 1:
            parts = [span for span in stack[-arity:] if span]
            stack[-arity:] = [(parts[0][0], parts[-1][1]) if parts else None]
            if len(parts) > 1 and node.rule != "fragments":
                found.add((parts[0][0], parts[-1][1]))
    return found


def of_derivation(tree: Tree, scheme: Scheme = ENGLISH) -> tuple[bytes, bytes]:
    """A derivation's spans and links, as certainties."""
    links = {(dep.head, dep.argument) for dep in dependencies(tree, scheme)}
    spans = constituents(tree, scheme)
    return pack((*span, CERTAIN) for span in spans), pack((*link, CERTAIN) for link in links)
