"""A fact over the word indices of one sentence."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from .predicates import Frame
from .status import Stance

Extent = tuple[int, int]  # The start and end of a phrase.


@dataclass(slots=True)
class Statement:
    word: int  # The predicate, or the head of the object if there is none.
    subject: Extent | None
    relation: tuple[int, ...]  # Empty where the text has no verb for it.
    objects: tuple[Extent, ...]  # Each with its preposition.
    frame: Frame | None
    stance: Stance
    probability: float
    implied: str = "is"  # The verb that stands for an empty relation.

    def relation_text(self, words: Sequence[str], touches_next: Callable[[int], bool]) -> str:
        """`touches_next` tells whether no space follows a word, as in the middle of *didn't*."""
        if not self.relation:
            return self.implied
        previous = self.relation[0]
        text = words[previous]
        for i in self.relation[1:]:
            text += words[i] if i == previous + 1 and touches_next(previous) else " " + words[i]
            previous = i
        return text
