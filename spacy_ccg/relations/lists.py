"""Lists against appositions.

The grammar gives *wheat, barley and oats* and *Ana, a nurse and mother* one analysis. They differ
in their items: those of a list are alike, and an appositive is of another sort than its anchor.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from itertools import pairwise
from typing import NamedTuple

from ..grammar.scheme import ENGLISH
from . import words
from .constituents import Constituents, Join
from .graph import Constituent


class Apposition(NamedTuple):
    """Two phrases that name one thing, as in *Ana, the mayor*."""

    anchor: Constituent
    appositive: Constituent


class _Sort(Enum):
    NAME = auto()
    NUMBER = auto()
    DATE = auto()
    COMMON = auto()


@dataclass(slots=True)
class _Item:
    word: int
    phrase: Constituent  # Without what it shares with other items.
    link: str  # The punctuation mark that joins it to the item before, or "and" for a conjunction.
    sort: _Sort
    is_plural: bool
    is_determined: bool


def may_have_appositions(tree: Constituents) -> bool:
    """Most sentences join no noun phrases, and need no `Series`."""
    for join in tree.joins:
        if ENGLISH.is_nominal(join.node.category):
            return True
    return bool(tree.changed) and any(node.rule == "ltc" for node in tree.changed)


class Series:
    """Reads each run of noun phrases that marks and conjunctions join."""

    def __init__(
        self, tree: Constituents, lower: Sequence[str], spellings: Sequence[str], pos: Sequence[str]
    ) -> None:
        self.tree, self.words, self.spellings, self.pos = tree, lower, spellings, pos
        # For each word that is no item in its own right, the item that it belongs to. Beside the
        # appositives, these are the later parts of a date or an address, and *etc*.
        self.anchors: dict[int, int] = {}
        self.appositions: list[Apposition] = []
        self._joins = {
            join.right.heads[0]: join
            for join in tree.joins
            if ENGLISH.is_nominal(join.node.category)
        }
        pairs = [
            pair
            for whole in dict.fromkeys(join.node.projection() for join in self._joins.values())
            if self._may_have_pairs(whole.heads)
            for items in self._runs(whole.heads)
            for pair in self._pairs(items)
        ]
        for anchor, later in pairs:
            self.anchors |= dict.fromkeys((item.word for item in later), anchor.word)
        if pairs:
            tree.set_apart([item.word for item in later] for _, later in pairs)
        for anchor, later in pairs:
            if self._is_description(anchor, later):
                phrase = self._joins[later[0].word].right if later[1:] else later[0].phrase
                self.appositions.append(Apposition(anchor.phrase, phrase))
        self.appositions += self._attached()

    def _may_have_pairs(self, heads: tuple[int, ...]) -> bool:
        """Conjunctions alone, as in *tea and rum*, make a plain list unless it ends in *etc*."""
        for head in heads[1:]:
            join = self._joins.get(head)
            if join and ENGLISH.is_punctuation(join.mark.category):
                return True
            if self.words[head] in words.LIST_ENDINGS:
                return True
        return False

    def _runs(self, heads: tuple[int, ...]) -> Iterator[list[_Item]]:
        """A semicolon begins a new run."""
        items: list[_Item] = []
        for head in heads:
            item = self._item(head, self._joins.get(head))
            if items and item.link in ("", ";"):
                yield items
                items = []
            items.append(item)
        yield items

    def _item(self, i: int, join: Join | None) -> _Item:
        phrase = self.tree.leaves[i]
        while (parent := phrase.governing_parent()) and not (
            parent.category.conj or parent.rule == "coord"
        ):
            phrase = parent
        link, start = "", phrase.start
        if join:
            is_mark = ENGLISH.is_punctuation(join.mark.category)
            link = self.words[join.mark.start] if is_mark else "and"
            start = min(start, join.right.start)
        else:
            start = phrase.projection().start
        is_determined = any(
            ENGLISH.is_determiner(leaf.category) or self.words[leaf.start] in words.POSSESSIVES
            for leaf in self.tree.leaves[start:i]
        )
        tag = self.pos[i]
        is_plural = tag in ("NNS", "NNPS") if tag else self.words[i].endswith("s")
        return _Item(i, phrase, link, self._sort(i), is_plural, is_determined)

    def _sort(self, i: int) -> _Sort:
        word, tag = self.words[i], self.pos[i]
        is_capital = self.spellings[i][:1].isupper()
        if word in words.DAYS or (word in words.MONTHS and is_capital):
            return _Sort.DATE
        if tag == "CD" or word[:1].isdigit():
            return _Sort.DATE if i and self.words[i - 1] in words.MONTHS else _Sort.NUMBER
        is_name = tag in ("NNP", "NNPS") or (is_capital and (i > 0 or not tag) and tag != "PRP")
        return _Sort.NAME if is_name else _Sort.COMMON

    def _pairs(self, items: list[_Item]) -> Iterator[tuple[_Item, list[_Item]]]:
        """Each anchor, with the items that make up one phrase in apposition to it."""
        first, *rest = items
        if not rest:
            return
        last = items[-1]
        if self._is_enumerated(last) and self._is_enumerated(items[-2]):
            return
        if self.words[last.word] in words.LIST_ENDINGS:
            self.anchors[last.word] = items[-2].word
        elif words.LIST_ENDINGS.intersection(self.words[last.word + 1 : last.word + 2]) - {"on"}:
            return
        elif all(item.link != "and" for item in rest):
            if not self._is_bare_list(items):
                yield from ((first, [item]) for item in rest)
        elif rest[0].link != "and" and self._sums_up(first, rest):
            yield first, rest
        else:
            conjunction = max(item.word for item in rest if item.link == "and")
            for before, item in pairwise(items):
                if item.link != "and" and self._is_aside(before, item, item.word > conjunction):
                    yield before, [item]

    def _is_enumerated(self, item: _Item) -> bool:
        """Whether it has a label like *(b)*."""
        around = self.words[max(0, item.phrase.start - 3) : item.word]
        return any(mark == ")" and len(label) < 5 for label, mark in pairwise(around))

    def _is_bare_list(self, items: list[_Item]) -> bool:
        """One with no conjunction, as in *bread, milk, eggs*."""
        first = items[0]
        if any(item.sort is not first.sort or item.link != "," for item in items[1:]):
            return False
        if first.sort is _Sort.COMMON and len(items) == 2:
            return not any(item.is_determined or self._is_modified(item) for item in items)
        if first.sort is _Sort.NAME:
            before = self.words[first.phrase.start - 1] if first.phrase.start else ""
            if before in words.PLACE_PREPOSITIONS or any(map(self._is_modified, items)):
                return False
        return len(items) > 2

    def _sums_up(self, first: _Item, rest: list[_Item]) -> bool:
        """Whether the first item names the same as all the others together."""
        if rest[0].link != ",":
            return True
        sorts = {item.sort for item in rest}
        if first.sort is _Sort.NAME:  # *Ana, a nurse and mother*.
            if sorts != {_Sort.COMMON} or any(item.is_plural for item in rest):
                return False
            last = rest[-1]
            if self.words[last.phrase.start - 2] == "," and len(rest) == 2:
                return False
            is_shared = rest[0].is_determined and not last.is_determined
            is_closed = self._after(last.phrase.projection()) == ","
            is_long = last.phrase.projection().end > last.word + 1
            return is_shared or is_closed or (is_long and not last.is_determined)
        if first.sort is not _Sort.COMMON or not first.is_plural:
            return False
        before = self.words[first.phrase.projection().start : first.word]
        if sorts == {_Sort.NAME}:  # *Her sons, Bo and Carl*.
            return bool(before)
        is_counted = any(words.COUNTS.get(word) == len(rest) for word in before)
        return is_counted and not any(self._is_counted(item) for item in rest)

    def _is_aside(self, before: _Item, item: _Item, is_after_list: bool) -> bool:
        """Whether an item among those of a list only describes the one before it."""
        if item.link != ",":
            return True
        if item.sort is _Sort.NUMBER:
            return before.sort in (_Sort.DATE, _Sort.NAME)
        if is_after_list:
            return _Sort.NAME in (before.sort, item.sort) or item.is_determined
        describes = item.sort is _Sort.COMMON and item.is_determined and not item.is_plural
        return describes and before.sort is _Sort.NAME and self._after(item.phrase) == ","

    def _is_description(self, anchor: _Item, later: list[_Item]) -> bool:
        """*May 4, 1961* and *Austin, Texas* are one thing each, but say nothing about it."""
        item = later[0]
        if anchor.link == "and" and item.is_plural and not anchor.is_plural:
            return False  # *Bo and Carl, two cooks* says nothing of Carl alone.
        word = self.words[item.word]
        if item.sort is _Sort.NUMBER and len(word) == 4 and word.isdigit():
            return False  # The year of a citation.
        if {anchor.sort, item.sort} <= {_Sort.DATE, _Sort.NUMBER}:
            return False
        if anchor.sort is item.sort is _Sort.NAME:
            return item.is_determined or self._is_modified(item)
        return True

    def _attached(self) -> Iterator[Apposition]:
        """Those that a type-changing rule made of a comma and a noun phrase."""
        for node in self.tree.changed:
            if node.rule == "ltc" and node.category.base == "NP" and node.head and node.parent:
                host = node.parent.head
                if host and host is not node and ENGLISH.is_nominal(node.head.category):
                    anchor = replace(self._item(host.heads[-1], None), phrase=host)
                    item = self._item(node.heads[0], None)
                    if self._is_description(anchor, [item]):
                        yield Apposition(host, node.head)

    def _is_modified(self, item: _Item) -> bool:
        """By what follows it."""
        return item.phrase.without_punctuation().end > item.word + 1

    def _is_counted(self, item: _Item) -> bool:
        before = self.words[item.phrase.start : item.word]
        return any(
            word in words.COUNTS or word in ("a", "an", "one") or word.isdigit() for word in before
        )

    def _after(self, phrase: Constituent) -> str:
        """The word that follows a phrase, or the mark that it has absorbed."""
        end = phrase.without_punctuation().end
        return self.words[end] if end < len(self.words) else ""
