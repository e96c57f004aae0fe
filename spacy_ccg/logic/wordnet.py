"""Synonyms, hypernyms and antonyms, from a table that is made from WordNet 3.0.

The table is JSON under gzip. For each word class it has three members:

    senses     each word's synsets by number, the commonest first
    hypernyms  for each synset, those just above it
    antonyms   the opposites of each word that has any

Numbers are joined by spaces, which loads much faster than lists.
"""

import gzip
import json
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

TABLE = Path(__file__).with_name("wordnet.json.gz")
VERSION = 1
KINDS = ("noun", "verb", "adjective", "adverb")
# Rare senses prove too much: one sense of *dog* is a kind of person.
TRUSTED_SENSES = {"noun": 6, "verb": 3, "adjective": 3, "adverb": 2}


class Word(NamedTuple):
    lemma: str
    kind: str  # noun, verb, adjective or adverb


@cache
def read_table(path: Path) -> dict[str, Any]:
    table = json.loads(gzip.decompress(path.read_bytes()))
    if table.get("version") != VERSION:
        raise ValueError(
            f"{path} is a WordNet table of format {table.get('version')}, but this release of "
            f"spacy_ccg reads format {VERSION}. Reinstall spacy_ccg."
        )
    return table["classes"]


@lru_cache(maxsize=10_000)
def senses(word: Word) -> frozenset[int]:
    """The synsets in which the word is trusted. An unknown word has none."""
    numbers = read_table(TABLE)[word.kind]["senses"].get(word.lemma, "").split()
    return frozenset(map(int, numbers[: TRUSTED_SENSES[word.kind]]))


@lru_cache(maxsize=10_000)
def _ancestors(word: Word) -> frozenset[int]:
    hypernyms = read_table(TABLE)[word.kind]["hypernyms"]
    found: set[int] = set()
    waiting = list(senses(word))
    while waiting:
        above = set(map(int, hypernyms[waiting.pop()].split())) - found
        found |= above
        waiting += above
    return frozenset(found)


def relation(word: Word, other: Word) -> str | None:
    """What `other` is to `word`: a "synonym", a "hypernym", an "antonym" or none of them."""
    if word.kind != other.kind or word == other:
        return None
    if other.lemma in read_table(TABLE)[word.kind]["antonyms"].get(word.lemma, ()):
        return "antonym"
    if senses(word) & senses(other):
        return "synonym"
    return "hypernym" if _ancestors(word) & senses(other) else None
