"""Facts: a subject, a relation and its objects, which read as a short sentence."""

from collections.abc import Iterator
from operator import attrgetter
from typing import NamedTuple

from ...grammar.analysis import Analysis
from ..predicates import frames_of
from ..statements import Extent, Statement
from ..status import Stances
from ..structure import Structure
from .belonging import belongings
from .descriptions import descriptions
from .examples import examples
from .extents import Trimmer
from .wording import clause_facts


class WrittenFact(NamedTuple):
    """A fact with its text, for those who have an `Analysis` and no Doc."""

    statement: Statement
    subject: str | None
    relation: str
    objects: tuple[str, ...]


def facts_of(structure: Structure) -> list[Statement]:
    """The facts of a sentence, in the order of their predicates."""
    frames = frames_of(structure)
    trimmer = Trimmer(structure, frames)
    stances = Stances(structure, frames)
    verbless = descriptions(structure, stances, trimmer)
    verbless += belongings(structure, stances, trimmer)
    verbless += examples(structure, stances, trimmer)
    stated = clause_facts(structure, frames, stances, trimmer)
    if not verbless:
        return stated
    return sorted(_each_once(structure, verbless) + stated, key=attrgetter("word"))


def _each_once(s: Structure, found: list[Statement]) -> list[Statement]:
    """A sentence may name *President Reed* twice."""
    by_text: dict[tuple[str, ...], Statement] = {}
    for fact in found:
        parts = (" ".join(s.words[slice(*part)]) for part in (fact.subject, *fact.objects) if part)
        by_text.setdefault(tuple(parts), fact)
    return list(by_text.values())


def written_facts(analysis: Analysis) -> Iterator[WrittenFact]:
    words, spaces = analysis.words, _spaces(analysis)

    def text(extent: Extent) -> str:
        start, end = extent
        return "".join(words[i] + spaces[i] for i in range(start, end - 1)) + words[end - 1]

    for statement in facts_of(Structure(analysis)):
        yield WrittenFact(
            statement,
            text(statement.subject) if statement.subject else None,
            statement.relation_text(words, lambda i: not spaces[i]),
            tuple(map(text, statement.objects)),
        )


def _spaces(analysis: Analysis) -> list[str]:
    """What follows each word. It is one space where the text does not spell the words."""
    spaces, text, end = [], analysis.text, 0
    for word in analysis.words:
        start = text.find(word, end)
        if start < 0:
            return [" "] * len(analysis.words)
        spaces.append(text[end:start])
        end = start + len(word)
    return [*spaces[1:], ""]
