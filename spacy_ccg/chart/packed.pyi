from .coarse import CoarseChart
from .features import Weights
from .forest import Forest

class PackedChart:
    def __init__(self, coarse: CoarseChart, weights: Weights) -> None: ...
    def build(
        self, margin: float, beam: int, width: float, limit: int, choices_only: bool = False
    ) -> Forest | None: ...
