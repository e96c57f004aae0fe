"""Which words of a sentence stand inside quotation marks."""

from .graph import places
from .structure import Structure

_OPENING = frozenset(["“", "``", "«"])
_CLOSING = frozenset(["”", "''", "»"])
_MARKS = _OPENING | _CLOSING | {'"'}


def quoted_words(s: Structure) -> set[int]:
    """The marks count as inside. A quotation may open before the sentence or close after it."""
    quoted: set[int] = set()
    start = None
    for i in places(s.words, _MARKS):
        word = s.words[i]
        if start is not None and word not in _OPENING:
            quoted.update(range(start, i + 1))
            start = None
        elif word in _CLOSING or (word == '"' and _closes(s, i)):
            quoted.update(range(0 if not quoted else i, i + 1))
        elif start is None:
            start = i
    if start is not None:
        quoted.update(range(start, len(s.words)))
    return quoted


def _closes(s: Structure, i: int) -> bool:
    """Whether a straight mark with none open before it ends a quotation."""
    is_alone = s.words.count('"') % 2 == 1
    return i > 0 and is_alone and (i == len(s.words) - 1 or s.categories[i].text == "RRB")
