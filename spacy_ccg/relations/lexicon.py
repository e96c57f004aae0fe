"""English base forms and irregular forms, from a table that is made from WordNet.

For each word class the table has `words`, the commonest first, `counts` for as many of them as
occur in WordNet's tagged corpus, and `irregular`. The first two are joined by spaces, which loads
much faster than a list.
"""

import json
from functools import cache
from pathlib import Path
from typing import Any, Literal, NamedTuple

TABLE = Path(__file__).with_name("lexicon.json")
VERSION = 1

WordClass = Literal["noun", "verb", "adj", "adv"]


class Lexicon(NamedTuple):
    """The words of one class, in lower case."""

    counts: dict[str, int]  # Every base form, with how often it occurs, which may be never.
    irregular: dict[str, str]  # The base form of each irregular form.


@cache
def read_table(path: Path) -> dict[str, Any]:
    table = json.loads(path.read_bytes())
    if table.get("version") != VERSION:
        raise ValueError(
            f"{path} is a lemma table of format {table.get('version')}, but this release of "
            f"spacy_ccg reads format {VERSION}. Reinstall spacy_ccg."
        )
    return table["classes"]


@cache
def lexicon(word_class: WordClass) -> Lexicon:
    entry = read_table(TABLE)[word_class]
    words = entry["words"].split()
    counts = dict.fromkeys(words, 0)
    counts.update(zip(words, map(int, entry["counts"].split()), strict=False))
    return Lexicon(counts, entry["irregular"])
