"""A parse indexed for the questions that relations and predicates ask of it."""

from collections.abc import Iterable, Sequence

from ..chart.parse import Parse
from ..grammar.analysis import Analysis
from ..grammar.category import Category
from ..grammar.dependencies import Dep
from .constituents import Constituents, steps_of
from .lemmas import lemmatize
from .lists import Apposition, Series
from .slots import Kind
from .usage import usage
from .words import FUNCTION_WORDS

_VERB_TAGS = {"b": "VB", "ng": "VBG", "pt": "VBN", "pss": "VBN"}


class Structure:
    """Words are named by their index. Part-of-speech tags are used where there are any.

    `words` are in lower case, and `spellings` are as the text has them. For each word, `own` has
    the dependencies that it heads, `modifiers` those that modify it, and `takers` the others that
    it fills.
    """

    def __init__(self, analysis: Analysis) -> None:
        categories = [leaf.category.text for leaf in analysis.tree.leaves()]
        self._read_words(analysis.words, analysis.pos, categories)
        self._read_derivation(Constituents(self.categories, steps_of(analysis.tree)), analysis.deps)

    @classmethod
    def from_parse(cls, parse: Parse, words: Sequence[str], pos: Sequence[str]) -> "Structure":
        """The quick way in, which builds no `Tree`."""
        self = cls.__new__(cls)
        self._read_words(words, pos, parse.categories.split(" "))
        tree = Constituents(self.categories, parse.steps.split(" "), parse.aside)
        self._read_derivation(tree, parse.dependencies())
        return self

    def _read_words(self, words: Sequence[str], pos: Sequence[str], categories: list[str]) -> None:
        self.spellings = words
        self.words = list(map(str.lower, words))
        if "’" in "".join(words):
            self.words = [word.replace("’", "'") for word in self.words]
        self.pos = pos
        self.usages = [
            usage(word if word in FUNCTION_WORDS or not word[:1].isalnum() else "", tag, category)
            for word, tag, category in zip(self.words, pos, categories, strict=True)
        ]
        self.categories = [use.category for use in self.usages]
        self.kinds = [use.kinds for use in self.usages]

    def _read_derivation(self, tree: Constituents, deps: Iterable[Dep]) -> None:
        self.tree = tree
        self.deps = list(deps)
        self.appositions: list[Apposition] = []
        if tree.joins or tree.changed:
            series = Series(tree, self.words, self.spellings, self.pos)
            self.appositions = series.appositions
            if series.anchors:
                self._drop_appositives(series.anchors)
        # Most of these stay empty, and empty tuples cost nothing to make.
        self.own: list[tuple[Dep, ...]] = [()] * len(self.words)
        self.modifiers = self.own.copy()
        self.takers = self.own.copy()
        modified = Kind.MODIFIED
        for dep in self.deps:
            head, alone = dep.head, (dep,)
            self.own[head] += alone
            index = self.modifiers if self.kinds[head].get(dep.slot) is modified else self.takers
            index[dep.argument] += alone

    def _drop_appositives(self, anchors: dict[int, int]) -> None:
        """Both halves of an apposition fill a slot, but they name one thing. Keep the first."""
        named = set(anchors.values())
        filled = {(dep.head, dep.slot, dep.argument) for dep in self.deps if dep.argument in named}
        self.deps = [
            dep
            for dep in self.deps
            if dep.argument not in anchors
            or (dep.head, dep.slot, anchors[dep.argument]) not in filled
        ]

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

    def kind(self, dep: Dep) -> Kind:
        return self.kinds[dep.head].get(dep.slot) or Kind.UNKNOWN

    def wanted(self, dep: Dep) -> Category:
        """The category of the dependency's slot."""
        return self.categories[dep.head].arguments[dep.slot - 1]

    def takes(self, i: int, *kinds: Kind) -> Category | None:
        """The category of the word's first slot that is of one of these kinds."""
        return self.usages[i].takes(*kinds)

    def filled(self, i: int, *kinds: Kind) -> list[Dep]:
        own_kinds = self.kinds[i]
        found = []
        for dep in self.own[i]:
            if own_kinds.get(dep.slot) in kinds:
                found.append(dep)
        return found

    def complements(self, i: int) -> list[Dep]:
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
