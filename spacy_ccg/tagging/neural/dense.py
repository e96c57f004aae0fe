"""An affine layer, and the helpers that all the layers share.

Training multiplies with NumPy's BLAS, which is three times as fast as the BLIS in thinc.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from thinc.api import Model, NumpyOps

from ..batch import Floats
from ..kernels.products import PackedMatrix
from .cache import Prepared


def linear(deviation: float = 0.0) -> Model:
    """An affine layer, by default starting at zero. Set its dimensions before initializing it."""
    return Model(
        "ccg_linear",
        _forward,
        init=_init,
        dims={"nI": None, "nO": None},
        params={"W": None, "b": None},
        attrs={"deviation": deviation, "cache": Prepared()},
        ops=NumpyOps(),
    )


def _init(model: Model, X: Any = None, Y: Any = None) -> None:
    model.set_param("W", normal(model.attrs["deviation"], model.get_dim("nI"), model.get_dim("nO")))
    model.set_param("b", zeros(model.get_dim("nO")))


def _forward(model: Model, inputs: Floats, is_train: bool) -> tuple[Floats, Callable]:
    def backprop(d_outputs: Floats) -> Floats:
        return backprop_affine(model, inputs, d_outputs)

    if is_train:
        model.attrs["cache"].forget()
        return affine(model, inputs), backprop
    weights = model.attrs["cache"].get(lambda: PackedMatrix(param(model, "W"), param(model, "b")))
    return weights.apply(np.ascontiguousarray(inputs)), backprop


def affine(model: Model, inputs: Floats) -> Floats:
    outputs = inputs @ param(model, "W")
    outputs += param(model, "b")
    return outputs


def backprop_affine(model: Model, inputs: Floats, d_outputs: Floats) -> Floats:
    gradient(model, "W")[...] += inputs.T @ d_outputs
    gradient(model, "b")[...] += np.ones(len(inputs), np.float32) @ d_outputs
    return d_outputs @ param(model, "W").T


def set_weights(model: Model, weights: Any, bias: Any) -> None:
    """Give an affine layer other weights, of any size."""
    for name in "W", "b":  # thinc lets a layer change a dimension only while it has no weights.
        model.set_param(name, None)
    for name, size in zip(("nI", "nO"), weights.shape, strict=True):
        model.set_dim(name, size, force=True)
    model.set_param("W", weights)
    model.set_param("b", bias)
    model.attrs["cache"].forget()


def widened(weights: Floats, count: int) -> Floats:
    """With `count` more columns, each the mean of those that are there."""
    mean = weights.mean(axis=-1, keepdims=True)
    return np.concatenate([weights, mean.repeat(count, axis=-1)], axis=-1)


def param(model: Model, name: str) -> Any:
    """A parameter, without thinc's array types, which NumPy's functions do not accept."""
    return model.get_param(name)


def gradient(model: Model, name: str) -> Any:
    """A parameter's gradient, to be added to in place."""
    if not model.has_grad(name):
        model.set_grad(name, zeros(*param(model, name).shape))
    return model.get_grad(name)


def zeros(*shape: int) -> Any:
    return np.zeros(shape, np.float32)


def normal(deviation: float, *shape: int) -> Any:
    return np.random.normal(0, deviation, shape).astype(np.float32)


def dropout_mask(shape: tuple[int, ...], rate: float) -> Floats:
    """A mask that zeroes about `rate` of the elements, and scales up the rest to keep the mean.

    It draws a random byte for each element, so `rate` is rounded to a multiple of 1/256.
    """
    cut = min(round(rate * 256), 255)
    kept = np.random.randint(0, 256, shape, np.uint8) >= cut
    return np.multiply(kept, np.float32(256 / (256 - cut)), dtype=np.float32)
