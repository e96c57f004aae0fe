"""Generalised iterative scaling with a Gaussian prior (2003, section 5).

As there, it has no correction feature. It needs every feature to be positive, which is why the
supertagger's log probability enters the model negated.
"""

import numpy as np

from .objective import Objective, Report, Vector

_NEWTON_STEPS = 50


def _update(target: Vector, expected: Vector, constant: float, variance: float) -> Vector:
    """Solve `expected * exp(constant * d) + d / variance = target` for each feature's `d`."""
    # The left side is convex and rises, so from above the root Newton's method cannot overshoot.
    expected = np.maximum(expected, 1e-200)
    step = np.log(np.maximum(target / expected, 1)) / constant
    for _ in range(_NEWTON_STEPS):
        scaled = expected * np.exp(constant * step)
        change = (scaled + step / variance - target) / (constant * scaled + 1 / variance)
        step -= change
        if np.abs(change).max() * constant < 1e-9:
            break
    return step


def gis(
    objective: Objective, weights: Vector, iterations: int, tolerance: float, report: Report
) -> Vector:
    constant = max(1.0, objective.largest_total())
    value, empirical, expected = objective.expectations(weights)
    for _ in range(iterations):
        target = empirical - (weights - objective.mean) / objective.variance
        weights = weights + _update(target, expected, constant, objective.variance)
        previous = value
        value, empirical, expected = objective.expectations(weights)
        report(value, weights)
        if abs(value - previous) <= tolerance * max(abs(value), 1):
            break
    return weights
