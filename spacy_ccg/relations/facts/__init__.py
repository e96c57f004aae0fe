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


def facts_of(sentences: list[Structure]) -> list[list[Statement]]:
    """The facts of each sentence, in the order of their predicates.

    Each stage takes all the sentences in turn, since code is quicker while the CPU has it cached.
    """
    frames = list(map(frames_of, sentences))
    trimmers = list(map(Trimmer, sentences, frames))
    stances = list(map(Stances, sentences, frames))
    verbless = list(map(_verbless_facts, sentences, stances, trimmers))
    found = list(map(clause_facts, sentences, frames, stances, trimmers))
    for facts, others in zip(found, verbless, strict=True):
        if others:
            facts[:] = sorted(others + facts, key=attrgetter("word"))
    return found


def _verbless_facts(s: Structure, stances: Stances, trimmer: Trimmer) -> list[Statement]:
    found = descriptions(s, stances, trimmer)
    found += belongings(s, stances, trimmer)
    found += examples(s, stances, trimmer)
    return _each_once(s, found) if len(found) > 1 else found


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

    [statements] = facts_of([Structure(analysis)])
    for statement in statements:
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
