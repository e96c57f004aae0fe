"""What the engine knows about one annotation scheme, as data."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from .category import BACKWARD, FORWARD, Category


class Composition(NamedTuple):
    direction: str  # The slash of the primary functor.
    passed_slash: str  # The slash of the innermost argument that the other functor passes on.


# The compositions that a scheme may allow. If two give the same result, the earlier one names it.
COMPOSITIONS = {
    "fc": Composition(FORWARD, FORWARD),
    "bc": Composition(BACKWARD, BACKWARD),
    "bxc": Composition(BACKWARD, FORWARD),
    "fxc": Composition(FORWARD, BACKWARD),
}
_RULE_SIZES = {"unary_rules": 2, "last_resort_rules": 2, "binary_rules": 3}


def _is_list(value: Any, kind: Any) -> bool:
    return isinstance(value, list | tuple) and all(isinstance(item, kind) for item in value)


def _problem(name: str, value: Any) -> str:
    """What a field should be, if it is not."""
    if name == "combinators":
        is_known = isinstance(value, dict) and value.keys() <= set(COMPOSITIONS)
        if not (is_known and _is_list(list(value.values()), int)):
            return f"a whole number for each of any of {', '.join(COMPOSITIONS)}"
    elif size := _RULE_SIZES.get(name):
        if not (_is_list(value, list) and all(_is_list(r, str) and len(r) == size for r in value)):
            return f"a list of rules, each a list of {size} categories"
        for text in chain.from_iterable(value):
            Category.parse(text)
    elif not _is_list(value, str):
        return "a list of strings"
    return ""


@dataclass(frozen=True, eq=False)
class Scheme:
    """The contents of a file like `english.json`. docs/architecture.md describes its fields."""

    combinators: dict[str, int]
    punctuation: list[str]
    coordinators: list[str]
    nominals: list[str]
    expletive_features: list[str]
    verb_features: list[str]
    question_features: list[str]
    subjectless_features: list[str]
    verb_tags: list[str]
    punctuation_tags: list[str]
    coindexing: list[str]
    subject_control: list[str]
    roots: list[str]
    unary_rules: list[list[str]]
    binary_rules: list[list[str]]
    determiners: Sequence[str] = ("NP/N",)
    last_resort_rules: Sequence[list[str]] = ()

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "Scheme":
        names = {field.name for field in fields(cls)}
        if odd := names.symmetric_difference([*data, "determiners", "last_resort_rules"]):
            raise ValueError(f"the scheme has missing or unknown fields: {', '.join(sorted(odd))}")
        for name, value in data.items():
            if problem := _problem(name, value):
                raise ValueError(f'in the scheme, "{name}" must be {problem}')
        return cls(**data)

    @classmethod
    def from_file(cls, path: Path) -> "Scheme":
        try:
            return cls.from_dict(json.loads(path.read_bytes()))
        except (ValueError, TypeError, RecursionError) as error:
            raise ValueError(f"{path}: {error}") from None

    def to_dict(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @cached_property
    def subject_control_words(self) -> frozenset[str]:
        return frozenset(self.subject_control)

    def is_punctuation(self, category: Category) -> bool:
        return category.text in self.punctuation

    def is_nominal(self, category: Category) -> bool:
        return category.is_atomic and category.base in self.nominals

    def is_determiner(self, category: Category) -> bool:
        return category.skeleton.text in self.determiners

    def is_modifier(self, category: Category) -> bool:
        """`X|X`, unless it is a verb that happens to select its own form, as *help* does."""
        if category.is_atomic or category.result.plain is not category.argument.plain:
            return False
        return category.feature not in self.verb_features


ENGLISH = Scheme.from_file(Path(__file__).with_name("english.json"))
