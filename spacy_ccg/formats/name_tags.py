"""Reads `.names` files, which hold names to train on.

A line has a word, a tab and its tag: `O`, `B-LABEL` or `I-LABEL`. Tags with `|` between them say
that the word has one of those, and `_` that its tag is unknown. A blank line ends a sentence.
"""

import re
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from .source import FormatError, PathLike, read_lines

SUFFIX = ".names"
_UNKNOWN = "_"
_TAG = re.compile(r"O|[BI]-\S+")
_MOST_CHOICES = 255


class NamedSentence(NamedTuple):
    words: list[str]
    choices: list[list[str]]  # The tags that each word may have, or none if it may have any.


def read_name_tags(path: PathLike) -> Iterator[NamedSentence]:
    sentence = NamedSentence([], [])
    for number, line in enumerate(chain(read_lines(path), [""]), 1):
        if not line.strip():
            if sentence.words:
                yield sentence
            sentence = NamedSentence([], [])
            continue
        word, _, field = (part.strip() for part in line.strip().partition("\t"))
        tags = [] if field == _UNKNOWN else field.split("|")
        if not all(map(_TAG.fullmatch, tags)) or len(tags) > _MOST_CHOICES:
            cause = f"expected a word, a tab and a tag such as O or B-PERSON, not {line[:60]!r}"
            raise FormatError(path, number, cause)
        sentence.words.append(word)
        sentence.choices.append(tags)


def format_name_tags(sentence: NamedSentence) -> str:
    rows = zip(sentence.words, sentence.choices, strict=True)
    return "".join(f"{word}\t{'|'.join(tags) or _UNKNOWN}\n" for word, tags in rows) + "\n"
