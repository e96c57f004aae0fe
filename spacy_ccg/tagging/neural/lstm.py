"""A bidirectional LSTM layer over packed sentences.

thinc's own LSTM is not used because its CPU gradient disagrees with finite differences.
`W` and `b` map the input to the gates of both directions at once, and `U[d]` maps the previous
hidden state of direction `d` to its gates.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from thinc.api import Model, NumpyOps

from ..batch import Floats, Ints
from ..kernels import products, rowwise
from .cache import Prepared
from .dense import affine, backprop_affine, gradient, normal, param, zeros


def bilstm(inputs: int, hidden: int) -> Model[tuple[Floats, list[slice]], Floats]:
    """Maps packed rows and their steps (see `Packing`) to rows of width `2 * hidden`."""
    return Model(
        "ccg_bilstm",
        _forward,
        init=_init,
        dims={"nI": inputs, "nO": 2 * hidden},
        params={"W": None, "U": None, "b": None},
        attrs={"cache": Prepared()},
        ops=NumpyOps(),
    )


def _init(model: Model, X: Any = None, Y: Any = None) -> None:
    inputs, hidden = model.get_dim("nI"), model.get_dim("nO") // 2
    model.set_param("W", normal(inputs**-0.5, inputs, 8 * hidden))
    model.set_param("U", normal(0.5 * hidden**-0.5, 2, hidden, 4 * hidden))
    model.set_param("b", zeros(8 * hidden))


def infer(model: Model, inputs: Floats, steps: list[slice], rows: Ints | None = None) -> Floats:
    """Run both directions. With `rows`, those rows of `inputs` are their share of the gates."""

    def prepare() -> list[tuple[products.Weights, products.Weights]]:
        weights, bias = param(model, "W"), param(model, "b")[None]
        return [
            (products.Weights(_half(weights, side), _half(bias, side)[0]), products.Weights(own))
            for side, own in enumerate(param(model, "U"))
        ]

    bounds = np.array([0, *(step.stop for step in steps)], np.int64)
    outputs = np.empty((bounds[-1], model.get_dim("nO")), np.float32)
    for side, (direct, recurrent) in enumerate(model.attrs["cache"].get(prepare)):
        source, weights = (inputs, direct) if rows is None else (_half(inputs, side), None)
        products.lstm(source, weights, rows, recurrent, bounds, side == 1, _half(outputs, side))
    return outputs


def _recur(model: Model, gates: Floats, steps: list[slice], history: Floats) -> Floats:
    """Run both directions, given the input's share of the gates, which is overwritten.

    `history` receives the hidden state and the cell that each word started from.
    """
    width = model.get_dim("nO") // 2
    outputs = np.empty((len(gates), 2 * width), np.float32)
    for side, weights in enumerate(param(model, "U")):
        own_gates, hidden = _half(gates, side), _half(outputs, side)
        # Going leftwards, a sentence that joins the batch finds its rows of these still at zero.
        recurrent, cells = zeros(steps[0].stop, 4 * width), zeros(steps[0].stop, width)
        previous = hidden[:0]
        for step in reversed(steps) if side else steps:
            size = step.stop - step.start
            previous = previous[:size]
            np.matmul(previous, weights, out=recurrent[: len(previous)])
            history[side, 0, step.start : step.start + len(previous)] = previous
            history[side, 1, step] = cells[:size]
            previous = hidden[step]
            rowwise.lstm_step(own_gates[step], recurrent, cells, previous)
    return outputs


def _forward(
    model: Model, X: tuple[Floats, list[slice]], is_train: bool
) -> tuple[Floats, Callable]:
    inputs, steps = X
    if not is_train:
        return infer(model, inputs, steps), lambda d_outputs: None
    model.attrs["cache"].forget()
    width = model.get_dim("nO") // 2
    gates = affine(model, inputs)
    history = zeros(2, 2, len(inputs), width)
    outputs = _recur(model, gates, steps, history)

    def backprop(d_outputs: Floats) -> Floats:
        for side, (hidden_before, cells_before) in enumerate(history):
            d_gates, d_own = _half(gates, side), _half(d_outputs, side)
            weights = np.ascontiguousarray(param(model, "U")[side].T)
            d_hidden, d_cells = zeros(2, steps[0].stop, width)
            for step in steps if side else reversed(steps):
                d_step = d_gates[step]
                rowwise.backprop_lstm_step(
                    d_step, cells_before[step], d_own[step], d_hidden, d_cells
                )
                np.matmul(d_step, weights, out=d_hidden[: len(d_step)])
            gradient(model, "U")[side] += hidden_before.T @ d_gates
        return backprop_affine(model, inputs, gates)

    return outputs, backprop


def _half(array: Floats, side: int) -> Floats:
    width = array.shape[1] // 2
    return array[:, side * width : (side + 1) * width]
