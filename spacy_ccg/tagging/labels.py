"""From a row of scores a word to a loss, or to the labels within a factor beta of the best."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .batch import Floats, Ints
from .kernels import rowwise


class Tags(NamedTuple):
    """A batch's labels, flat: word `i` owns the next `counts[i]` categories and probabilities."""

    pos: list[str]
    counts: NDArray[np.uint8]
    categories: list[str]
    probabilities: Floats
    pairs: Sequence[tuple[bytes, bytes]] = ()  # Each sentence's spans and links, if any.

    def best(self) -> list[str]:
        """Each word's first category, or an empty string."""
        firsts = self.counts.cumsum(dtype=np.int64) - self.counts
        names = [*self.categories, ""]
        return list(map(names.__getitem__, np.where(self.counts > 0, firsts, -1).tolist()))


class Shortlist(NamedTuple):
    """A row of labels a word, best first. A row's first `counts[i]` places are in use."""

    counts: NDArray[np.uint8]
    labels: NDArray[np.int32]
    probabilities: Floats

    @classmethod
    def of(cls, probabilities: Floats, beta: float, limit: int) -> "Shortlist":
        shape = len(probabilities), limit
        found = cls(
            np.empty(shape[0], np.uint8), np.empty(shape, np.int32), np.empty(shape, np.float32)
        )
        rowwise.within_beta(probabilities, beta, *found)
        return found

    def kept(self) -> NDArray[np.bool_]:
        return np.arange(self.labels.shape[1], dtype=np.uint8) < self.counts[:, None]

    def tags(self, categories: Sequence[str], pos: list[str]) -> Tags:
        kept = self.kept()
        names = np.array(categories, object)[self.labels[kept]].tolist()
        return Tags(pos, self.counts, names, self.probabilities[kept])


def label_ids(names: Sequence[str], labels: Sequence[str]) -> Ints:
    """Each name's index among the labels, or -1."""
    ids = {label: index for index, label in enumerate(labels)}
    return np.array([ids.get(name, -1) for name in names], np.int64)


def soft_cross_entropy(scores: Floats, gold: Tags, labels: Sequence[str]) -> float:
    """As `cross_entropy`, against each word's distribution over the labels."""
    ids = label_ids(gold.categories, labels)
    known = ids >= 0
    rows, ids = np.arange(len(scores)).repeat(gold.counts)[known], ids[known]
    totals = np.bincount(rows, gold.probabilities[known], len(scores))
    shares = gold.probabilities[known] / np.maximum(totals, 1e-30)[rows]
    rowwise.softmax(scores)
    scores[totals == 0] = 0
    loss = -shares @ np.log(np.maximum(scores[rows, ids], 1e-30))
    scores[rows, ids] -= shares
    return float(loss)


def cross_entropy(scores: Floats, labels: Ints) -> float:
    """The summed loss. The scores are replaced by its gradient. A label of -1 is unknown."""
    rowwise.softmax(scores)
    scores[labels < 0] = 0
    known = (labels >= 0).nonzero()[0]
    loss = -np.log(scores[known, labels[known]]).sum(dtype=np.float64)
    scores[known, labels[known]] -= 1
    return float(loss)
