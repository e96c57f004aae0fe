"""A supertagged sentence: what passes from a supertagger to the parser."""

from collections.abc import Iterable, Sequence
from itertools import accumulate
from operator import itemgetter
from typing import NamedTuple

Supertags = Sequence[tuple[str, float]]


class TaggedSentence(NamedTuple):
    """Words with their candidate lexical categories, kept flat so that it is cheap to build.

    Word `i` owns the next `counts[i]` entries of `categories` and `probabilities`, best first.
    An unknown part-of-speech tag is the empty string. A supertagger need not give `spans` and
    `links`, whose format is in pairs.py.
    """

    words: Sequence[str]
    pos: Sequence[str]
    counts: Sequence[int]
    categories: Sequence[str]
    probabilities: Sequence[float]
    spans: bytes = b""
    links: bytes = b""

    @classmethod
    def from_supertags(
        cls, words: Sequence[str], pos: Sequence[str], supertags: Iterable[Supertags]
    ) -> "TaggedSentence":
        rows = [sorted(row, key=itemgetter(1), reverse=True) for row in supertags]
        return cls(
            words,
            pos,
            [len(row) for row in rows],
            [category for row in rows for category, _ in row],
            [probability for row in rows for _, probability in row],
        )

    def supertags(self) -> list[Supertags]:
        """Each word's (category, probability) pairs."""
        pairs = list(zip(self.categories, self.probabilities, strict=True))
        ends = accumulate(self.counts)
        return [pairs[end - count : end] for count, end in zip(self.counts, ends, strict=True)]
