"""Which words of a sentence the chart sees together."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from typing import TypeVar

from ..grammar.quotes import QUOTES, is_quote
from ..grammar.scheme import Scheme
from ..grammar.sentence import TaggedSentence
from .coarse import among

T = TypeVar("T")

# Where to cut an overlong sentence, best first.
_BREAKS = ((".", "?", "!"), (";",), (":", "—", "–", "--"), (",", ")"))


def quotation_marks(sentence: TaggedSentence, scheme: Scheme) -> dict[int, str]:
    """The positions and categories of words to set aside. A sentence of nothing else keeps them."""
    if QUOTES.isdisjoint(sentence.words):
        return {}
    starts = accumulate(sentence.counts, initial=0)
    found = {
        i: sentence.categories[start]
        for i, (word, start) in enumerate(zip(sentence.words, starts, strict=False))
        if word in QUOTES and is_quote(word, sentence.categories[start], scheme)
    }
    return found if len(found) < len(sentence.words) else {}


def split(positions: Sequence[int], words: Sequence[str], limit: int) -> list[Sequence[int]]:
    """Runs of at most `limit` positions, cut after the strongest punctuation that there is."""
    pieces, start = [], 0
    while len(positions) - start > limit:
        ends = range(start + limit, start + limit // 4, -1)
        cuts = (end for marks in _BREAKS for end in ends if words[positions[end - 1]] in marks)
        end = next(cuts, start + limit)
        pieces.append(positions[start:end])
        start = end
    return [*pieces, positions[start:]]


def select(sentence: TaggedSentence, pieces: list[Sequence[int]]) -> list[TaggedSentence]:
    """The sentence made of each run of positions."""
    words, pos, counts, categories, probabilities, spans, links = sentence
    if len(pieces[0]) == len(words):
        return [sentence]
    starts = list(accumulate(counts, initial=0))
    selected = []
    for piece in pieces:
        # Most of a piece is one run of words, or a few, and slices of those are quick to join.
        breaks = [k for k in range(1, len(piece)) if piece[k] != piece[k - 1] + 1]
        runs = [(piece[a], piece[b - 1] + 1) for a, b in pairwise([0, *breaks, len(piece)])]
        rows = [(starts[a], starts[b]) for a, b in runs]
        selected.append(
            TaggedSentence(
                _joined(words, runs),
                _joined(pos, runs),
                _joined(counts, runs),
                _joined(categories, rows),
                _joined(probabilities, rows),
                among(spans, piece),
                among(links, piece),
            )
        )
    return selected


def _joined(values: Sequence[T], runs: list[tuple[int, int]]) -> list[T]:
    joined: list[T] = []
    for start, end in runs:
        joined += values[start:end]
    return joined


def spans_within(spans: Iterable[tuple[int, int]], piece: Sequence[int]) -> list[tuple[int, int]]:
    """Spans of the sentence as spans of a piece, if they have two of its words or more."""
    mapped = ((bisect_left(piece, start), bisect_left(piece, end)) for start, end in spans)
    return [(start, end) for start, end in mapped if end - start > 1]
