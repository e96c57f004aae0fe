"""Read grammars of Penn trees, and draw trees from them.

A rule is `NAME = choice | choice`, and may go on over indented lines. In a choice:

    3* ...            counts three times
    <NAME>            is replaced by one of that rule's choices
    <NAME:VBZ,VBD>    the same, with one of the values in place of each `@` in the choice
    word/TAG          is a leaf
    +word/TAG         is a leaf whose word is inflected to fit the tag
    #                 is a digit

`NAME = TAG: word word` lists leaves, which are inflected if the tag is `@`.
`NAME = verbs: verb noun noun, verb noun` lists verbs, each with its likely objects. A mass noun
ends in `*`, and a verb that is seldom a noun in `!`. That makes NAME (*signs the treaty*),
NAME-BARE (*signs treaty*) and NAME-NOUN, which has the verb as a noun (*file uploads*).

The rules after a line `[topic]` hold for that topic alone. Each tree keeps to one topic.
"""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from random import Random

from .inflect import inflect

Rules = Mapping[str, Sequence[str]]

_FILES = (
    "patterns.txt",
    "ambiguities.txt",
    "boundaries.txt",
    "speech.txt",
    "contracts.txt",
    "lists.txt",
    "vocabulary.txt",
)
_SHARED = ""  # the topic of the rules that hold for all
_REFERENCE = re.compile(r"<([A-Z-]+)(?::([^>]+))?>")
_LEAF = re.compile(r"([^\s()]+)/([^\s()]+)")
_WORD_LIST = re.compile(r"([A-Z]+|@): (.*)")
_WEIGHTED = re.compile(r"\s*(?:(\d+)\*)?(.*)")
_LEMMA = re.compile(r"\(([A-Z]+) \+([a-z]+)\)")
_DIGITS = re.compile("#+")


def _verb_rules(name: str, entries: str) -> dict[str, list[str]]:
    phrases, bare, compounds = [], [], []
    for entry, *nouns in map(str.split, entries.split(",")):
        verb = entry.removesuffix("!")
        for marked in nouns:
            noun = marked.removesuffix("*")
            phrases.append(f"(@ +{verb}) <{'COUNTED' if noun == marked else 'MASS'}:{noun}>")
            bare.append(f"(@ +{verb}) (NP (NN {noun}))")
            if verb == entry:
                compounds.append(f"(NN {noun}) (@ +{verb})")
    return {name: phrases, f"{name}-BARE": bare, f"{name}-NOUN": compounds}


def _read_rule(line: str) -> dict[str, list[str]]:
    name, _, body = line.partition(" = ")
    if body.startswith("verbs: "):
        return _verb_rules(name, body.removeprefix("verbs: "))
    if listed := _WORD_LIST.fullmatch(body):
        tag, words = listed.groups()
        mark = "+" if tag == "@" else ""
        return {name: [f"({tag} {mark}{word})" for word in words.split()]}
    choices = []
    for choice in _LEAF.sub(r"(\2 \1)", body).split("|"):
        weight, text = _WEIGHTED.findall(choice)[0]
        choices += [text] * int(weight or 1)
    return {name: choices}


@cache
def _rules_by_topic() -> dict[str, dict[str, list[str]]]:
    topics: dict[str, dict[str, list[str]]] = {_SHARED: {}}
    for file in _FILES:
        rules = topics[_SHARED]
        text = (Path(__file__).with_name("grammars") / file).read_text(encoding="utf-8")
        for line in text.replace("\n ", " ").splitlines():
            if line.startswith("["):
                rules = topics.setdefault(line.strip("[]"), {})
            elif line and not line.startswith("#"):
                new = _read_rule(line)
                if repeated := new.keys() & rules.keys():
                    raise ValueError(f"{file}: the rule {min(repeated)} is stated twice")
                rules.update(new)
    return topics


class Templates:
    """Draws bracketed trees. The `overrides` replace the rules that have their names."""

    def __init__(self, random: Random, overrides: Rules | None = None) -> None:
        self._random = random
        topics = _rules_by_topic()
        self._topics: list[Rules] = [
            {**topics[_SHARED], **rules, **(overrides or {})}
            for topic, rules in topics.items()
            if topic != _SHARED
        ]

    def draw(self, name: str) -> str:
        text = self._expand(name, "", self._random.choice(self._topics))
        text = _DIGITS.sub(self._digits, text)
        return _LEMMA.sub(lambda leaf: f"({leaf[1]} {inflect(leaf[2], leaf[1])})", text)

    def _digits(self, marks: re.Match[str]) -> str:
        starts_word = marks.string[marks.start() - 1] == " "
        count = len(marks[0])
        lowest = 2 * 10 ** (count - 1) if starts_word else 0  # No leading 0, and no "1 days".
        return str(self._random.randrange(lowest, 10**count)).zfill(count)

    def _expand(self, name: str, values: str, rules: Rules) -> str:
        choice = self._random.choice(rules[name])
        if values:
            choice = choice.replace("@", self._random.choice(values.split(",")))
        return _REFERENCE.sub(lambda found: self._expand(found[1], found[2], rules), choice)
