from collections.abc import Iterable, Set

from .forest import Forest

_Dependencies = Set[tuple[int, str, int, int]]
_LocalTrees = Iterable[tuple[str, int, int, int]]

def with_derivation(forest: Forest, local_trees: _LocalTrees) -> Forest | None: ...
def with_categories(forest: Forest, categories: Iterable[str]) -> Forest | None: ...
def with_dependencies(
    forest: Forest, gold: _Dependencies, partial: bool = False
) -> Forest | None: ...
def nearest(
    forest: Forest,
    categories: Iterable[str],
    dependencies: _Dependencies,
    partial: bool = False,
    local_trees: _LocalTrees | None = None,
) -> Forest: ...
