import numpy as np
from numpy.typing import NDArray

_Floats = NDArray[np.float32]
_Rows = NDArray[np.int64]

def lstm_step(gates: _Floats, recurrent: _Floats, cells: _Floats, hidden: _Floats) -> None: ...
def backprop_lstm_step(
    gates: _Floats, cells_before: _Floats, d_output: _Floats, d_hidden: _Floats, d_cells: _Floats
) -> None: ...
def softmax(scores: _Floats) -> None: ...
def within_beta(
    probabilities: _Floats,
    beta: float,
    counts: NDArray[np.uint8],
    labels: NDArray[np.int32],
    values: _Floats,
) -> None: ...
def flatten(
    counts: NDArray[np.uint8], labels: NDArray[np.int32], values: _Floats, names: tuple[str, ...]
) -> tuple[list[str], _Floats]: ...
def best_labels(scores: _Floats, names: tuple[str, ...]) -> list[str]: ...
def best_spans(
    scores: _Floats, lengths: _Rows, labels: tuple[str, ...]
) -> list[tuple[tuple[int, int, str], ...]]: ...
def add_rows(target: _Floats, target_rows: _Rows, source: _Floats, source_rows: _Rows) -> None: ...
def add_half_rows(target: _Floats, table: NDArray[np.float16], rows: _Rows) -> None: ...
def rows_in_use(table: _Floats) -> _Rows: ...
def lazy_adam(
    weights: _Floats,
    gradient: _Floats,
    first: _Floats,
    second: _Floats,
    *,
    scale: float,
    rate: float,
    beta1: float,
    beta2: float,
    eps: float,
    keep: float,
) -> None: ...
