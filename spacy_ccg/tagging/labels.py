"""What both taggers do with labels: choosing them, the loss, and each word's likeliest ones."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from thinc.api import Model

from .batch import Floats, Ints
from .kernels import rowwise

TINY = 1e-30  # Keeps a divisor, or the argument of a logarithm, above zero.


class LabelledModel(Model):
    """A model that keeps its labels among its attributes."""

    @property
    def categories(self) -> Sequence[str]:
        return self.attrs["categories"]

    @property
    def pos_tags(self) -> Sequence[str]:
        return self.attrs["pos_tags"]

    @property
    def name_labels(self) -> Sequence[str]:
        return self.attrs.get("name_labels", ())


class Tags(NamedTuple):
    """A batch's labels, flat: word `i` owns the next `counts[i]` categories and probabilities."""

    pos: list[str]
    counts: NDArray[np.uint8]
    categories: list[str]
    probabilities: Floats
    pairs: Sequence[tuple[bytes, bytes]] = ()  # Each sentence's spans and links, if any.
    name_scores: Floats | None = None  # For the tags of `names.tag_columns`, if the model has any.

    def best(self) -> list[str]:
        """Each word's first category, or an empty string."""
        firsts = self.counts.cumsum(dtype=np.int64) - self.counts
        names = [*self.categories, ""]
        return list(map(names.__getitem__, np.where(self.counts > 0, firsts, -1).tolist()))


class Shortlist(NamedTuple):
    """Each word's likeliest labels, best first, in the first `counts[i]` places of row `i`."""

    counts: NDArray[np.uint8]
    labels: NDArray[np.int32]
    probabilities: Floats

    @classmethod
    def of(cls, probabilities: Floats, beta: float, limit: int) -> "Shortlist":
        """Keep up to `limit` labels for each word, within a factor `beta` of its best."""
        found = cls.empty(len(probabilities), limit)
        found.fill(probabilities, beta=beta, start=0)
        return found

    @classmethod
    def empty(cls, words: int, limit: int) -> "Shortlist":
        return cls(
            counts=np.zeros(words, np.uint8),
            labels=np.empty((words, limit), np.int32),
            probabilities=np.empty((words, limit), np.float32),
        )

    def fill(self, probabilities: Floats, *, beta: float, start: int) -> None:
        """Choose the labels of the words from `start` on, one for each row of `probabilities`."""
        own = slice(start, None)
        rowwise.within_beta(
            probabilities, beta, self.counts[own], self.labels[own], self.probabilities[own]
        )

    def kept(self) -> NDArray[np.bool_]:
        """Which places are in use."""
        return np.arange(self.labels.shape[1], dtype=np.uint8) < self.counts[:, None]

    def tags(self, categories: Sequence[str], pos: list[str]) -> Tags:
        names, flat = rowwise.flatten(*self, tuple(categories))
        return Tags(pos, self.counts, names, flat)


def frequent_labels(labels: Iterable[str], *, min_count: int = 1) -> list[str]:
    """The labels that occur at least `min_count` times, sorted. An empty string is no label."""
    counts = Counter(labels)
    return sorted(label for label, count in counts.items() if label and count >= min_count)


def label_ids(names: Sequence[str], labels: Sequence[str]) -> Ints:
    """Each name's index among the labels, or -1."""
    ids = {label: index for index, label in enumerate(labels)}
    return np.array([ids.get(name, -1) for name in names], np.int64)


def cross_entropy(scores: Floats, labels: Ints) -> float:
    """The summed loss. The scores are replaced by its gradient. A label of -1 is unknown."""
    words = (labels >= 0).nonzero()[0]
    return _cross_entropy(scores, words, labels[words], np.ones(len(words)))


def soft_cross_entropy(scores: Floats, gold: Tags, labels: Sequence[str]) -> float:
    """As `cross_entropy`, against each word's distribution over the labels."""
    ids = label_ids(gold.categories, labels)
    known = ids >= 0
    words = np.arange(len(scores)).repeat(gold.counts)[known]
    totals = np.bincount(words, weights=gold.probabilities[known], minlength=len(scores))
    shares = gold.probabilities[known] / np.maximum(totals, TINY)[words]
    return _cross_entropy(scores, words, ids[known], shares)


def _cross_entropy(scores: Floats, words: Ints, labels: Ints, shares: NDArray[np.float64]) -> float:
    """Word `words[i]` should give `labels[i]` the probability `shares[i]`. Others add no loss."""
    rowwise.softmax(scores)
    unlabelled = np.bincount(words, weights=shares, minlength=len(scores)) == 0
    scores[unlabelled] = 0
    loss = -shares @ np.log(np.maximum(scores[words, labels], TINY))
    scores[words, labels] -= shares
    return float(loss)
