"""Builds each training sentence's complete and correct forests (2007, section 10.1)."""

from collections import Counter
from collections.abc import Iterable
from itertools import count
from math import inf
from typing import Any

import numpy as np

from spacy_ccg.chart import correct
from spacy_ccg.chart.chart import Chart
from spacy_ccg.chart.coarse import MAX_WORDS
from spacy_ccg.chart.compiler import rule_label
from spacy_ccg.chart.contexts import Contexts
from spacy_ccg.chart.forest import Forest
from spacy_ccg.chart.model import ParsingModel
from spacy_ccg.grammar.derivation import Tree
from spacy_ccg.grammar.ruleset import RuleSet

from .config import NORMAL_FORM_GROUPS, TrainingConfig
from .corpus import Example

USED = "used"


def local_trees(tree: Tree) -> list[tuple[str, int, int, int]]:
    """A derivation in the form that `correct.with_derivation` takes."""
    found = []
    positions = count()

    def visit(node: Tree, spans: list[tuple[int, int]]) -> tuple[int, int]:
        start = spans[0][0] if spans else next(positions)
        end = spans[-1][1] if spans else start + 1
        label = rule_label(node.category, [child.category for child in node.children])
        found.append((label, start, spans[0][1] if spans else 0, end))
        return start, end

    tree.fold(visit)
    return found


class ForestBuilder:
    def __init__(self, rules: RuleSet, contexts: Contexts, config: TrainingConfig) -> None:
        self.settings = config.forests
        self.chart = Chart(ParsingModel(rules, NORMAL_FORM_GROUPS, contexts=contexts), True)

    def complete_forest(self, example: Example) -> Forest | str:
        """The largest forest that fits, or the reason why there is none."""
        coarse, packed = self.chart.coarse, self.chart.packed
        if not 0 < len(example.categories) <= MAX_WORDS:
            return "too large"
        coarse.load(example.sentence, gold=example.categories)
        for floor in self.settings["floors"]:
            if self.chart.fill(0, floor, self.settings["max_coarse_edges"]):
                break
        else:
            return "too large"
        if not coarse.is_complete:
            return "no correct derivation"
        for margin in self.settings["margins"]:
            forest = packed.build(margin, 0, inf, 2 * self.settings["max_edges"])
            if forest is not None and len(forest) <= self.settings["max_edges"]:
                return forest
        return "too large"

    def forests(self, example: Example) -> tuple[Forest, Forest] | str:
        forest = self.complete_forest(example)
        if isinstance(forest, str):
            return forest
        tree = example.tree
        gold = correct.with_derivation(forest, local_trees(tree), tree.category.plain.text)
        return "no correct derivation" if gold is None else (forest, gold)

    def block(self, examples: Iterable[Example]) -> tuple[dict[str, Any], Counter[str]]:
        """The arrays of a `Block`, and counts of what became of the sentences."""
        data, extents = bytearray(), []
        outcomes: Counter[str] = Counter()
        for example in examples:
            result = self.forests(example)
            outcomes[result if isinstance(result, str) else USED] += 1
            if isinstance(result, str):
                continue
            forest, gold = result
            outcomes["edges"] += len(forest)
            for array in *forest.structure(), *gold.structure(), *forest.contents():
                extents.append((len(data), len(data) + len(array)))
                data += array + bytes(-len(array) % 8)
        arrays = {
            "data": np.frombuffer(data, np.uint8),
            "extents": np.array(extents, np.int64).reshape(-1, 2),
        }
        return arrays, outcomes
