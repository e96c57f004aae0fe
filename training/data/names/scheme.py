"""The kinds of name, and a sentence with its names.

Extents and kinds follow Universal NER, and the labels are spaCy's. Corpora often say less than the
scheme asks, so a name has a set of kinds, of which one is right.
"""

from typing import NamedTuple

Kinds = frozenset[str]

LABELS = ("PERSON", "ORG", "GPE", "LOC", "MISC")
PERSON, ORG, GPE, LOC, MISC = (frozenset([label]) for label in LABELS)
PLACE = GPE | LOC
ANY = frozenset(LABELS)


class Name(NamedTuple):
    start: int
    end: int
    kinds: Kinds
    is_sure: bool = True  # If not, any part of it may be a name of those kinds, or none.


class Passage(NamedTuple):
    """Text as a corpus has it. Its names are placed by character, and may overlap."""

    text: str
    names: list[Name]


class Sentence(NamedTuple):
    """Our tokenizer's words. Its names are placed by word."""

    words: list[str]
    names: list[Name]

    def marked(self) -> set[int]:
        return {index for name in self.names for index in range(name.start, name.end)}

    def spelling(self, name: Name) -> str:
        """What a name is looked up by."""
        return " ".join(self.words[name.start : name.end]).lower().replace(".", "")


def is_capitalised(word: str) -> bool:
    """A capital anywhere will do, as in "iPod"."""
    return word != word.lower()
