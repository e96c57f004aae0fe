from collections.abc import Sequence

from .forest import Forest

class Path: ...

def viterbi(forest: Forest) -> Path: ...
def read(
    forest: Forest, path: Path, positions: Sequence[int]
) -> tuple[list[str], list[str], bytes, list[str], float]: ...
