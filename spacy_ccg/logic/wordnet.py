"""Synonyms, hypernyms and antonyms, from a table that is made from WordNet 3.0.

The table is JSON under gzip. For each word class it has three members:

    senses     each word's synsets, the commonest first, as NUMBER:COUNT in the tagged corpus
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
# A sense is trusted if it is at least this common beside the word's commonest. Rare senses prove
# too much: one sense of *dog* is a kind of person. A synonym that is implied may have a rarer one,
# and a hypernym any, since the other word picks it out, as *guitar* does for *instrument*.
IMPLYING_SHARE = 0.15
SYNONYM_SHARE = 0.05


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
def senses(word: Word, share: float = 0.0) -> frozenset[int]:
    """The word's synsets that are common enough. An unknown word has none."""
    entry = read_table(TABLE)[word.kind]["senses"].get(word.lemma, "")
    pairs = (map(int, sense.split(":")) for sense in entry.split())
    # Most senses never occur in the corpus, and then only their order tells them apart.
    weights = {synset: count + 1 / rank for rank, (synset, count) in enumerate(pairs, 1)}
    least = share * max(weights.values(), default=0)
    return frozenset(synset for synset, weight in weights.items() if weight >= least)


@lru_cache(maxsize=10_000)
def _ancestors(word: Word) -> frozenset[int]:
    hypernyms = read_table(TABLE)[word.kind]["hypernyms"]
    found: set[int] = set()
    waiting = list(senses(word, IMPLYING_SHARE))
    while waiting:
        above = set(map(int, hypernyms[waiting.pop()].split())) - found
        found |= above
        waiting += above
    return frozenset(found)


def relation(word: Word, other: Word) -> str | None:
    """What `other` is to `word`: a "synonym", a "hypernym", an "antonym" or none of them."""
    if word.kind != other.kind or word == other:
        return None
    opposites = read_table(TABLE)[word.kind]["antonyms"].get(word.lemma, ())
    if other.lemma in opposites:
        return "antonym"
    if implied := _implication(word, other):
        return implied
    # WordNet opposes *small* only to *large*, but whatever is big or huge is large.
    if word.kind != "adjective" or _implication(other, word):
        return None
    is_opposed = any(_implication(other, Word(opposite, word.kind)) for opposite in opposites)
    return "antonym" if is_opposed else None


def _implication(word: Word, other: Word) -> str | None:
    if senses(word, IMPLYING_SHARE) & senses(other, SYNONYM_SHARE):
        return "synonym"
    return "hypernym" if _ancestors(word) & senses(other) else None
