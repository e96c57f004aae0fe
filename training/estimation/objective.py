"""The features, the log-likelihood and its gradient, summed over ranks (2007, section 4)."""

from collections.abc import Iterable
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from spacy_ccg.chart.expectations import FeatureIndex
from spacy_ccg.chart.model import TAGS_ALONE, group_mask

from .config import TrainingConfig
from .shard import Shard

Vector = NDArray[np.float64]
Counts = tuple[NDArray[np.uint64], NDArray[np.int64]]


def _merge(counts: Iterable[Counts]) -> Counts:
    empty = np.zeros(0, np.uint64), np.zeros(0, np.int64)
    keys, times = map(np.concatenate, zip(empty, *counts, strict=True))
    unique, inverse = np.unique(keys, return_inverse=True)
    return unique, np.bincount(inverse, times, len(unique)).astype(np.int64)


class _Request(IntEnum):
    STOP = 0
    GRADIENT = 1
    CURVATURE = 2


class Objective:
    """Rank 0 asks for sums, while the other ranks `serve`."""

    def __init__(self, shard: Shard, config: TrainingConfig) -> None:
        self.blocks, self.cluster = shard.blocks, shard.cluster
        self.variance = config.estimation["sigma"] ** 2
        groups = group_mask(config.groups)
        own = _merge(np.unique(b.correct_features(groups), return_counts=True) for b in self.blocks)
        keys, times = _merge(self.cluster.gather(own))
        self.keys = keys[times >= config.model["cutoff"]]
        index = FeatureIndex(self.keys)
        for block in self.blocks:
            block.index(index, groups)
        self.size = index.size

    def start(self) -> Vector:
        """The weights that trust the supertagger alone."""
        return np.concatenate([TAGS_ALONE, np.zeros(len(self.keys))])

    def _answer(self, message: Vector) -> Vector:
        """A vector with one number after it, summed over all forests."""
        weights, request = message[:-1], message[-1]
        sums, expected = np.zeros(self.size + 1), np.zeros(self.size)
        for block in self.blocks:
            if request == _Request.GRADIENT:
                sums[-1] += block.accumulate(weights, sums[:-1], expected)
            else:
                block.add_curvature(weights, sums[:-1])
        sums[:-1] -= expected
        self.cluster.add_up(sums)
        return sums

    def _ask(self, request: _Request, weights: Vector) -> Vector:
        message = np.append(weights, request)
        self.cluster.broadcast(message)
        return self._answer(message)

    def serve(self) -> None:
        message = np.zeros(self.size + 1)
        while True:
            self.cluster.broadcast(message)
            if message[-1] == _Request.STOP:
                return
            self._answer(message)

    def stop(self) -> None:
        self.cluster.broadcast(np.zeros(self.size + 1))

    def __call__(self, weights: Vector) -> tuple[float, Vector]:
        """The log-likelihood less the Gaussian prior, and its gradient."""
        sums = self._ask(_Request.GRADIENT, weights)
        prior = weights @ weights / (2 * self.variance)
        return float(sums[-1] - prior), sums[:-1] - weights / self.variance

    def curvature(self, weights: Vector) -> Vector:
        """A rough diagonal of the negated Hessian."""
        return self._ask(_Request.CURVATURE, weights)[:-1] + 1 / self.variance
