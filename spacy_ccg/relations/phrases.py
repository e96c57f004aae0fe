"""The stretch of a sentence that an argument covers."""

from ..grammar.scheme import ENGLISH
from . import words
from .structure import Structure

_OPENING = frozenset(["(", "[", "{", "“", "‘", "«", "``"])
_CLOSING = frozenset([")", "]", "}", "”", "»", "''"])


def phrase(s: Structure, head: int, predicate: int, marker: int | None) -> tuple[int, int]:
    """The start and end of what `head` heads, short of the predicate and without the marker.

    A conjunct is a phrase of its own. A noun takes what it shares with other conjuncts only where
    that lies next to it; a verb that shares anything takes the whole coordination.
    """
    node = s.tree.leaves[head]
    is_clause = node.category.base == "S"
    start, end = head, head + 1
    while (parent := node.governing_parent()) and parent.rule != "tr":
        is_coordinating = parent.category.conj or parent.rule == "coord"
        if not is_coordinating or (parent.is_apposition and parent.head is node):
            absorbs = len(parent.children) == 1 or parent.rule in ("lp", "rp")
            if is_clause and not absorbs and not parent.holds(predicate):
                start, end = parent.start, parent.end
            for sibling in parent.children:
                if sibling is not node and not sibling.holds(predicate):
                    start = sibling.start if sibling.end == start else start
                    end = sibling.end if sibling.start == end else end
        node = parent
    taker = node.parent.head if node.parent else None
    if taker and taker.end == start and any(map(s.is_heading_determiner, taker.heads)):
        start = taker.start if ENGLISH.is_nominal(node.category) else start  # *Whose* novels.
    if marker is not None and start <= marker <= head and marker + 1 < end:
        start = marker + 1
    if end < node.end and len(node.heads) > 1 and s.words[start] in words.CORRELATIVES:
        start = min(start + 1, head)  # It belongs to the coordination, not to the first conjunct.
    return _trim(s, start, end)


def _trim(s: Structure, start: int, end: int) -> tuple[int, int]:
    """Drop the punctuation at the edges, but for brackets and quotes whose partner is inside."""
    while end - start > 1 and s.is_punctuation(start):
        start += 1
    while end - start > 1 and s.is_punctuation(end - 1):
        end -= 1
    unopened = unclosed = 0
    for i in range(start, end):
        unclosed += _nesting(s, i)
        if unclosed < 0:
            unopened, unclosed = unopened + 1, 0
    i = end
    while unclosed and i < len(s.words) and s.is_punctuation(i):
        i += 1
        if _nesting(s, i - 1) < 0:
            end, unclosed = i, unclosed - 1
    while unopened and start and _nesting(s, start - 1) > 0:
        start, unopened = start - 1, unopened - 1
    return start, end


def _nesting(s: Structure, i: int) -> int:
    word, category = s.words[i], s.categories[i].text
    if word in _OPENING or word in _CLOSING:
        return 1 if word in _OPENING else -1
    return (category in ("LRB", "LQU")) - (category in ("RRB", "RQU"))
