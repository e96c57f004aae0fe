"""A parse indexed for the questions that relations and predicates ask of it."""

from collections.abc import Iterable, Sequence
from operator import attrgetter

from ..chart.parse import DEPENDENCY, Parse
from ..grammar.analysis import Analysis
from ..grammar.category import Category
from .constituents import Constituents
from .graph import Edge, Edges, read_usages
from .lemmas import lemmatize
from .lists import Apposition, Series, may_have_appositions
from .slots import Kind
from .steps import steps_of

_VERB_TAGS = {"b": "VB", "ng": "VBG", "pt": "VBN", "pss": "VBN"}
_CATEGORY = attrgetter("category")

_Row = tuple[int, int, int, float]  # A dependency's head, slot, argument and probability.


class Structure:
    """Words are named by their index. Part-of-speech tags are used where there are any.

    `words` are in lower case, and `spellings` are as the text has them. `Edges` explains `own`,
    `modifiers`, `takers` and `filled`.
    """

    def __init__(self, analysis: Analysis) -> None:
        categories = [leaf.category.text for leaf in analysis.tree.leaves()]
        self._read_words(analysis.words, analysis.pos, categories)
        rows = [(dep.head, dep.slot, dep.argument, dep.probability) for dep in analysis.deps]
        self._read_derivation(Constituents(self.usages, steps_of(analysis.tree)), rows)

    @classmethod
    def from_parse(cls, parse: Parse, words: Sequence[str], pos: Sequence[str]) -> "Structure":
        """The quick way in, which builds no `Tree`."""
        self = cls.__new__(cls)
        self._read_words(words, pos, parse.categories.split(" "))
        tree = Constituents(self.usages, parse.steps.split(" "), parse.aside)
        self._read_derivation(tree, DEPENDENCY.iter_unpack(parse.deps))
        return self

    def _read_words(self, words: Sequence[str], pos: Sequence[str], categories: list[str]) -> None:
        self.spellings = list(words)
        self.words = list(map(str.lower, words))
        if "’" in "".join(words):
            self.words = [word.replace("’", "'") for word in self.words]
        self.pos = pos
        self.usages = read_usages(self.words, pos, categories)
        self.categories: list[Category] = list(map(_CATEGORY, self.usages))

    def _read_derivation(self, tree: Constituents, rows: Iterable[_Row]) -> None:
        self.tree = tree
        self.appositions: list[Apposition] = []
        if may_have_appositions(tree):
            series = Series(tree, self.words, self.spellings, self.pos)
            self.appositions = series.appositions
            if series.anchors:
                rows = _without_appositives(list(rows), series.anchors)
        # These two come after the appositives have been set apart.
        self.coordinations = tree.coordinations() if tree.joins else []
        self.attachments = tree.attachments() if tree.changed else []
        edges = Edges(rows, self.usages)
        self.deps, self.own, self.filled = edges.all, edges.own, edges.filled
        self.modifiers, self.takers = edges.modifiers, edges.takers

    def lemma(self, i: int) -> str:
        """Where the tag and the category disagree on whether it is a verb, the category wins."""
        use = self.usages[i]
        tag = use.tag
        if use.is_be:
            return "be"
        if use.is_verb and not tag.startswith(("V", "MD")):
            finite = "VBZ" if self.words[i].endswith("s") else "VBD"
            tag = _VERB_TAGS.get(use.category.feature, finite)
        return lemmatize(self.spellings[i], tag)

    def wanted(self, dep: Edge) -> Category:
        """The category of the dependency's slot."""
        return self.categories[dep.head].arguments[dep.slot - 1]

    def takes(self, i: int, *kinds: Kind) -> Category | None:
        """The category of the word's first slot that is of one of these kinds."""
        return self.usages[i].takes(*kinds)

    def complements(self, i: int) -> list[Edge]:
        """What a function word introduces."""
        for kinds in self.usages[i].complement_kinds:
            if found := self.filled(i, *kinds):
                return found
        return []

    def is_punctuation(self, i: int) -> bool:
        return self.usages[i].is_punctuation

    def is_possessive(self, i: int) -> bool:
        return self.usages[i].is_possessive

    def is_coordinator(self, i: int) -> bool:
        return self.usages[i].is_coordinator

    def is_number(self, i: int) -> bool:
        return self.pos[i] == "CD" if self.pos[i] else self.words[i][:1].isdigit()

    def is_heading_determiner(self, i: int) -> bool:
        return self.usages[i].is_heading_determiner

    def is_auxiliary(self, i: int) -> bool:
        return self.usages[i].is_auxiliary

    def is_infinitival(self, i: int) -> bool:
        return self.usages[i].is_infinitival

    def is_complementizer(self, i: int) -> bool:
        return self.usages[i].is_complementizer

    def is_question_word(self, i: int) -> bool:
        return self.usages[i].is_question_word

    def is_relative_pronoun(self, i: int) -> bool:
        return self.usages[i].is_relative_pronoun

    def asks_about(self, i: int, other: int) -> bool:
        """Whether `i` is a question word whose own clause holds `other`."""
        if other <= i or not self.usages[i].is_question_word:
            return False
        node = self.tree.leaves[i]
        while not node.category.is_atomic and node.parent:
            node = node.parent
        return node.holds(other)


def _without_appositives(rows: list[_Row], anchors: dict[int, int]) -> list[_Row]:
    """Both halves of an apposition fill a slot, but they name one thing. Keep the first."""
    named = set(anchors.values())
    filled = {(head, slot, argument) for head, slot, argument, _ in rows if argument in named}
    return [
        (head, slot, argument, probability)
        for head, slot, argument, probability in rows
        if argument not in anchors or (head, slot, anchors[argument]) not in filled
    ]
