"""Penn trees of rare constructions, drawn from the grammar in `patterns.txt`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from random import Random

from ..convert.node import Node
from ..convert.penn import parse_penn

_GRAMMAR = Path(__file__).with_name("patterns.txt")
_REFERENCE = re.compile(r"<([A-Z-]+)>")
_LEAF = re.compile(r"([^\s()]+)/([^\s()]+)")
_WORD_LIST = re.compile(r"([A-Z]+): (.*)")


@cache
def _rules() -> dict[str, list[str]]:
    lines = _GRAMMAR.read_text(encoding="utf-8").replace("\n ", " ").splitlines()
    rules = {}
    for line in lines:
        if line and not line.startswith("#"):
            name, _, body = line.partition(" = ")
            if listed := _WORD_LIST.fullmatch(body):
                rules[name] = [f"({listed[1]} {word})" for word in listed[2].split()]
            else:
                rules[name] = _LEAF.sub(r"(\2 \1)", body).split("|")
    return rules


def _expand(name: str, random: Random) -> str:
    return _REFERENCE.sub(lambda found: _expand(found[1], random), random.choice(_rules()[name]))


def _spell(root: Node) -> None:
    words = list(root.leaves())
    for word, following in zip(words, words[1:], strict=False):
        if word.word == "a" and following.word[0] in "aeio":
            word.word = "an"
    is_headline = words[-1].label != "."
    for position, word in enumerate(words):
        if position == 0 or (is_headline and word.label != "IN"):
            word.word = word.word[0].upper() + word.word[1:]


def pattern_trees(count: int, seed: int = 0) -> Iterator[Node]:
    random = Random(seed)
    for root in parse_penn(_expand("SENTENCE", random) for _ in range(count)):
        _spell(root)
        yield root
