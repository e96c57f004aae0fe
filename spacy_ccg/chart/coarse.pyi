from collections.abc import Iterable, Sequence

from ..grammar.sentence import TaggedSentence
from .lists import LongList
from .tables import Tables

MAX_WORDS: int

class CoarseChart:
    tables: Tables
    length: int
    is_complete: bool
    def __init__(
        self,
        tables: Tables,
        verb_tags: Iterable[str],
        punctuation_tags: Iterable[str],
        stop_at_root: bool,
    ) -> None: ...
    def load(
        self,
        sentence: TaggedSentence,
        constituents: Iterable[tuple[int, int]] = (),
        gold: Sequence[str] | None = None,
        positions: Iterable[int] | None = None,
    ) -> None: ...
    def separate(self, positions: Iterable[int]) -> None: ...
    def coordinate(self, found: LongList) -> None: ...
    def parse(
        self,
        beta: float,
        floor: float,
        span_weight: float,
        normal_form: bool,
        seen_only: bool,
        limit: int,
        threshold: float = ...,
    ) -> bool: ...
    def skeletons(self, start: int, end: int) -> set[int]: ...
    def choose_fragments(self) -> None: ...
    def prune(self, margin: float) -> None: ...
