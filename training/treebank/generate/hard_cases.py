"""Derivations of speech, unmarked boundaries, contracts and long lists, drawn from grammars."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from random import Random

from spacy_ccg.grammar.derivation import Tree, leaf

from ..convert.inventory import DETERMINER
from ..convert.passes import convert
from .fillers import add_filler
from .leaves import map_leaves
from .patterns import tree_source
from .phrases import PhraseStock
from .splices import capitalize, decapitalize, lower_case, own_gerund, run_together, with_stop

_POSSESSIVE_PRONOUNS = ("his", "her", "my", "our", "their", "your")
_FIRST_LETTER = "aa"
_FILLED_RUN_ONS = 0.1  # The share of run-on sentences that get a filler too.
_LOWER_RUN_ONS, LOWER_FILLERS = 0.85, 0.75  # The shares of each kind that are all in lower case.


def spell_run_on(tree: Tree, random: Random) -> Tree | None:
    spoken = add_filler(tree, random) if random.random() < _FILLED_RUN_ONS else tree
    return spoken and (lower_case(spoken) if random.random() < _LOWER_RUN_ONS else spoken)


def _restore_letter(_: int, word: Tree) -> Tree:
    return word._replace(word="a") if word.word == _FIRST_LETTER else word


class CaseMaker:
    """Each method draws one derivation, or gives None if the draw has none."""

    def __init__(self, random: Random, stock: PhraseStock | None = None) -> None:
        self._random = random
        self._source = tree_source(random, stock)

    def draw(self, rule: str) -> Tree | None:
        root = self._source(rule)
        # The converter would take the letter of *(a) the fees* for an article.
        letters = [word for word in root.leaves() if (word.word, word.label) == ("a", "LS")]
        for letter in letters:
            letter.word = _FIRST_LETTER
        tree = convert(root).tree
        return map_leaves(tree, _restore_letter) if tree and letters else tree

    def run_on(self) -> Tree | None:
        tree = self.draw("OPENER")
        for _ in range(self._random.choice([1, 1, 1, 2])):
            following = self.draw("FOLLOWER")
            tree = tree and following and run_together(tree, decapitalize(following))
        return tree and spell_run_on(tree, self._random)

    def with_filler(self) -> Tree | None:
        tree = self.draw("REMARK")
        tree = tree and add_filler(tree, self._random)
        if tree is None:
            return None
        return (
            lower_case(tree)
            if self._random.random() < LOWER_FILLERS
            else with_stop(capitalize(tree))
        )

    def without_filler(self) -> Tree | None:
        """Lower case must not be what tells a filler from a verb."""
        tree = self.draw("EARNEST")
        return lower_case(tree) if tree and tree.leaves()[-1].pos != "." else tree

    def possessive_gerund(self) -> Tree | None:
        tree, owner = self.draw("GERUND-SUBJECT"), self.owner()
        return tree and owner and own_gerund(tree, owner)

    def owner(self) -> Tree | None:
        if self._random.random() < 0.15:
            return leaf(DETERMINER, self._random.choice(_POSSESSIVE_PRONOUNS), "PRP$")
        return self.draw("POSSESSOR")


def hard_derivations(count: int, stock: PhraseStock | None = None, seed: int = 0) -> Iterator[Tree]:
    """Up to `count` derivations of all the kinds, mixed."""
    random = Random(seed)
    maker = CaseMaker(random, stock)
    weights: dict[Callable[[], Tree | None], float] = {
        lambda: maker.draw("BOUNDARY"): 42,
        lambda: maker.draw("CONTRACT"): 18,
        lambda: maker.draw("LONG-LIST"): 2.5,
        maker.run_on: 15,
        maker.with_filler: 11,
        maker.without_filler: 4,
        maker.possessive_gerund: 7.5,
    }
    for make in random.choices(list(weights), weights=list(weights.values()), k=count):
        if tree := make():
            yield tree
