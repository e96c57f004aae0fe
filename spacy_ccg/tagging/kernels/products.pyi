import numpy as np
from numpy.typing import NDArray

_Floats = NDArray[np.float32]
_Ints = NDArray[np.int64]

WIDTH_STEP: int
UNITS: tuple[str, ...]

def use_unit(limit: int) -> int: ...

class PackedMatrix:
    def __init__(self, weights: _Floats, bias: _Floats | None = None) -> None: ...
    def apply(self, inputs: _Floats, *, out: _Floats | None = None) -> _Floats: ...

def lstm(
    inputs: _Floats,
    direct: PackedMatrix | None,
    rows: _Ints | None,
    recurrent: PackedMatrix,
    bounds: _Ints,
    outputs: _Floats,
    *,
    leftwards: bool,
    output_rows: _Ints | None = None,
) -> None: ...
def rescale(
    inputs: _Floats, factors: _Floats, offsets: _Floats, *, out: _Floats, gelu: bool = False
) -> None: ...
def add_and_normalize(
    states: _Floats, added: _Floats, gains: _Floats, biases: _Floats, *, epsilon: float
) -> None: ...
def attend(projected: _Floats, lengths: _Ints, *, heads: int, out: _Floats) -> None: ...
def list_pairs(
    vectors: _Floats, lengths: _Ints, *, prior: float, floor: float, step: float, reach: int
) -> list[tuple[bytes, bytes]]: ...
