"""A sentence on its way from a reader or the parser to a writer."""

import re
from collections.abc import Iterable, Iterator, Sequence
from enum import Flag
from typing import NamedTuple

from ..grammar.analysis import Analysis
from ..grammar.dependencies import Dep
from ..grammar.derivation import fragments
from ..grammar.sentence import Supertags, TaggedSentence

# In a format without ids, this line comes before each of a sentence's parses but the first.
ALTERNATIVE = re.compile(r"# parse \d+")
MAX_WORDS = 100_000

_NO_TREE = fragments([])


class Part(Flag):
    """What a format can say about a sentence."""

    WORDS = 1
    CATEGORIES = 2
    DEPENDENCIES = 4
    DERIVATIONS = 8
    ALL = 15


class Entry(NamedTuple):
    """A sentence's parses, best first. Fields that `holds` does not name are blank in them."""

    id: str  # Empty if the source has none.
    parses: Sequence[Analysis]
    holds: Part
    tagged: TaggedSentence | None = None

    @classmethod
    def from_tagged(cls, tagged: TaggedSentence, id: str = "") -> "Entry":
        categories = [_best_category(row) for row in tagged.supertags()]
        best = Analysis(
            text=" ".join(tagged.words),
            words=tagged.words,
            pos=tagged.pos,
            categories=categories,
            tree=_NO_TREE,
            deps=(),
        )
        holds = Part.WORDS | Part.CATEGORIES if all(categories) else Part.WORDS
        return cls(id, [best], holds, tagged)

    def supertags(self) -> TaggedSentence:
        """The supertagger's categories, or else the best parse's with probability 1."""
        best = self.parses[0]
        rows = ([(category, 1.0)] if category else [] for category in best.categories)
        return self.tagged or TaggedSentence.from_supertags(best.words, best.pos, rows)


def _best_category(supertags: Supertags) -> str:
    return next((category for category, _ in supertags), "")


def gather(entries: Iterable[Entry]) -> Iterator[Entry]:
    """Join the neighbours that are parses of one sentence."""
    held: Entry | None = None
    for entry in entries:
        if held and held.id == entry.id and _same_words(held, entry):
            held = held._replace(parses=[*held.parses, *entry.parses])
            continue
        if held:
            yield held
        held = entry
    if held:
        yield held


def _same_words(a: Entry, b: Entry) -> bool:
    first, second = a.parses[0].words, b.parses[0].words
    if Part.WORDS in a.holds:
        return first == second
    # A file of dependencies leaves blank the words that are in none, so a blank matches any word.
    return all(x == y or not x or not y for x, y in zip(first, second, strict=False))


class DependencyRows:
    """Pieces a sentence together from a format that lists only its dependencies."""

    def __init__(self, length: int | None = None) -> None:
        if length is not None and length > MAX_WORDS:
            raise ValueError(f"a sentence may have {MAX_WORDS:,} words, not {length:,}")
        self._length = length
        self._words: dict[int, str] = {}
        self._deps: list[Dep] = []

    def add(self, dep: Dep, head: str, argument: str) -> None:
        for index, word in (dep.head, head), (dep.argument, argument):
            if not 0 <= index < (self._length or MAX_WORDS):
                raise ValueError(f"the index of {word!r} lies outside the sentence")
            if self._words.setdefault(index, word) != word:
                raise ValueError(f"{word!r} has the same index as {self._words[index]!r}")
        self._deps.append(dep)

    def entry(self, id: str) -> Entry:
        length = self._length or max(self._words, default=0) + 1
        words, blank = [self._words.get(i, "") for i in range(length)], [""] * length
        analysis = Analysis(
            text="", words=words, pos=blank, categories=blank, tree=_NO_TREE, deps=self._deps
        )
        return Entry(id, [analysis], Part.DEPENDENCIES)
