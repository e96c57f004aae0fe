"""Sort the derivations of AUTO files by what can be made of them.

The tests read the raw line, since building every tree would take far longer than using a few.
"""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from pathlib import Path
from random import Random
from typing import NamedTuple

from spacy_ccg.formats.auto import auto_from_lines
from spacy_ccg.formats.source import FormatError, read_lines
from spacy_ccg.grammar.derivation import Tree
from spacy_ccg.grammar.scheme import ENGLISH

# In tokens, with the punctuation.
_SHORTEST, _SHORT, _MEDIUM, _LONGEST = 3, 11, 18, 28

_LEAF = re.compile(r"<L (\S+) (\S+)")
_MODAL_VERB_OBJECT = re.compile(r" MD \S+ \S+ \(<T S\[b\]\\NP \d 2> \(<L \(S\[b\]\\NP\)/NP ")
_FRONTED_OPENERS = ("(S/S)/", r"((S\NP)/(S\NP))/")
_NOUNS = ("N", "N/N")


class Pool(Enum):
    STATEMENT = auto()  # short
    SPOKEN = auto()  # short, with a pronoun
    QUESTION = auto()  # short
    COMMAND = auto()  # short
    CHATTY = auto()  # a statement of medium length, with a pronoun
    ENDS_IN_VERB = auto()  # short
    ENDS_IN_OBJECT = auto()  # short and transitive, with a noun at the end
    BARE_SUBJECT = auto()  # short and transitive, with a noun at the start
    PAST_TRANSITIVE = auto()
    HAS_GERUND = auto()
    HAS_MODAL = auto()  # a modal, a verb and its object
    FRONTED = auto()  # a phrase or a clause, and then a comma
    FRONTED_NOUNS = auto()  # the same, with a noun on each side of the comma


class _Leaf(NamedTuple):
    category: str
    pos: str


class _Line(NamedTuple):
    path: Path
    number: int
    text: str


class Pools:
    """Keeps a random sample of up to `size` lines for each pool."""

    def __init__(self, paths: Iterable[Path], random: Random, *, size: int) -> None:
        self._random = random
        self._lines: dict[Pool, list[_Line]] = defaultdict(list)
        self._drawn: Counter[Pool] = Counter()
        offered: Counter[Pool] = Counter()
        for line in _derivation_lines(paths):
            for pool in _pools_of(line.text):
                offered[pool] += 1
                if offered[pool] <= size:
                    self._lines[pool].append(line)
                elif (place := random.randrange(offered[pool])) < size:
                    self._lines[pool][place] = line

    def draw(self, *pools: Pool) -> Tree | None:
        """A derivation from one of the pools. None comes again before all of its pool have."""
        pool = self._random.choice(pools)
        lines = self._lines[pool]
        if not lines:
            return None
        place = self._drawn[pool] % len(lines)
        if place == 0:
            self._random.shuffle(lines)
        self._drawn[pool] += 1
        return _read(lines[place])


def _derivation_lines(paths: Iterable[Path]) -> Iterator[_Line]:
    for path in paths:
        for number, text in enumerate(read_lines(path), 1):
            if text.startswith("(<T S["):
                yield _Line(path, number, text)


def _read(line: _Line) -> Tree:
    # The header makes the reader take the line for our own dialect.
    header = "ID=1 PARSER=spacy_ccg"
    try:
        return next(auto_from_lines([header, line.text], line.path, scheme=ENGLISH))[1]
    except FormatError:
        raise FormatError(line.path, line.number, "this derivation is malformed") from None


def _pools_of(line: str) -> Iterator[Pool]:
    length = line.count("<L ")
    if not _SHORTEST <= length <= _LONGEST or "<L LRB " in line or "<L RRB " in line:
        return
    root = line.split(maxsplit=2)[1]
    if root in ("S[dcl]", r"S[b]\NP") and "<L , " in line:
        yield from _fronted_pools(line)
    if root == "S[dcl]":
        if "(<T S[ng]\\NP " in line:
            yield Pool.HAS_GERUND
        if " MD " in line and _MODAL_VERB_OBJECT.search(line):
            yield Pool.HAS_MODAL
        if length <= _MEDIUM and " PRP " in line:
            yield Pool.CHATTY
    if length > _SHORT or " : : " in line:
        return
    if root == "S[dcl]":
        yield from _statement_pools(line)
    elif root in ("S[q]", "S[wq]"):
        yield Pool.QUESTION
    elif root == r"S[b]\NP":
        yield Pool.COMMAND


def _fronted_pools(line: str) -> Iterator[Pool]:
    if not line.startswith(_FRONTED_OPENERS, line.find("<L ") + len("<L ")):
        return
    categories = [category for category, _ in _LEAF.findall(line)]
    comma = categories.index(",")
    before, after = categories[comma - 1], categories[comma + 1 : comma + 2]
    meets_noun = before == "N" and bool(after) and after[0] in _NOUNS
    yield Pool.FRONTED_NOUNS if meets_noun else Pool.FRONTED


def _statement_pools(line: str) -> Iterator[Pool]:
    yield Pool.SPOKEN if " PRP " in line else Pool.STATEMENT
    words = [_Leaf(*fields) for fields in _LEAF.findall(line) if fields[0] != "."]
    if not words or any(word.category in (",", "conj") for word in words):
        return
    if words[-1].category == r"S[dcl]\NP":
        yield Pool.ENDS_IN_VERB
    verb = next((word for word in words if word.category.startswith(r"(S[dcl]\NP)")), None)
    if verb and verb.category == r"(S[dcl]\NP)/NP":
        if words[-1].category == "N":
            yield Pool.ENDS_IN_OBJECT
        if words[0].category in _NOUNS:
            yield Pool.BARE_SUBJECT
        if verb.pos == "VBD":
            yield Pool.PAST_TRANSITIVE
