"""The stretch of a sentence that stands as a part of a fact."""

from typing import NamedTuple

from .. import words
from ..graph import Constituent
from ..phrases import trim
from ..predicates import Filler, Frame
from ..slots import Kind
from ..statements import Extent
from ..structure import Structure
from .vocabulary import POSTPOSITIONS

_SETTING_OFF = frozenset([",", "(", "-", "--", "–", "—"])
_REMARKING = frozenset(["with", "like", "unlike", "which", "who", "whose", "where"])
_AT = frozenset(["in", "at", "on"])
_OPENING_QUOTES = frozenset(['"', "'", "`", "``", "“", "‘"])
_CLOSING_QUOTES = frozenset(['"', "'", "''", "”", "’"])
_LINKS = words.COORDINATORS | {",", ";", "/", "and/or"}
# *No boat that Ana sold sank* does not say that Ana sold no boat.
_OUTER_QUANTIFIERS = frozenset(["no", "every", "any", "all", "few", "most", "only", "neither"])


class _Aside(NamedTuple):
    """What is set off after a noun and has a fact of its own, as in *Ana, who sang*."""

    host: int
    start: int
    end: int


class Trimmer:
    """Shortens noun phrases by the asides that end them."""

    def __init__(self, s: Structure, frames: list[Frame]) -> None:
        self.s = s
        self._asides: list[_Aside] = []
        for frame in frames:
            for filler in frame.arguments:
                if filler.end < frame.word and s.words[filler.end] in _SETTING_OFF:
                    whole = s.tree.leaves[filler.word].projection()
                    if whole.holds(frame.word) and whole.category.base != "S":
                        self.add_aside(filler.word, filler.end, whole.end)

    def add_aside(self, host: int, start: int, end: int) -> None:
        self._asides.append(_Aside(host, start, end))

    def trim(self, head: int, start: int, end: int) -> Extent:
        for aside in self._asides:
            if head <= aside.host < aside.start < end and (aside.host == head or aside.end >= end):
                end = aside.start
        return start, end

    def extent(self, conjuncts: list[Filler], predicate: int) -> Extent:
        """That of one argument, or of a coordination of several, without a marker."""
        s, first, last = self.s, conjuncts[0], conjuncts[-1]
        start, end = first.start, last.end
        if s.categories[last.word].base != "S":
            if self._asides:
                _, end = self.trim(last.word, start, end)
            if end <= predicate:
                end = self._before_remark(last.word, end)
        if start < first.word and s.words[start] in ("and", "but"):
            start += 1
        elif len(conjuncts) > 1 and start and s.words[start - 1] in words.CORRELATIVES:
            start -= 1
        elif s.words[start] in _OUTER_QUANTIFIERS and start < first.word < predicate:
            start += s.tree.leaves[first.word].projection().holds(predicate)
        return start, end

    def _before_remark(self, head: int, end: int) -> int:
        """The end of the subject proper in *Acme, with ten plants, leads*."""
        s = self.s
        if s.words[end : end + 1] == [","]:
            for i in range(head + 1, end - 1):
                if s.words[i] == "," and s.words[i + 1] in _REMARKING:
                    return i
        return end


def with_marker(s: Structure, extent: Extent, marker: int | None, predicate: int) -> Extent:
    """Adds the preposition before a phrase, with its own modifiers: *only if*, *a day after*."""
    start, end = extent
    if marker == end and s.words[end] in POSTPOSITIONS:
        return start, end + 1
    if marker is None or marker >= start or marker < predicate < start:
        # *In the town where she lived* lends its preposition to the relative clause.
        is_adverbial = marker is not None and s.words[marker] in words.RELATIVE_ADVERBS
        return start - (is_adverbial and start > 0 and s.words[start - 1] in _AT), end
    has_open_quote = s.words[start - 1] in _OPENING_QUOTES and start - 1 > marker
    if has_open_quote and end < len(s.words) and s.words[end] in _CLOSING_QUOTES:
        end += 1
    start, node = marker, s.tree.leaves[marker]
    while (parent := node.parent) and parent.head is node and parent.rule in ("fa", "fc", "ba"):
        if parent.holds(predicate):
            break
        start, node = parent.start, parent
        if parent.rule == "ba" and parent.end > end:  # *From May to June*.
            _, end = trim(s, start, parent.end)
    if start - 1 > predicate and s.words[start - 1] in words.PARTICLES:  # *Up to ten days*.
        start -= s.takes(start - 1, Kind.PREPOSITIONAL) is not None
    while start < marker and s.is_punctuation(start):
        start += 1
    return start, end


def coordinated(s: Structure, frame: Frame) -> list[list[Filler]]:
    """The frame's arguments, with the conjuncts of each coordination together."""
    groups: list[list[Filler]] = []
    for filler in frame.arguments:
        if groups and _is_next_conjunct(s, groups[-1][-1], filler, frame.word):
            groups[-1].append(filler)
        else:
            groups.append([filler])
    return groups


def _is_next_conjunct(s: Structure, before: Filler, filler: Filler, predicate: int) -> bool:
    if before.role != filler.role or before.word < predicate < filler.word:
        return False
    if filler.marker == before.marker and (filler.role != "oblique" or filler.marker is not None):
        return True
    link = s.words[before.end : filler.start if filler.marker is None else filler.marker]
    return bool(link) and link[-1] in words.COORDINATORS and _LINKS.issuperset(link)


def holds_of_each(s: Structure, conjuncts: list[Filler]) -> bool:
    """Whether each conjunct can stand alone: they are joined by *and*, and share no word."""
    first, last = conjuncts[0], conjuncts[-1]
    for before, after in zip(conjuncts, conjuncts[1:], strict=False):
        if not {",", ";", "and"}.issuperset(s.words[before.end : after.start]):
            return False
        if after.start <= before.end:
            return False
    return first.marker is None and not (_shares(s, first) or _shares(s, last))


def _shares(s: Structure, conjunct: Filler) -> bool:
    """Whether its phrase has a word that all may share, as *ten* in *ten men and boys*."""
    node: Constituent | None = s.tree.leaves[conjunct.word]
    while node and len(node.heads) == 1:
        node = node.governing_parent()
    return node is None or conjunct.start < node.start or conjunct.end > node.end
