from array import array

import numpy as np
from numpy.typing import NDArray

from ..batch import Floats, Ints

class Features:
    label_count: int
    predicate_count: int
    size: int
    def __init__(
        self, sizes: NDArray[np.int32], labels: NDArray[np.int32], label_count: int
    ) -> None: ...
    def arrays(self) -> tuple[array[int], array[int]]: ...
    def add_scores(
        self, weights: Floats, predicates: Ints, values: Floats, scores: Floats
    ) -> None: ...
    def add_gradient(
        self, gradient: Floats, predicates: Ints, values: Floats, d_scores: Floats
    ) -> None: ...
    def forward_backward(
        self, weights: Floats, entries: Ints, lengths: Ints, probabilities: Floats, beam: float
    ) -> None: ...
