from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

GROUPS: tuple[str, ...]
DENSE_FEATURES: int
TAG_FEATURE: int
LINK_FEATURE: int
SPAN_FEATURE: int
KEY_GROUP: int

class Weights:
    groups: int
    def __init__(
        self,
        keys: NDArray[np.uint64],
        values: NDArray[np.float32],
        dense: Sequence[float],
        groups: int,
    ) -> None: ...
