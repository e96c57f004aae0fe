"""The log-likelihood and its gradient, summed over ranks (2007, section 4)."""

from collections.abc import Callable
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from spacy_ccg.chart.expectations import FeatureIndex
from spacy_ccg.chart.features import DENSE_FEATURES
from spacy_ccg.chart.model import dense_weights, group_mask

from .config import TrainingConfig
from .selection import select_features
from .shard import Shard

Vector = NDArray[np.float64]
Report = Callable[[float, Vector], None]  # Told the objective and weights of each iteration.


class _Request(IntEnum):
    STOP = 0
    GRADIENT = 1
    EXPECTATIONS = 2
    CURVATURE = 3
    LARGEST_TOTAL = 4


class Objective:
    """Rank 0 asks for sums, while the other ranks `serve`."""

    def __init__(self, shard: Shard, config: TrainingConfig) -> None:
        self.blocks, self.cluster = shard.blocks, shard.cluster
        self.variance = config.estimation["sigma"] ** 2
        self.keys = select_features(shard, config)
        self.start = np.concatenate([dense_weights(1, 0, 0), np.zeros(len(self.keys))])
        self.mean = np.zeros_like(self.start)  # Of the prior.
        if base := config.base:
            known = np.isin(base.keys, self.keys)
            self.start[:DENSE_FEATURES] = base.dense
            places = DENSE_FEATURES + np.searchsorted(self.keys, base.keys[known])
            self.start[places] = base.values[known]
            self.mean = self.start
        index = FeatureIndex(self.keys)
        for block in self.blocks:
            block.index(index, group_mask(config.groups))
        self.size = index.size

    def _own_sums(self, request: float, weights: Vector) -> Vector:
        if request == _Request.LARGEST_TOTAL:
            totals = np.zeros(self.cluster.size)
            totals[self.cluster.rank] = max((b.largest_total() for b in self.blocks), default=0)
            return totals
        sums = np.zeros(1 + 2 * self.size)
        empirical, expected = np.split(sums[1:], 2)
        if request == _Request.CURVATURE:
            for block in self.blocks:
                block.add_curvature(weights, expected)
            return expected
        sums[0] = sum(block.accumulate(weights, empirical, expected) for block in self.blocks)
        if request == _Request.EXPECTATIONS:
            return sums
        empirical -= expected
        return sums[: 1 + self.size]

    def _answer(self, message: Vector) -> Vector:
        sums = self._own_sums(message[-1], message[:-1])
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

    def _prior(self, weights: Vector) -> float:
        offset = weights - self.mean
        return float(offset @ offset / (2 * self.variance))

    def __call__(self, weights: Vector) -> tuple[float, Vector]:
        """The log-likelihood less the Gaussian prior, and its gradient."""
        sums = self._ask(_Request.GRADIENT, weights)
        return sums[0] - self._prior(weights), sums[1:] - (weights - self.mean) / self.variance

    def expectations(self, weights: Vector) -> tuple[float, Vector, Vector]:
        """The objective, and the features' expectations in the correct and complete forests."""
        sums = self._ask(_Request.EXPECTATIONS, weights)
        empirical, expected = np.split(sums[1:], 2)
        return sums[0] - self._prior(weights), empirical, expected

    def curvature(self, weights: Vector) -> Vector:
        """A rough diagonal of the negated Hessian."""
        return self._ask(_Request.CURVATURE, weights) + 1 / self.variance

    def largest_total(self) -> float:
        """The most that the features of one derivation add up to."""
        return float(self._ask(_Request.LARGEST_TOTAL, self.start).max())
