"""A fact over the word indices of one sentence."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from .predicates import Frame
from .status import Stance

Extent = tuple[int, int]  # The start and end of a phrase.


class Statement(NamedTuple):
    word: int  # The predicate, or the head of an appositive or title.
    subject: Extent | None
    relation: tuple[int, ...]  # Empty for the *is* of an apposition, which the text lacks.
    objects: tuple[Extent, ...]  # Each with its preposition.
    frame: Frame | None
    stance: Stance
    probability: float

    def relation_text(self, words: Sequence[str], touches_next: Callable[[int], bool]) -> str:
        """`touches_next` tells whether no space follows a word, as in the middle of *didn't*."""
        if not self.relation:
            return "is"
        previous, *rest = self.relation
        text = words[previous]
        for i in rest:
            text += words[i] if i == previous + 1 and touches_next(previous) else " " + words[i]
            previous = i
        return text
