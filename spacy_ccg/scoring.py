"""The measures of Clark and Curran (2007, section 10), taken over every sentence.

A sentence without a spanning derivation is not left out: it scores what its fragments got right.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from .grammar.analysis import Analysis
from .grammar.dependencies import Dep

_Labelled = tuple[str, int, int, int]  # category, slot, head, argument


@dataclass
class _Counts:
    """The two sides count their matches apart, since they differ for long-range dependencies."""

    predicted: int = 0
    correct: int = 0
    gold: int = 0
    found: int = 0

    def add(self, predicted: int, correct: int, gold: int, found: int) -> None:
        self.predicted += predicted
        self.correct += correct
        self.gold += gold
        self.found += found

    def compare(self, predicted: set[Any], gold: set[Any]) -> None:
        shared = len(predicted & gold)
        self.add(len(predicted), shared, len(gold), shared)

    def result(self) -> dict[str, float]:
        precision = _percent(self.correct, self.predicted)
        recall = _percent(self.found, self.gold)
        return {
            "precision": precision,
            "recall": recall,
            "f": 2 * precision * recall / (precision + recall) if precision + recall else 0.0,
            "gold": self.gold,
            "predicted": self.predicted,
        }


class Scorer:
    """Adds up sentences. Every score is a percentage.

    A labelled dependency is right if its head, lexical category, slot and argument all are; an
    unlabelled one needs only the head and the argument. Long-range precision is the share of the
    parser's long-range dependencies that are in the gold standard, and long-range recall the share
    of the gold standard's that the parser has, by whatever route.
    """

    def __init__(self) -> None:
        self._sentences = self._complete = self._words = 0
        self._sentences_with_deps = self._exact = 0
        self._confusions: Counter[tuple[str, str]] = Counter()
        self._labelled, self._unlabelled, self._long_range = _Counts(), _Counts(), _Counts()
        self._relations: defaultdict[tuple[str, int], _Counts] = defaultdict(_Counts)

    def add(
        self, predicted: Analysis, categories: Sequence[str], deps: Sequence[Dep] | None = None
    ) -> None:
        """Score a parse against the gold categories and, if they are known, dependencies."""
        if len(categories) != len(predicted.categories):
            raise ValueError(
                f"{len(categories)} gold categories for {len(predicted.categories)} words"
            )
        self._sentences += 1
        self._complete += predicted.complete
        self._words += len(categories)
        pairs = zip(categories, predicted.categories, strict=True)
        self._confusions.update((gold, guess) for gold, guess in pairs if gold != guess)
        if deps is not None:
            self._add_deps(predicted.deps, deps)

    def _add_deps(self, predicted_deps: Sequence[Dep], gold_deps: Sequence[Dep]) -> None:
        predicted, gold = _labelled(predicted_deps), _labelled(gold_deps)
        self._sentences_with_deps += 1
        self._exact += predicted == gold
        self._labelled.compare(predicted, gold)
        self._unlabelled.compare({dep[2:] for dep in predicted}, {dep[2:] for dep in gold})
        far = _labelled([dep for dep in predicted_deps if dep.via])
        far_gold = _labelled([dep for dep in gold_deps if dep.via])
        self._long_range.add(len(far), len(far & gold), len(far_gold), len(far_gold & predicted))
        for dep in predicted | gold:
            both = dep in predicted and dep in gold
            self._relations[dep[:2]].add(dep in predicted, both, dep in gold, both)

    def summary(self) -> dict[str, Any]:
        """The overall figures. Those for dependencies are absent if there was no gold for them."""
        scores: dict[str, Any] = {
            "sentences": self._sentences,
            "words": self._words,
            "coverage": _percent(self._complete, self._sentences),
            "category_accuracy": _percent(self._words - self._confusions.total(), self._words),
        }
        if self._sentences_with_deps:
            scores["sentence_accuracy"] = _percent(self._exact, self._sentences_with_deps)
            scores["labelled"] = self._labelled.result()
            scores["unlabelled"] = self._unlabelled.result()
        if self._long_range.gold:
            scores["long_range"] = self._long_range.result()
        return scores

    def relations(self) -> list[dict[str, Any]]:
        """Labelled scores for each category and slot, commonest in the gold standard first."""
        ranked = sorted(self._relations.items(), key=lambda item: (-item[1].gold, item[0]))
        return [
            {"category": category, "slot": slot, **counts.result()}
            for (category, slot), counts in ranked
        ]

    def confusions(self) -> list[dict[str, Any]]:
        """The mistakes in lexical categories, commonest first."""
        return [
            {"gold": gold, "predicted": predicted, "count": count}
            for (gold, predicted), count in self._confusions.most_common()
        ]


def _labelled(deps: Sequence[Dep]) -> set[_Labelled]:
    return {(dep.category, dep.slot, dep.head, dep.argument) for dep in deps}


def _percent(part: int, whole: int) -> float:
    return 100 * part / whole if whole else 0.0
