from collections.abc import Iterable

MAX_IDS: int

class Tables:
    steps: list[str]
    vias: list[str]
    def __init__(
        self, compiler: object, control_words: Iterable[str], seen_pairs: Iterable[tuple[int, int]]
    ) -> None: ...
    def add_category(
        self,
        text: str,
        masks: tuple[int, int, int],
        context: tuple[int, int, int],
        skeleton: int,
        rank: int,
        is_root: bool,
        is_conj: bool,
    ) -> None: ...
    def add_rule(
        self, step: str, label: str, result: int, origin: int, normal: int, seen: bool, last: bool
    ) -> None: ...
    def set_rules(self, left: int, right: int, first: int) -> None: ...
    def set_lexical(self, category: str, subject_control: bool, rule: int) -> None: ...
    def add_programs(self, values: Iterable[int], shapes: list[str]) -> None: ...
