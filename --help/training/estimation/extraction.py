"""Dependencies from lexical categories alone (2006, sections 3 and 4.3)."""

from dataclasses import replace
from math import inf
from typing import NamedTuple

from spacy_ccg.chart.chart import Chart
from spacy_ccg.chart.model import ParsingModel
from spacy_ccg.grammar.sentence import TaggedSentence

from .corpus import Example

CHART_LIMIT = 300_000  # The papers' limit on the entries of a training chart.
_ROUNDING = 1e-9

Dependency = tuple[int, str, int, int]


class Extraction(NamedTuple):
    shares: dict[Dependency, float]  # Of the derivations that have each dependency.
    seen_only: bool  # False if the categories needed rules that the treebank lacks.

    def above(self, k: float) -> set[Dependency]:
        return {dep for dep, share in self.shares.items() if share >= k - _ROUNDING}


class Extractor:
    """Counts derivations under the rules of `model`, or weighs them by `scorer`'s features."""

    def __init__(self, model: ParsingModel, scorer: ParsingModel | None = None) -> None:
        self.counting = scorer is None
        if scorer is not None:
            model = replace(model, groups=scorer.groups, keys=scorer.keys, values=scorer.values)
        self.charts = [Chart(model, seen) for seen in dict.fromkeys([model.normal_form, False])]

    def extract(self, example: Example) -> Extraction | None:
        """None if the categories have no derivation, or too many to hold."""
        ones = [1] * len(example.categories)
        words, pos = example.sentence[:2]
        for chart in self.charts:
            chart.coarse.load(TaggedSentence(words, pos, ones, example.categories, ones))
            chart.fill(0, 0, CHART_LIMIT)
            if chart.coarse.is_complete:
                forest = chart.packed.build(inf, 0, inf, CHART_LIMIT)
                if forest is None:
                    return None
                forest.weigh(uniform=self.counting)
                return Extraction(forest.dependency_probabilities(), chart.seen_only)
        return None
