import numpy as np
from numpy.typing import NDArray

_Floats = NDArray[np.float32]
_Ints = NDArray[np.int64]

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
def list_pairs(
    vectors: _Floats, lengths: _Ints, *, prior: float, floor: float, step: float, reach: int
) -> list[tuple[bytes, bytes]]: ...
