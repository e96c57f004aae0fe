"""An optimizer for short runs on a CPU.

It is Adam in one pass, skipping the rows of a table that a batch did not use. A weight matrix is
first rotated into the eigenbasis of its gradients' covariance on the input side, as in the
one-sided form of the SOAP optimizer (Vyas et al. 2024). That undoes the correlation between a
layer's inputs, which Adam cannot.
"""

from collections.abc import Iterable
from typing import Any

import numpy as np
from spacy.util import registry
from thinc.api import Optimizer

from .kernels import rowwise

_COVARIANCE_EVERY = 3
_COVARIANCE_DECAY = 0.9
_BASIS_EVERY = 20
_EARLY_STEPS = 10  # the first gradients change fast, so these steps refresh both more often


class RotatedAdam(Optimizer):
    """Each parameter's gradient is clipped by its own norm, and weight decay is decoupled."""

    def __init__(self, learn_rate: Any, *, max_rotated_rows: int, **settings: Any) -> None:
        super().__init__(learn_rate, use_averages=False, **settings)
        self.max_rotated_rows = max_rotated_rows
        self.covariances: dict[Any, Any] = {}
        self.bases: dict[Any, Any] = {}

    def __call__(self, key: Any, weights: Any, gradient: Any, *, lr_scale: float = 1.0) -> Any:
        if not isinstance(weights, np.ndarray):
            raise ValueError("spacy_ccg.RotatedAdam.v1 runs on the CPU. Use Adam.v1 on a GPU.")
        weights, gradient = np.ascontiguousarray(weights), np.ascontiguousarray(gradient)
        if key not in self.mom1:
            self.mom1[key], self.mom2[key] = np.zeros((2, *weights.shape), np.float32)
        rate = self.learn_rate * lr_scale
        if weights.ndim < 2 or weights.shape[-2] > self.max_rotated_rows:
            self._step(key, weights, gradient, rate)
        else:
            basis, change = self._basis(key, gradient), np.zeros_like(weights)
            self._step(key, change, _transpose(basis) @ gradient, rate)
            weights *= 1 - rate * self.L2
            weights += basis @ change
            gradient.fill(0)
        return weights, gradient

    def _basis(self, key: Any, gradient: Any) -> Any:
        step = self.nr_update[key]
        if step < _EARLY_STEPS or step % _COVARIANCE_EVERY == 0:
            past = _COVARIANCE_DECAY * self.covariances.get(key, 0)
            self.covariances[key] = past + gradient @ _transpose(gradient)
        if step % (_EARLY_STEPS // 3 if step < _EARLY_STEPS else _BASIS_EVERY) == 0:
            _, eigenvectors = np.linalg.eigh(self.covariances[key])
            basis = np.ascontiguousarray(eigenvectors)
            if key in self.bases:  # carry the moments over to the new basis
                turn = _transpose(basis) @ self.bases[key]
                self.mom1[key], self.mom2[key] = turn @ self.mom1[key], turn**2 @ self.mom2[key]
            self.bases[key] = basis
        return self.bases[key]

    def _step(self, key: Any, weights: Any, gradient: Any, rate: float) -> None:
        self.nr_update[key] += 1
        step = self.nr_update[key]
        norm = float(np.vdot(gradient, gradient)) ** 0.5
        arrays: list[Any] = [weights, gradient, self.mom1[key], self.mom2[key]]
        rowwise.lazy_adam(
            *(array.reshape(-1, weights.shape[-1]) for array in arrays),
            scale=self.grad_clip / norm if 0 < self.grad_clip < norm else 1.0,
            rate=rate * (1 - self.b2**step) ** 0.5 / (1 - self.b1**step),
            beta1=self.b1,
            beta2=self.b2,
            eps=self.eps,
            keep=1 - rate * self.L2,
        )


def _transpose(matrices: Any) -> Any:
    return matrices.swapaxes(-1, -2)


@registry.optimizers("spacy_ccg.RotatedAdam.v1")
def build_rotated_adam(
    learn_rate: float | Iterable[float] = 0.001,
    *,
    beta1: float = 0.9,
    beta2: float = 0.99,
    eps: float = 1e-8,
    weight_decay: float = 0.0,
    grad_clip: float = 1.0,
    max_rotated_rows: int = 512,
) -> Optimizer:
    """Matrices with more rows than `max_rotated_rows`, such as word tables, are not rotated."""
    return RotatedAdam(
        learn_rate if isinstance(learn_rate, float | int) else iter(learn_rate),
        max_rotated_rows=max_rotated_rows,
        beta1=beta1,
        beta2=beta2,
        eps=eps,
        L2=weight_decay,
        grad_clip=grad_clip,
    )
