"""The network's input, and the order in which a recurrent layer visits it."""

from collections.abc import Sequence
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from spacy.vocab import Vocab

Floats = NDArray[np.float32]
Ints = NDArray[np.int64]


class Batch(NamedTuple):
    """Sentences laid end to end. None is empty or holds white space."""

    vocab: Vocab
    orths: NDArray[np.uint64]
    lengths: Ints
    pos: Sequence[str] = ()  # given POS tags, if any, with an empty string for a word without one

    @classmethod
    def of(cls, vocab: Vocab, sentences: Sequence[Sequence[int]]) -> "Batch":
        orths = np.fromiter(chain.from_iterable(sentences), np.uint64)
        return cls(vocab, orths, np.array([len(s) for s in sentences], np.int64))

    def texts(self, orths: NDArray[np.uint64]) -> list[str]:
        return list(map(self.vocab.strings.__getitem__, orths.tolist()))

    def frequencies(self) -> dict[str, int]:
        orths, counts = np.unique(self.orths, return_counts=True)
        return dict(zip(self.texts(orths), counts.tolist(), strict=True))


def positions(lengths: Ints) -> Ints:
    """Each word's index in its sentence."""
    return np.arange(lengths.sum(), dtype=np.int64) - np.repeat(lengths.cumsum() - lengths, lengths)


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
