"""A log-linear model of a word's label, given its context and the two labels before it."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from thinc.api import Model, NumpyOps

from ..batch import Floats, Ints
from ..kernels import rowwise
from ..labels import cross_entropy
from ..neural.dense import gradient, param, zeros
from .lattice import Features


class Context(NamedTuple):
    """The contextual predicates that hold of each word of a batch."""

    predicates: Ints  # A row of their numbers for each word, with -1 for none.
    values: Floats  # The real value of each.
    size: int  # How many different predicates there are.


def shifted(items: Any, lengths: Ints, offset: int, outside: float) -> Any:
    """For each word, the item or row of the word `offset` places on in its sentence.

    Where the sentence has no such word, the result is `outside`.
    """
    words = np.arange(len(items))
    ends = lengths.cumsum().repeat(lengths)
    result = items.take(words + offset, axis=0, mode="clip")
    result[(words + offset >= ends) | (words + offset < ends - lengths.repeat(lengths))] = outside
    return result


def after(first: int, ids: Ints) -> Ints:
    """Renumber the ids so that they start at `first`. An id of -1 stays as it is."""
    return np.where(ids < 0, -1, ids + first)


def _histories(label_count: int) -> int:
    """How many predicates describe the previous labels. lattice.pyx says how they are numbered."""
    return (label_count + 2) * (label_count + 3)


def _with_history(context: Context, labels: Ints, lengths: Ints, label_count: int) -> Context:
    """Add the predicates of the given labels, numbered as lattice.pyx says."""
    known = np.where(labels < 0, label_count + 1, labels)
    last, before = (shifted(known, lengths, offset, label_count) for offset in (-1, -2))
    first, pair = _histories(label_count), (label_count + 2) * (before + 1) + last
    return Context(
        np.column_stack([last, pair, after(first, context.predicates)]),
        np.column_stack([np.ones((len(labels), 2), np.float32), context.values]),
        first + context.size,
    )


class LogLinear(Model):
    """Maps a `Context` to scores. Its features are the (predicate, label) pairs of its corpus."""

    def __init__(self) -> None:
        super().__init__(
            "ccg_log_linear", _forward, params={"W": None}, attrs={"features": None}, ops=NumpyOps()
        )

    @property
    def features(self) -> Features:
        return self.attrs["features"]

    def start(self, context: Context, labels: Ints, lengths: Ints, label_count: int) -> None:
        context = _with_history(context, labels, lengths, label_count)
        predicates = context.predicates
        seen = (predicates >= 0) & (labels >= 0)[:, None]
        pairs = np.unique((predicates * label_count + labels[:, None])[seen])
        sizes = np.bincount(pairs // label_count, minlength=context.size).astype(np.int32)
        self.attrs["features"] = Features(
            sizes, (pairs % label_count).astype(np.int32), label_count
        )
        self.set_param("W", zeros(len(pairs)))

    def learn(self, context: Context, labels: Ints, lengths: Ints, precision: float) -> float:
        """Add the gradient, and return the loss, under a prior of variance 1 / `precision`."""
        context = _with_history(context, labels, lengths, self.features.label_count)
        scores, backprop = self.begin_update(context)
        loss = cross_entropy(scores, labels)
        backprop(scores)
        weights = param(self, "W")
        gradient(self, "W")[...] += precision * weights
        return loss + precision * float(weights @ weights) / 2

    def marginals(self, context: Context, entries: Ints, lengths: Ints, beam: float) -> Floats:
        """Each label's probability given the sentence (the article's equation 32).

        A word may take only the labels seen with the predicates in its row of `entries`, if any.
        """
        first = _histories(self.features.label_count)
        scores = self.predict(context._replace(predicates=after(first, context.predicates)))
        rowwise.softmax(scores)
        weights = param(self, "W")
        self.features.forward_backward(weights, after(first, entries), lengths, scores, beam)
        return scores

    def to_arrays(self) -> list[bytes]:
        sizes, labels = (np.asarray(array, "<i4") for array in self.features.arrays())
        return [sizes.tobytes(), labels.tobytes(), param(self, "W").astype("<f4").tobytes()]

    def from_arrays(self, arrays: list[bytes], label_count: int, context_size: int) -> None:
        saved_sizes, saved_labels, saved_weights = arrays
        sizes = np.frombuffer(saved_sizes, "<i4").astype(np.int32)
        labels = np.frombuffer(saved_labels, "<i4").astype(np.int32)
        weights: Any = np.frombuffer(saved_weights, "<f4").astype(np.float32)
        if len(sizes) != _histories(label_count) + context_size:
            raise ValueError("its predicates do not fit its vocabulary")
        if len(weights) != len(labels) or not (np.abs(weights) < 1e6).all():
            raise ValueError("its weights do not fit its features, or are out of range")
        self.attrs["features"] = Features(sizes, labels, label_count)
        self.set_param("W", weights)


def _forward(model: LogLinear, context: Context, is_train: bool) -> tuple[Floats, Callable]:
    predicates = np.ascontiguousarray(context.predicates)
    values = np.ascontiguousarray(context.values)
    scores = zeros(len(predicates), model.features.label_count)
    model.features.add_scores(param(model, "W"), predicates, values, scores)

    def backprop(d_scores: Floats) -> None:
        model.features.add_gradient(gradient(model, "W"), predicates, values, d_scores)

    return scores, backprop
