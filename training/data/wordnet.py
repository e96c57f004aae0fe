"""Reads WordNet's database files, as its manual page wndb(5) describes them."""

from collections import Counter
from collections.abc import Iterator
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from spacy_ccg.formats.source import FormatError, read_lines

WORD_CLASSES = ("noun", "verb", "adj", "adv")
# A sense key names its class by a digit. 5 is a satellite adjective.
_CLASS_OF_DIGIT = {"1": "noun", "2": "verb", "3": "adj", "4": "adv", "5": "adj"}
_HYPERNYM_POINTERS = ("@", "@i")
_NOTICE_INDENT = "  "


class Synset(NamedTuple):
    offset: int  # It identifies the synset within its word class.
    words: list[str]  # With their capitals, and with spaces between the parts of a compound.
    hypernyms: list[int]  # Offsets in the same word class.
    is_satellite: bool  # An adjective that is a shade of another, as *huge* is of *large*.
    pointers: list["Pointer"]


class Pointer(NamedTuple):
    symbol: str  # Such as "!" for an antonym.
    offset: int
    source: int  # The number of a word in each synset, from 1, or 0 for the whole of it.
    target: int


class Sense(NamedTuple):
    word: str
    word_class: str
    rank: int  # From 1, the commonest first.


class WordNet(NamedTuple):
    """A folder that holds `data.noun`, `noun.exc` and the like."""

    folder: Path

    def notice(self) -> str:
        """The licence, which opens each data file and must go with anything made from it."""
        lines = read_lines(self.folder / "data.verb")
        numbered = takewhile(lambda line: line.startswith(_NOTICE_INDENT), lines)
        return "\n".join(line.strip().partition(" ")[2] for line in numbered)

    def synsets(self, word_class: str) -> Iterator[Synset]:
        path = self.folder / f"data.{word_class}"
        for number, line in enumerate(read_lines(path), 1):
            if line.strip() and not line.startswith(_NOTICE_INDENT):
                try:
                    yield _read_synset(line)
                except (ValueError, IndexError):
                    raise FormatError(path, number, "expected a synset of WordNet") from None

    def senses(self, word_class: str) -> dict[str, list[int]]:
        """The offsets of each word's synsets, the commonest first. The words are in lower case."""
        path = self.folder / f"index.{word_class}"
        found = {}
        for number, line in enumerate(read_lines(path), 1):
            if line.strip() and not line.startswith(_NOTICE_INDENT):
                try:
                    word, _, size, *fields = line.split()
                    found[_spaced(word)] = [int(fields[i]) for i in range(-int(size), 0)]
                except (ValueError, IndexError):
                    raise FormatError(path, number, "expected a word and its synsets") from None
        return found

    def exceptions(self, word_class: str) -> dict[str, list[str]]:
        """The base forms of each irregular form."""
        found: dict[str, list[str]] = {}
        for _, (form, *bases) in self._rows(f"{word_class}.exc", "a form and its base forms", 2):
            found.setdefault(_spaced(form), []).extend(map(_spaced, bases))
        return found

    def counts(self) -> dict[str, Counter[str]]:
        """For each word class, how often each word occurs in the sense-tagged corpus."""
        found: dict[str, Counter[str]] = {word_class: Counter() for word_class in WORD_CLASSES}
        for sense, count in self.sense_counts().items():
            found[sense.word_class][sense.word] += count
        return found

    def sense_counts(self) -> Counter[Sense]:
        name, expected = "cntlist.rev", "a sense key, a sense number and a count"
        found: Counter[Sense] = Counter()
        for number, (key, rank, *_, count) in self._rows(name, expected, 3):
            word, _, sense = key.partition("%")
            if sense[:1] not in _CLASS_OF_DIGIT or not (rank + count).isdecimal():
                raise FormatError(self.folder / name, number, f"expected {expected}")
            found[Sense(_spaced(word), _CLASS_OF_DIGIT[sense[0]], int(rank))] += int(count)
        return found

    def _rows(self, name: str, expected: str, fewest: int) -> Iterator[tuple[int, list[str]]]:
        for number, line in enumerate(read_lines(self.folder / name), 1):
            if fields := line.split():
                if len(fields) < fewest:
                    raise FormatError(self.folder / name, number, f"expected {expected}")
                yield number, fields


def _spaced(word: str) -> str:
    return word.replace("_", " ")


def _read_synset(line: str) -> Synset:
    offset, _, kind, size, *fields = line.partition(" | ")[0].split()
    words_end = 2 * int(size, 16)
    # An adjective may end in a mark of its position, such as "(p)".
    words = [_spaced(word.partition("(")[0]) for word in fields[:words_end:2]]
    pointers = [
        Pointer(fields[i], int(fields[i + 1]), *divmod(int(fields[i + 3], 16), 256))
        for i in range(words_end + 1, words_end + 1 + 4 * int(fields[words_end]), 4)
    ]
    hypernyms = [pointer.offset for pointer in pointers if pointer.symbol in _HYPERNYM_POINTERS]
    return Synset(int(offset), words, hypernyms, kind == "s", pointers)
