"""What the engine knows about one annotation scheme, as data."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from pathlib import Path
from typing import Any

from .category import Category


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
        return cls(**data)

    @classmethod
    def from_file(cls, path: Path) -> "Scheme":
        try:
            return cls.from_dict(json.loads(path.read_text(encoding="utf-8-sig")))
        except ValueError as error:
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
