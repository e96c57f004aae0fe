"""Dependencies from lexical categories alone (2006, sections 3 and 4.3)."""

from math import inf
from typing import NamedTuple

from spacy_ccg.chart.model import ParsingModel
from spacy_ccg.chart.parser import ChartParser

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
        self.normal_form, self.counting = model.normal_form, scorer is None
        if scorer is not None:
            model = ParsingModel(model.rules, scorer.groups, scorer.keys, scorer.values)
        self.parser = ChartParser(model)

    def extract(self, example: Example) -> Extraction | None:
        """None if the categories have no derivation, or too many to hold."""
        coarse, ones = self.parser.coarse, [1] * len(example.categories)
        coarse.load(
            example.sentence._replace(counts=ones, categories=example.categories, probabilities=ones)
        )
        for seen_only in dict.fromkeys([self.normal_form, False]):
            coarse.parse(0, inf, self.normal_form, seen_only, CHART_LIMIT)
            if coarse.is_complete:
                forest = self.parser.packed.build(inf, 0, inf, CHART_LIMIT)
                if forest is None:
                    return None
                forest.weigh(uniform=self.counting)
                return Extraction(forest.dependency_probabilities(), seen_only)
        return None
