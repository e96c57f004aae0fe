"""The words that may separate the items of a list, as far as one can tell without parsing."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

COMMA = ","
LONGEST_ITEM = 30  # In words.
_MARKS = (";", COMMA)  # An item may hold a later one, or a conjunction.
_BRACKETS = {"(": ")", "[": "]"}
# Between commas, a longer phrase with a conjunction often ends one list and starts another, as in
# "its officers, employees and agents from all losses, claims and costs".
_LONGEST_PAIR = 5


class Series(NamedTuple):
    """The positions of one kind of separator, inside one pair of brackets or outside all."""

    marks: list[int]
    may_be_item: list[bool]  # For the words between each two marks.
    conjunctions: list[int]  # Those in the same brackets.


def series(words: Sequence[str], is_conjunction: Sequence[bool]) -> Iterator[Series]:
    """The series of semicolons, then those of commas, and then those of conjunctions."""
    # By kind and opening bracket. The first word is none, since it has no item before it.
    places: dict[str | None, dict[int, list[int]]] = {
        kind: defaultdict(list) for kind in (*_MARKS, None)
    }
    for i, bracket in enumerate(_enclosing_brackets(words)):
        if i and (words[i] in _MARKS or is_conjunction[i]):
            places[words[i] if words[i] in _MARKS else None][bracket].append(i)
    for kind, groups in places.items():
        for bracket, marks in groups.items():
            conjunctions = places[None].get(bracket, [])
            may_be_item = []
            for mark, end in pairwise(marks):
                is_pair = kind == COMMA and any(mark < i < end for i in conjunctions)
                may_be_item.append(end - mark - 1 <= (_LONGEST_PAIR if is_pair else LONGEST_ITEM))
            yield Series(marks, may_be_item, conjunctions)


def _enclosing_brackets(words: Sequence[str]) -> list[int]:
    """For each word, the position of the innermost bracket that closes after it, or -1."""
    enclosing = [-1] * len(words)
    opened: list[int] = []
    for i, word in enumerate(words):
        if word in _BRACKETS:
            opened.append(i)
        elif opened and word == _BRACKETS[words[opened[-1]]]:
            start = opened.pop()
            enclosing[start:i] = [start if inner < 0 else inner for inner in enclosing[start:i]]
    return enclosing
