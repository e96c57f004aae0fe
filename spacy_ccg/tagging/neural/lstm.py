"""A bidirectional LSTM layer over packed sentences.

thinc's own LSTM is not used because its CPU gradient disagrees with finite differences.
`W` and `b` map the input to the gates of both directions at once, and `U[d]` maps the previous
hidden state of direction `d` to its gates.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from thinc.api import Model, NumpyOps

from ..batch import Floats, Ints, aligned_rows
from ..kernels import products, rowwise
from ..kernels.products import PackedMatrix
from .cache import Prepared
from .dense import affine, backprop_affine, gradient, normal, param, zeros

_RIGHTWARDS, _LEFTWARDS = 0, 1  # The directions, as indices of `U` and of the halves of a row.


class _Direction(NamedTuple):
    """One direction's weights, packed for tagging."""

    direct: PackedMatrix  # From the input to the gates.
    recurrent: PackedMatrix  # From the previous hidden state to the gates.


class _History(NamedTuple):
    """The state that each word started from, by direction and word. The gradient needs it."""

    hidden: Floats
    cells: Floats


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


def infer(
    model: Model,
    inputs: Floats,
    steps: list[slice],
    *,
    order: Ints | None = None,
    table_rows: Ints | None = None,
) -> Floats:
    """Run both directions, keeping nothing for a gradient.

    With a `Packing`'s `order`, the inputs and outputs are in the batch's order, and not packed.
    With `table_rows`, `inputs` is a table to which `W` and `b` have been applied already, and each
    packed word has that row in it.
    """
    bounds = np.array([0, *(step.stop for step in steps)], np.int64)
    outputs = aligned_rows(bounds[-1], model.get_dim("nO"))
    for side, direction in enumerate(model.attrs["cache"].get(lambda: _pack(model))):
        products.lstm(
            inputs=inputs if table_rows is None else _half(inputs, side),
            direct=direction.direct if table_rows is None else None,
            rows=order if table_rows is None else table_rows,
            recurrent=direction.recurrent,
            bounds=bounds,
            outputs=_half(outputs, side),
            leftwards=side == _LEFTWARDS,
            output_rows=order,
        )
    return outputs


def _pack(model: Model) -> list[_Direction]:
    biases = np.split(param(model, "b"), 2)
    return [
        _Direction(
            direct=PackedMatrix(_half(param(model, "W"), side), biases[side]),
            recurrent=PackedMatrix(param(model, "U")[side]),
        )
        for side in (_RIGHTWARDS, _LEFTWARDS)
    ]


def _recur(model: Model, gates: Floats, steps: list[slice], history: _History) -> Floats:
    """Run both directions for training, and fill in `history`.

    `gates` comes in as the inputs under `W` and `b`, and is left holding the gates' activations.
    """
    width = model.get_dim("nO") // 2
    outputs = np.empty((len(gates), 2 * width), np.float32)
    for side, weights in enumerate(param(model, "U")):
        own_gates, hidden = _half(gates, side), _half(outputs, side)
        # Going leftwards, shorter sentences start at later steps, in rows that are still zero.
        recurrent, cells = zeros(steps[0].stop, 4 * width), zeros(steps[0].stop, width)
        previous = hidden[:0]
        for step in reversed(steps) if side == _LEFTWARDS else steps:
            size = step.stop - step.start
            previous = previous[:size]
            np.matmul(previous, weights, out=recurrent[: len(previous)])
            history.hidden[side, step.start : step.start + len(previous)] = previous
            history.cells[side, step] = cells[:size]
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
    history = _History(hidden=zeros(2, len(inputs), width), cells=zeros(2, len(inputs), width))
    outputs = _recur(model, gates, steps, history)

    def backprop(d_outputs: Floats) -> Floats:
        for side in _RIGHTWARDS, _LEFTWARDS:
            hidden_before, cells_before = history.hidden[side], history.cells[side]
            d_gates, d_own = _half(gates, side), _half(d_outputs, side)
            weights = np.ascontiguousarray(param(model, "U")[side].T)
            d_hidden, d_cells = zeros(2, steps[0].stop, width)
            for step in steps if side == _LEFTWARDS else reversed(steps):
                d_step = d_gates[step]
                rowwise.backprop_lstm_step(
                    d_step, cells_before[step], d_own[step], d_hidden, d_cells
                )
                np.matmul(d_step, weights, out=d_hidden[: len(d_step)])
            gradient(model, "U")[side] += hidden_before.T @ d_gates
        return backprop_affine(model, inputs, gates)

    return outputs, backprop


def _half(array: Floats, side: int) -> Floats:
    """A view of the columns that belong to one direction."""
    width = array.shape[1] // 2
    return array[:, side * width : (side + 1) * width]
