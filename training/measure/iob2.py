"""Reads Universal NER's files, which have a line for each word: its number, itself and its tag."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from spacy_ccg.formats.source import FormatError, read_lines


class Sentence(NamedTuple):
    words: list[str]
    tags: list[str]


def read_iob2(path: Path) -> Iterator[Sentence]:
    sentence = Sentence([], [])
    for number, line in enumerate([*read_lines(path), ""], 1):
        if not line.strip():
            if sentence.words:
                yield sentence
            sentence = Sentence([], [])
        elif not line.startswith("#"):
            position, *fields = line.split("\t")
            if not position.strip().isdigit() or len(fields) < 2:
                raise FormatError(path, number, "expected a number, a tab and a word, then its tag")
            sentence.words.append(fields[0])
            sentence.tags.append(fields[1].strip())
