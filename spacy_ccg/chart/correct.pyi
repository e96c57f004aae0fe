from collections.abc import Iterable

from .forest import Forest

def with_derivation(
    forest: Forest, local_trees: Iterable[tuple[str, int, int, int]], root: str
) -> Forest | None: ...
