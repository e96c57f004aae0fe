"""Makes the table that proofs use from WordNet: `python -m training.data.wordnet_table --help`."""

import gzip
import json
from collections import Counter
from pathlib import Path
from typing import Annotated, Any

import typer

from spacy_ccg.formats.source import replacing
from spacy_ccg.logic.wordnet import TABLE, VERSION

from ..runs.command import run_command
from .wordnet import Sense, Synset, WordNet

KINDS = {"noun": "noun", "verb": "verb", "adj": "adjective", "adv": "adverb"}
_ANTONYM, _SIMILAR = "!", "&"
_SEXES = ("male", "female")


def _above(synset: Synset, offsets: dict[str, list[int]]) -> list[int]:
    if synset.is_satellite:
        # Adjectives have no hypernyms, but a satellite implies the head of its cluster.
        return [pointer.offset for pointer in synset.pointers if pointer.symbol == _SIMILAR]
    # WordNet files a *male child* under *male* alone, but he is a child too.
    phrases = (word.partition(" ") for word in synset.words)
    heads = [head for first, _, head in phrases if first in _SEXES and head in offsets]
    return synset.hypernyms + [offsets[head][0] for head in heads]


def _antonyms(synsets: dict[int, Synset]) -> dict[str, list[str]]:
    found: dict[str, set[str]] = {}
    for synset in synsets.values():
        for pointer in synset.pointers:
            if pointer.symbol == _ANTONYM:
                opposite = synsets[pointer.offset].words[pointer.target - 1]
                found.setdefault(synset.words[pointer.source - 1], set()).add(opposite)
    return {word: sorted(found[word]) for word in sorted(found) if word.islower()}


def _entry(wordnet: WordNet, word_class: str, counts: Counter[Sense]) -> dict[str, Any]:
    synsets = {synset.offset: synset for synset in wordnet.synsets(word_class)}
    numbers = {offset: str(number) for number, offset in enumerate(synsets)}
    index = wordnet.senses(word_class)
    above = [_above(synset, index) for synset in synsets.values()]
    senses = {
        word: " ".join(
            f"{numbers[offset]}:{counts[Sense(word, word_class, rank)]}"
            for rank, offset in enumerate(offsets, 1)
            # With a capital the word is a name, and in a formula a name is a constant.
            if word in synsets[offset].words
        )
        for word, offsets in index.items()
    }
    return {
        "senses": {word: found for word, found in senses.items() if found},
        "hypernyms": [" ".join(numbers[offset] for offset in offsets) for offsets in above],
        "antonyms": _antonyms(synsets),
    }


def build_table(
    wordnet: Annotated[Path, typer.Option(help="The folder of WordNet's database files.")],
    output: Path = TABLE,
) -> None:
    """Write each word class's senses, hypernyms and antonyms, with WordNet's notice."""
    source = WordNet(wordnet)
    counts = source.sense_counts()
    try:
        classes = {kind: _entry(source, name, counts) for name, kind in KINDS.items()}
    except LookupError as error:
        raise ValueError(f"The files in {wordnet} point to a missing entry: {error}") from None
    table = {"version": VERSION, "notice": source.notice().splitlines(), "classes": classes}
    with replacing(output) as draft:
        # Without the time in its header, the file is the same from one run to the next.
        draft.write_bytes(gzip.compress(json.dumps(table, separators=(",", ":")).encode(), mtime=0))
    print(f"Wrote {output.stat().st_size:,} bytes to {output}")


if __name__ == "__main__":
    run_command(build_table)
