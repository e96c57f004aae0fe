from collections.abc import Iterable, Sequence

from ..grammar.category import Category
from .slots import Kind
from .usage import Usage

class Constituent:
    category: Category
    rule: str
    start: int
    end: int
    head: Constituent | None
    heads: tuple[int, ...]
    is_apposition: bool
    @property
    def parent(self) -> Constituent | None: ...
    @property
    def children(self) -> tuple[Constituent, ...]: ...
    def holds(self, i: int, /) -> bool: ...
    def governing_parent(self) -> Constituent | None: ...
    def projection(self) -> Constituent: ...
    def own_projection(self) -> Constituent: ...
    def plain_projection(self, outside: int, /) -> Constituent: ...
    def without_punctuation(self) -> Constituent: ...

def build_constituents(
    usages: list[Usage], steps: list[str], aside: Sequence[int]
) -> tuple[list[Constituent], list[Constituent], list[Constituent], list[Constituent]]: ...

class Edge:
    head: int
    slot: int
    argument: int
    probability: float
    kind: Kind
    def with_argument(self, argument: int, /) -> Edge: ...

class Edges:
    all: list[Edge]
    own: list[tuple[Edge, ...]]
    modifiers: list[tuple[Edge, ...]]
    takers: list[tuple[Edge, ...]]
    def __init__(
        self, rows: Iterable[tuple[int, int, int, float]], usages: list[Usage]
    ) -> None: ...
    def filled(self, i: int, *kinds: Kind) -> list[Edge]: ...

def read_usages(words: list[str], tags: Sequence[str], categories: list[str]) -> list[Usage]: ...
def places(words: list[str], wanted: frozenset[str]) -> list[int]: ...
def capitalized(words: list[str], /) -> list[int]: ...
