"""The table of closed classes: the words whose meaning does not follow from their category.

The entries are in `closed_classes.json`, and docs/logic.md explains their fields.
"""

import json
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from ..grammar.category import Category, matches
from .reader import read
from .shapes import ANYTHING, close
from .terms import (
    TRUE,
    Symbol,
    Term,
    Variable,
    apply,
    free_variables,
    is_first_order,
    reduce,
    substitute,
)
from .tidy import tidy

# What each class of meaning is applied to, for checking it.
_CLASSES: dict[str, tuple[Term, ...]] = {
    "determiner": (ANYTHING, ANYTHING),
    "conjunction": (TRUE, TRUE),
    "subordinator": (TRUE, TRUE),
    "operator": (TRUE,),
    "term": (),
}


class Entry(NamedTuple):
    word_class: str
    categories: tuple[Category, ...]  # With none, it suits any.
    meaning: Term


def lookup(word: str, word_class: str, category: Category | None = None) -> Term | None:
    """The meaning of a lemma or phrase in lower case. The latest entry that suits it wins."""
    for entry in reversed(_table().get(word, [])):
        suits = not entry.categories or (
            category is not None and any(matches(own, category) for own in entry.categories)
        )
        if entry.word_class == word_class and suits:
            return entry.meaning
    return None


def instantiate(meaning: Term, *, number: int = 0, own: Term = ANYTHING) -> Term:
    """Fill in the number `n`, its successor `m`, and the word's own predicate `A`."""
    values = {"n": Symbol(str(number), "number"), "m": Symbol(str(number + 1), "number"), "A": own}
    return substitute(meaning, {Variable(name): value for name, value in values.items()})


def add_entries(path: str | Path) -> None:
    """Add a JSON file's entries to the table, for this process. A faulty file adds nothing."""
    for word, entries in _read_file(Path(path)).items():
        _table().setdefault(word, []).extend(entries)


@cache
def _table() -> dict[str, list[Entry]]:
    return _read_file(Path(__file__).with_name("closed_classes.json"))


def _read_file(path: Path) -> dict[str, list[Entry]]:
    try:
        rows = json.loads(path.read_bytes())
    except ValueError as error:
        raise ValueError(f"{path}: not JSON: {error}") from None
    if not isinstance(rows, list):
        raise ValueError(f"{path}: expected a list of entries")
    table: dict[str, list[Entry]] = {}
    for number, row in enumerate(rows, start=1):
        try:
            entry = _read_entry(row)
            for word in _strings(row, "words"):
                table.setdefault(word.lower(), []).append(entry)
        except (ValueError, RecursionError) as error:
            raise ValueError(f"{path}, entry {number}: {error}") from None
    return table


def _strings(row: dict[str, Any], field: str) -> list[str]:
    values = row.get(field)
    if not (values and isinstance(values, list) and all(isinstance(v, str) for v in values)):
        raise ValueError(f"'{field}' must be a list of one or more strings")
    return values


def _read_entry(row: Any) -> Entry:
    fields = sorted(row.keys() - {"words", "categories"}) if isinstance(row, dict) else []
    if len(fields) != 1 or fields[0] not in _CLASSES or not isinstance(row[fields[0]], str):
        raise ValueError(f"expected 'words', and a string for just one of: {', '.join(_CLASSES)}")
    word_class = fields[0]
    has_categories = "categories" in row or word_class == "term"
    categories = tuple(map(Category.parse, _strings(row, "categories"))) if has_categories else ()
    meaning = read(row[word_class])
    trial = apply(instantiate(meaning), *_CLASSES[word_class])
    for use in [close(trial, c) for c in categories] if word_class == "term" else [trial]:
        formula = tidy(reduce(use))
        if free_variables(formula) or not is_first_order(formula):
            raise ValueError(f"as a {word_class}, '{row[word_class]}' gives no closed formula")
    return Entry(word_class, categories, meaning)
