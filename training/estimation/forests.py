"""Builds each training sentence's complete and correct forests (2007, section 10.1)."""

from collections import Counter
from collections.abc import Iterable
from itertools import count
from math import inf
from typing import Any, NamedTuple

import numpy as np

from spacy_ccg.chart import correct
from spacy_ccg.chart.chart import Chart
from spacy_ccg.chart.coarse import MAX_WORDS
from spacy_ccg.chart.compiler import rule_label
from spacy_ccg.chart.contexts import Contexts
from spacy_ccg.chart.expectations import forest_features
from spacy_ccg.chart.forest import Forest
from spacy_ccg.chart.model import ParsingModel, group_mask
from spacy_ccg.grammar.dependencies import dependencies
from spacy_ccg.grammar.derivation import Tree
from spacy_ccg.grammar.ruleset import RuleSet
from spacy_ccg.grammar.sentence import TaggedSentence

from .config import TrainingConfig
from .corpus import Annotation, Example, make_example
from .extraction import Extractor

USED, TOO_LARGE, UNREACHABLE = "used", "too large", "with no correct derivation"
RULE_GROUPS = group_mask(["rule", "head"])


class Forests(NamedTuple):
    complete: Forest  # Every derivation that survives pruning.
    licensed: Forest  # Those that have the gold categories.
    correct: Forest  # Those that training should make likely.


class LocalTree(NamedTuple):
    """A node over the words from `start` up to `end`, in the form that `correct` takes."""

    label: str
    start: int
    split: int  # Where its first child ends. It is 0 for a leaf and -1 for the root's marker.
    end: int


def local_trees(tree: Tree) -> list[LocalTree]:
    """A marker for the derivation's root, and then each of its nodes."""
    found = []
    positions = count()

    def visit(node: Tree, children: list[LocalTree]) -> LocalTree:
        label = rule_label(node.category, [child.category for child in node.children])
        if children:
            first, last = children[0], children[-1]
            local = LocalTree(label, start=first.start, split=first.end, end=last.end)
        else:
            position = next(positions)
            local = LocalTree(label, start=position, split=0, end=position + 1)
        found.append(local)
        return local

    top = tree.fold(visit)
    return [LocalTree(tree.category.plain.text, start=0, split=-1, end=top.end), *found]


class ForestBuilder:
    def __init__(self, rules: RuleSet, contexts: Contexts, config: TrainingConfig) -> None:
        self.config, self.settings = config, config.forests
        kind = config.type
        model = ParsingModel(
            rules, groups=kind.groups, normal_form=kind.normal_form, contexts=contexts
        )
        self.charts = {seen: Chart(model, seen_only=seen) for seen in (True, False)}
        self.extractor = Extractor(model, config.scorer)

    def complete_forest(self, example: Example, *, seen_only: bool) -> Forest | str:
        """The largest forest that fits, or the reason why there is none."""
        chart, settings = self.charts[seen_only], self.settings
        gold = example.categories if settings["add_gold"] else None
        chart.coarse.load(example.sentence, gold=gold)
        floors, limit = settings["floors"], settings["max_coarse_edges"]
        for floor in floors:
            if chart.fill(beta=0, floor=floor, limit=limit, span_weight=settings["span_pruning"]):
                break
        else:
            return TOO_LARGE
        if not chart.coarse.is_complete and floor == floors[0]:
            # There is room but no derivation, so prune less, as the parser would.
            chart.fill(beta=0, floor=2 * floor, limit=limit)
        if not chart.coarse.is_complete:
            return UNREACHABLE
        for margin in settings["margins"]:
            forest = chart.packed.build(
                margin=margin, beam=0, width=inf, limit=2 * settings["max_edges"]
            )
            if forest is not None and len(forest) <= settings["max_edges"]:
                return forest
        return TOO_LARGE

    def forests(self, example: Example) -> Forests | str:
        config, categories = self.config, example.categories
        if not 0 < len(categories) <= MAX_WORDS:
            return TOO_LARGE if categories else UNREACHABLE
        seen_only, derivation, partial = config.type.normal_form, None, False
        if example.tree is not None and not config.partial["ignore_derivations"]:
            deps = {dep.key for dep in dependencies(example.tree, config.scheme)}
            derivation = local_trees(example.tree) if config.type.gold_is_derivation else None
        elif extracted := self.extractor.extract(example):
            deps = extracted.above(config.partial["k"])
            seen_only, partial = extracted.seen_only, True
        else:
            return UNREACHABLE
        forest = self.complete_forest(example, seen_only=seen_only)
        if isinstance(forest, str):
            return forest
        licensed = correct.with_categories(forest, categories)
        if not self.settings["add_gold"]:
            gold = correct.nearest(
                forest, categories, deps, partial=partial, local_trees=derivation
            )
            return Forests(forest, licensed or gold, gold)
        exact = licensed and (
            correct.with_derivation(licensed, derivation)
            if derivation
            else correct.with_dependencies(licensed, deps, partial=partial)
        )
        return Forests(forest, licensed, exact) if licensed and exact else UNREACHABLE

    def block(
        self, sentences: Iterable[tuple[Annotation, TaggedSentence]]
    ) -> tuple[dict[str, Any], Counter[str]]:
        """The arrays of a `Block`, and counts of what became of the sentences."""
        data, extents, rule_features = bytearray(), [], [np.zeros(0, np.uint64)]
        outcomes: Counter[str] = Counter()
        for annotation, tagged in sentences:
            example = make_example(
                annotation, tagged, self.config.scheme, add_gold=self.settings["add_gold"]
            )
            result = self.forests(example)
            outcomes[result if isinstance(result, str) else USED] += 1
            if isinstance(result, str):
                continue
            forest, licensed, gold = result
            outcomes["edges"] += len(forest)
            for array in *forest.structure(), *gold.structure(), *forest.contents():
                extents.append((len(data), len(data) + len(array)))
                data += array + bytes(-len(array) % 8)  # Each array starts on a multiple of 8.
            if not self.config.type.gold_is_derivation:
                rule_features.append(forest_features(licensed, RULE_GROUPS))
        arrays = {
            "data": np.frombuffer(data, np.uint8),
            "extents": np.array(extents, np.int64).reshape(-1, 2),
            "rules": np.concatenate(rule_features),
        }
        return arrays, outcomes
