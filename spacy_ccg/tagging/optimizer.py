"""Adam in one pass, skipping the rows of a table that a batch did not use."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from spacy.util import registry
from thinc.api import Optimizer

from . import kernels


class LazyAdam(Optimizer):
    """AdamW with each parameter's gradient clipped by its norm. CPU only."""

    def __call__(self, key: Any, weights: Any, gradient: Any, *, lr_scale: float = 1.0) -> Any:
        if not isinstance(weights, np.ndarray):
            raise ValueError("spacy_ccg.LazyAdam.v1 runs on the CPU. Use Adam.v1 on a GPU.")
        weights, gradient = np.ascontiguousarray(weights), np.ascontiguousarray(gradient)
        if key not in self.mom1:
            self.mom1[key], self.mom2[key] = np.zeros((2, *weights.shape), np.float32)
        self.nr_update[key] += 1
        step, rate = self.nr_update[key], self.learn_rate * lr_scale
        norm = float(np.vdot(gradient, gradient)) ** 0.5
        arrays: list[Any] = [weights, gradient, self.mom1[key], self.mom2[key]]
        kernels.lazy_adam(
            *(array.reshape(-1, weights.shape[-1]) for array in arrays),
            scale=self.grad_clip / norm if 0 < self.grad_clip < norm else 1.0,
            rate=rate * (1 - self.b2**step) ** 0.5 / (1 - self.b1**step),
            beta1=self.b1,
            beta2=self.b2,
            eps=self.eps,
            keep=1 - rate * self.L2,
        )
        return weights, gradient


@registry.optimizers("spacy_ccg.LazyAdam.v1")
def build_lazy_adam(
    learn_rate: float | Iterable[float] = 0.001,
    *,
    beta1: float = 0.9,
    beta2: float = 0.99,
    eps: float = 1e-8,
    weight_decay: float = 0.0,
    grad_clip: float = 1.0,
) -> Optimizer:
    rate: Any = learn_rate if isinstance(learn_rate, float | int) else iter(learn_rate)
    return LazyAdam(
        rate,
        beta1=beta1,
        beta2=beta2,
        eps=eps,
        L2=weight_decay,
        grad_clip=grad_clip,
        use_averages=False,
    )
