"""The network's input, and the order in which a recurrent layer visits it."""

from collections.abc import Sequence
from itertools import chain, pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from spacy.vocab import Vocab

Floats = NDArray[np.float32]
Ints = NDArray[np.int64]

_LINE = 16  # The floats in a cache line.


class Batch(NamedTuple):
    """Sentences laid end to end. None is empty or holds white space."""

    vocab: Vocab
    orths: NDArray[np.uint64]
    lengths: Ints
    pos: Sequence[str] = ()  # given POS tags, if any, with an empty string for a word without one

    @classmethod
    def of(cls, vocab: Vocab, sentences: Sequence[Sequence[int]]) -> "Batch":
        return cls(vocab, *join_sentences(sentences, np.uint64))

    @classmethod
    def of_words(cls, vocab: Vocab, sentences: Sequence[Sequence[str]]) -> "Batch":
        return cls.of(vocab, [list(map(vocab.strings.add, words)) for words in sentences])

    def texts(self, orths: NDArray[np.uint64]) -> list[str]:
        return list(map(self.vocab.strings.__getitem__, orths.tolist()))

    def frequencies(self) -> dict[str, int]:
        orths, counts = np.unique(self.orths, return_counts=True)
        return dict(zip(self.texts(orths), counts.tolist(), strict=True))


def join_sentences(sentences: Sequence[Sequence[int]], kind: type) -> tuple[NDArray[Any], Ints]:
    """The sentences' numbers laid end to end, and their lengths."""
    lengths = np.fromiter(map(len, sentences), np.int64)
    return np.fromiter(chain.from_iterable(sentences), kind), lengths


def aligned_rows(rows: int, width: int) -> Floats:
    """An array of any values that starts on a cache line, since a vector across two is slow."""
    memory = np.empty(rows * width + _LINE, np.float32)
    start = -memory.ctypes.data // memory.itemsize % _LINE
    return memory[start : start + rows * width].reshape(rows, width)


def positions(lengths: Ints) -> Ints:
    """Each word's index in its sentence."""
    return np.arange(lengths.sum(), dtype=np.int64) - np.repeat(lengths.cumsum() - lengths, lengths)


def inner_rows(lengths: Ints) -> Ints:
    """The indices of all that are neither first nor last in their sentence."""
    places = positions(lengths)
    return np.flatnonzero((places > 0) & (places < lengths.repeat(lengths) - 1))


class Packing(NamedTuple):
    """Words ordered by position: all first words, then all second words, with no padding.

    Within a step the longest sentence comes first, so a sentence keeps its row from step to step
    and those that have ended drop off the bottom.
    """

    order: Ints  # the batch's word at each packed row
    rows: Ints  # the packed row of each of the batch's words
    steps: list[slice]

    @classmethod
    def of(cls, lengths: Ints) -> "Packing":
        ranks = np.argsort(np.argsort(-lengths, kind="stable"))
        steps = positions(lengths)
        bounds = np.concatenate([[0], np.bincount(steps).cumsum()])
        rows = bounds[steps] + np.repeat(ranks, lengths)
        order = np.empty_like(rows)
        order[rows] = np.arange(len(rows))
        return cls(order, rows, [slice(a, b) for a, b in pairwise(bounds.tolist())])


def group_by_length(lengths: Sequence[float], words: int) -> list[list[int]]:
    """Indices of sentences, in groups of similar length that hold about `words` words each."""
    groups: list[list[int]] = []
    size = float(words)
    for index in sorted(range(len(lengths)), key=lengths.__getitem__, reverse=True):
        if size >= words:
            groups.append([])
            size = 0
        groups[-1].append(index)
        size += lengths[index]
    return groups
