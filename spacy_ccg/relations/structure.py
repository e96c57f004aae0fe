"""A parse indexed for the questions that relations and predicates ask of it."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..chart.parse import Parse
from ..grammar.analysis import Analysis
from ..grammar.category import Category
from ..grammar.dependencies import Dep
from ..grammar.scheme import ENGLISH
from . import words
from .constituents import Constituent, Constituents
from .slots import Kind, is_verb, slot_kinds

_SPOKEN_SIGNS = frozenset("&%#@§")  # Unicode counts these as punctuation.


class Apposition(NamedTuple):
    """Two phrases that name one thing, as in *Ana, the mayor*. The items of a list are none."""

    anchor: Constituent
    appositive: Constituent


class Structure:
    """Words are named by their index. Part-of-speech tags are used where there are any."""

    def __init__(self, analysis: Analysis) -> None:
        self.words = [word.lower().replace("’", "'") for word in analysis.words]
        self.spellings = analysis.words
        self.pos = analysis.pos
        self.tree = Constituents(analysis.tree)
        self.categories = [leaf.category for leaf in self.tree.leaves]
        self.kinds = [slot_kinds(category) for category in self.categories]
        self.deps = list(self._without_appositives(analysis))
        self._by_head: defaultdict[int, list[Dep]] = defaultdict(list)
        for dep in self.deps:
            self._by_head[dep.head].append(dep)

        self.appositions = [
            Apposition(*found.conjuncts) for found in self.tree.coordinations if found.is_apposition
        ]

    @classmethod
    def from_parse(cls, parse: Parse, words: Sequence[str], pos: Sequence[str]) -> "Structure":
        return cls(parse.analysis(words, pos))

    def _without_appositives(self, analysis: Analysis) -> Iterator[Dep]:
        """Both halves of an apposition fill a slot, but they name one thing. Keep the first."""
        anchors = {
            later: found.conjuncts[0].heads[0]
            for found in self.tree.coordinations
            if found.is_apposition and found.conjuncts[0].heads
            for later in found.conjuncts[1].heads
        }
        filled = {(dep.head, dep.slot, dep.argument) for dep in analysis.deps}
        for dep in analysis.deps:
            if (dep.head, dep.slot, anchors.get(dep.argument)) not in filled:
                yield dep

    def kind(self, dep: Dep) -> Kind:
        return self.kinds[dep.head].get(dep.slot, Kind.UNKNOWN)

    def wanted(self, dep: Dep) -> Category:
        """The category of the dependency's slot."""
        return self.categories[dep.head].arguments[dep.slot - 1]

    def takes(self, i: int, *kinds: Kind) -> Category | None:
        """The category of the word's first slot that is of one of these kinds."""
        slots = (slot for slot, kind in self.kinds[i].items() if kind in kinds)
        return self.categories[i].arguments[slot - 1] if (slot := next(slots, 0)) else None

    def filled(self, i: int, *kinds: Kind) -> list[Dep]:
        return [dep for dep in self._by_head.get(i, ()) if self.kind(dep) in kinds]

    def complements(self, i: int) -> list[Dep]:
        """What a function word introduces."""
        return (
            self.filled(i, Kind.CLAUSE)
            or self.filled(i, Kind.OPEN)
            or self.filled(i, Kind.OBJECT, Kind.NOUN, Kind.PREPOSITIONAL)
            or self.filled(i, Kind.FUNCTOR)
        )

    def is_punctuation(self, i: int) -> bool:
        """By its spelling too, since a colon or a bracket may be a functor."""
        word = self.words[i]
        if word[:1].isalnum() or word in _SPOKEN_SIGNS:
            return False
        if self.is_possessive(i):
            return False
        marks = all(c == "`" or unicodedata.category(c)[0] == "P" for c in word)
        return marks or ENGLISH.is_punctuation(self.categories[i])

    def is_possessive(self, i: int) -> bool:
        return self.words[i] in words.POSSESSIVES and bool(
            self.takes(i, Kind.OBJECT) and self.takes(i, Kind.DETERMINED, Kind.NOUN)
        )

    def is_coordinator(self, i: int) -> bool:
        return self.pos[i] == "CC" if self.pos[i] else self.words[i] in words.COORDINATORS

    def is_number(self, i: int) -> bool:
        return self.pos[i] == "CD" if self.pos[i] else self.words[i][:1].isdigit()

    def is_heading_determiner(self, i: int) -> bool:
        """One whose category makes it the head, as in *this year* used as an adverb."""
        return bool(self.takes(i, Kind.NOUN)) and (
            self.words[i] in words.DETERMINERS or self.is_possessive(i)
        )

    def is_auxiliary(self, i: int) -> bool:
        """*Help* and *keep* have an auxiliary's category, so the word counts as well."""
        phrase = self.takes(i, Kind.OPEN)
        if not (phrase and is_verb(self.categories[i]) and is_verb(phrase)):
            return False
        if len(self.kinds[i]) > 2 or self.takes(i, Kind.OBJECT):
            return False
        word = self.words[i]
        if word in words.BE:
            return phrase.feature != "b"
        if word in words.GET:
            return phrase.feature == "pss"
        if word in words.MODALS or self.pos[i] == "MD":
            return phrase.feature == "b"
        return word in words.AUXILIARIES or phrase.feature == "pt"

    def is_infinitival(self, i: int) -> bool:
        phrase = self.takes(i, Kind.OPEN)
        is_to = self.categories[i].feature == "to" or self.words[i] in words.INFINITIVAL
        return is_to and phrase is not None and phrase.feature == "b"

    def is_complementizer(self, i: int) -> bool:
        if not self.takes(i, Kind.CLAUSE, Kind.OPEN) or self.takes(i, Kind.MODIFIED):
            return False
        category = self.categories[i]
        if category.feature in ("em", "bem", "for", "poss"):
            return True
        is_clausal = category.feature == "qem" or category.base == "NP"
        return is_clausal and self.words[i] in words.COMPLEMENTIZERS

    def is_question_word(self, i: int) -> bool:
        return (
            self.categories[i].feature in ENGLISH.question_features
            and bool(self.takes(i, Kind.CLAUSE, Kind.OPEN))
            and not self.is_complementizer(i)
        )

    def asks_about(self, i: int, other: int) -> bool:
        """Whether `i` is a question word whose own clause holds `other`."""
        if other <= i or not self.is_question_word(i):
            return False
        node = self.tree.leaves[i]
        while not node.category.is_atomic and node.parent:
            node = node.parent
        return node.holds(other)

    def is_relative_pronoun(self, i: int) -> bool:
        clause = self.takes(i, Kind.CLAUSE, Kind.OPEN)
        if not (clause and self.takes(i, Kind.MODIFIED)) or self.is_punctuation(i):
            return False
        if self.takes(i, Kind.FUNCTOR, Kind.PREPOSITIONAL) and self.words[i] in words.WH_WORDS:
            return True  # Pied piping.
        has_gap = not clause.is_atomic and clause.feature == "dcl"
        return has_gap and ENGLISH.is_nominal(clause.argument) and not self.is_coordinator(i)
