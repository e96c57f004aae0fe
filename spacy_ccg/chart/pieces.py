"""Which words of a sentence the chart sees together."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from itertools import accumulate

from ..grammar.quotes import QUOTES, is_quote
from ..grammar.scheme import Scheme
from ..grammar.sentence import TaggedSentence

Piece = Sequence[int]  # The positions in the sentence of the words that the chart sees together.
Spans = Sequence[tuple[int, int]]  # The start and end of each.

# The most words in a piece. Short pieces parse better, and time grows with the cube of length.
_MAX_PIECE = 60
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


def split(positions: Sequence[int], words: Sequence[str], limit: int) -> list[Piece]:
    """The words as one piece, or as several short ones if there are more than `limit`.

    Each cut comes after the strongest punctuation mark in reach, as late as it can.
    """
    if len(positions) <= limit:
        return [positions]
    pieces, start, limit = [], 0, min(limit, _MAX_PIECE)
    while len(positions) - start > limit:
        ends = range(start + limit, start + limit // 4, -1)
        cuts = (end for marks in _BREAKS for end in ends if words[positions[end - 1]] in marks)
        end = next(cuts, start + limit)
        pieces.append(positions[start:end])
        start = end
    return [*pieces, positions[start:]]


def spans_within(spans: Iterable[tuple[int, int]], piece: Piece) -> list[tuple[int, int]]:
    """Spans of the sentence as spans of a piece, if they have two of its words or more."""
    mapped = ((bisect_left(piece, start), bisect_left(piece, end)) for start, end in spans)
    return [(start, end) for start, end in mapped if end - start > 1]
