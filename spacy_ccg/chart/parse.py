"""A parse in the compact form in which the chart gives it and a Doc stores it."""

from collections.abc import Iterator, Sequence
from struct import Struct
from typing import NamedTuple

from ..grammar.analysis import Analysis
from ..grammar.category import Category
from ..grammar.dependencies import Dep
from ..grammar.derivation import Tree, fragments, leaf
from ..grammar.quotes import restore_quotes

DEPENDENCY = Struct("=iiif")  # Head, slot, argument, probability.
_UNARY_RULES = ("lx", "tr")


class Reading(NamedTuple):
    """One derivation as it is read from a forest. `Parse` explains the fields."""

    categories: list[str]
    steps: list[str]
    deps: bytes
    vias: list[str]
    score: float


class Parse(NamedTuple):
    """Plain data only. Lists are joined by spaces, since no category has a space in it."""

    categories: str  # One for each word.
    steps: str  # The derivation, children first: `lex` for a word, else `rule=category`.
    deps: bytes  # Rows of `DEPENDENCY`.
    vias: str  # For each dependency, the category that mediates it. Empty for a local one.
    aside: Sequence[int]  # The positions of the quotation marks, which `steps` leaves out.
    score: float  # Log probability.
    complete: bool

    def rows(self) -> Iterator[tuple[tuple[int, int, int, float], str]]:
        """((head, slot, argument, probability), via) for each dependency."""
        return zip(DEPENDENCY.iter_unpack(self.deps), self.vias.split(" "), strict=False)

    def dependencies(self) -> list[Dep]:
        categories = self.categories.split(" ")
        return [
            Dep(head, categories[head], slot, argument, via or None, probability)
            for (head, slot, argument, probability), via in self.rows()
        ]

    def structure(self) -> frozenset[tuple[int, str, int, int]]:
        """The dependencies, apart from how they came about."""
        return frozenset(dep.key for dep in self.dependencies())

    def tree(self, words: Sequence[str], pos: Sequence[str]) -> Tree:
        categories = map(Category.parse, self.categories.split(" "))
        leaves = [leaf(*row) for row in zip(categories, words, pos, strict=True)]
        aside = set(self.aside)
        parsed = (node for i, node in enumerate(leaves) if i not in aside)
        stack: list[Tree] = []
        for step in self.steps.split(" "):
            rule, _, category = step.partition("=")
            if rule == "lex":
                stack.append(next(parsed))
            else:
                arity = 1 if rule in _UNARY_RULES else 2
                stack[-arity:] = [Tree(Category.parse(category), rule, tuple(stack[-arity:]))]
        tree = stack[0] if self.complete else fragments(stack)
        return restore_quotes(tree, [(i, leaves[i]) for i in self.aside]) if aside else tree

    def analysis(self, words: Sequence[str], pos: Sequence[str], text: str = "") -> Analysis:
        return Analysis(
            text=text or " ".join(words),
            words=words,
            pos=pos,
            categories=self.categories.split(" "),
            tree=self.tree(words, pos),
            deps=self.dependencies(),
            score=self.score,
            complete=self.complete,
        )
