"""The measures of Clark and Curran (2007, sections 10 and 11), taken over every sentence.

A sentence without a spanning derivation is not left out: it scores what its fragments got right.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any, NamedTuple

from .formats.grs import WrittenRelation
from .grammar.analysis import Analysis
from .grammar.dependencies import Dep
from .relations.grs import grammatical_relations
from .relations.hierarchy import PARENTS, WITH_INITIAL, levels

BINS = 10
THRESHOLDS = (0.0, 0.5, 0.7, 0.9, 0.95, 0.99)
ORACLE_SIZES = (1, 5, 20)
# Some treebanks have categories for quotation marks. Ours gives them those of brackets.
_QUOTATION_CATEGORIES = {"LQU": "LRB", "RQU": "RRB"}


class Labelled(NamedTuple):
    """The parts of a dependency that must all be right in a labelled score."""

    category: str
    slot: int
    head: int
    argument: int

    @classmethod
    def of(cls, dep: Dep) -> "Labelled":
        return cls(dep.category, dep.slot, dep.head, dep.argument)


class _Guess(NamedTuple):
    probability: float
    is_right: bool


@dataclass
class Counts:
    """The totals behind a precision, a recall and an F-score.

    `correct` of the `predicted` items are right, and `found` of the `gold` items were predicted.
    The two differ only for long-range dependencies, which may match local ones on the other side.
    """

    predicted: int = 0
    correct: int = 0
    gold: int = 0
    found: int = 0

    def add(self, *, predicted: int, correct: int, gold: int, found: int) -> None:
        self.predicted += predicted
        self.correct += correct
        self.gold += gold
        self.found += found

    def compare(self, predicted: set[Any], gold: set[Any]) -> None:
        shared = len(predicted & gold)
        self.add(predicted=len(predicted), correct=shared, gold=len(gold), found=shared)

    def result(self) -> dict[str, float]:
        """The scores as percentages, which are 0 where there is nothing to divide by."""
        precision = _percent(self.correct, self.predicted)
        recall = _percent(self.found, self.gold)
        return {
            "precision": precision,
            "recall": recall,
            "f": _f(precision, recall),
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
        self._sentences = self._complete = self._words = self._tagged = 0
        self._sentences_with_deps = self._exact = 0
        self._confusions: Counter[tuple[str, str]] = Counter()
        self._labelled, self._unlabelled, self._long_range = Counts(), Counts(), Counts()
        self._relations: defaultdict[tuple[str, int], Counts] = defaultdict(Counts)

    def add(
        self,
        predicted: Analysis,
        categories: Sequence[str] | None,
        deps: Sequence[Dep] | None = None,
    ) -> None:
        """Score a parse against the gold categories and dependencies, where they are known."""
        if categories is not None and len(categories) != len(predicted.categories):
            raise ValueError(
                f"{len(categories)} gold categories for {len(predicted.categories)} words"
            )
        self._sentences += 1
        self._complete += predicted.complete
        self._words += len(predicted.categories)
        if categories is not None:
            self._tagged += len(categories)
            pairs = zip(categories, predicted.categories, strict=True)
            self._confusions.update(pair for pair in pairs if not _same_category(*pair))
        if deps is not None:
            self._add_deps(predicted.deps, deps)

    def _add_deps(self, predicted_deps: Sequence[Dep], gold_deps: Sequence[Dep]) -> None:
        predicted, gold = _labelled(predicted_deps), _labelled(gold_deps)
        self._sentences_with_deps += 1
        self._exact += predicted == gold
        self._labelled.compare(predicted, gold)
        self._unlabelled.compare(_unlabelled(predicted), _unlabelled(gold))
        far = _labelled([dep for dep in predicted_deps if dep.via])
        far_gold = _labelled([dep for dep in gold_deps if dep.via])
        self._long_range.add(
            predicted=len(far),
            correct=len(far & gold),
            gold=len(far_gold),
            found=len(far_gold & predicted),
        )
        for dep in predicted | gold:
            self._relations[dep.category, dep.slot].compare({dep} & predicted, {dep} & gold)

    def summary(self) -> dict[str, Any]:
        """The overall figures. Those for which there was no gold standard are absent."""
        scores: dict[str, Any] = {
            "sentences": self._sentences,
            "words": self._words,
            "coverage": _percent(self._complete, self._sentences),
        }
        if self._tagged:
            right = self._tagged - self._confusions.total()
            scores["category_accuracy"] = _percent(right, self._tagged)
        if self._sentences_with_deps:
            scores["sentence_accuracy"] = _percent(self._exact, self._sentences_with_deps)
            scores["labelled"] = self._labelled.result()
            scores["unlabelled"] = self._unlabelled.result()
        if self._long_range.gold:
            scores["long_range"] = self._long_range.result()
        return scores

    def relations(self) -> list[dict[str, Any]]:
        """Labelled scores for each category and slot, commonest in the gold standard first."""
        rows: list[dict[str, Any]] = [
            {"category": category, "slot": slot, **counts.result()}
            for (category, slot), counts in self._relations.items()
        ]
        return sorted(rows, key=lambda row: (-row["gold"], row["category"], row["slot"]))

    def confusions(self) -> list[dict[str, Any]]:
        """The mistakes in lexical categories, commonest first."""
        return [
            {"gold": gold, "predicted": predicted, "count": count}
            for (gold, predicted), count in self._confusions.most_common()
        ]


class Calibration:
    """How well the probability of a labelled dependency predicts whether it is right."""

    def __init__(self) -> None:
        self._scored: list[_Guess] = []
        self._gold = 0

    def add(self, predicted: Sequence[Dep], gold_deps: Sequence[Dep]) -> None:
        gold = _labelled(gold_deps)
        self._gold += len(gold)
        probabilities = {Labelled.of(dep): dep.probability for dep in predicted}
        self._scored += [_Guess(p, is_right=dep in gold) for dep, p in probabilities.items()]

    def summary(self) -> dict[str, Any]:
        """The expected calibration error, from 0 to 1, with its bins and the thresholds' scores.

        It is the gap between mean probability and accuracy in each bin, weighted by the bin's size.
        """
        bins: list[list[_Guess]] = [[] for _ in range(BINS)]
        for guess in self._scored:
            bins[min(int(guess.probability * BINS), BINS - 1)].append(guess)
        gaps = (abs(sum(p - right for p, right in pairs)) for pairs in bins)
        return {
            "expected_error": sum(gaps) / max(len(self._scored), 1),
            "bins": [
                {
                    "from": index / BINS,
                    "count": len(pairs),
                    "probability": sum(p for p, _ in pairs) / len(pairs),
                    "accuracy": sum(right for _, right in pairs) / len(pairs),
                }
                for index, pairs in enumerate(bins)
                if pairs
            ],
            "thresholds": [{"threshold": t, **self._at(t)} for t in THRESHOLDS],
        }

    def _at(self, threshold: float) -> dict[str, float]:
        kept = [right for p, right in self._scored if p >= threshold]
        right = sum(kept)
        return Counts(predicted=len(kept), correct=right, gold=self._gold, found=right).result()


class Oracle:
    """Labelled scores for a perfect reranker, which picks the highest F among the n best parses."""

    def __init__(self, nbest: int) -> None:
        sizes = sorted({nbest, *(size for size in ORACLE_SIZES if size < nbest)})
        self._counts = {size: Counts() for size in sizes}

    def add(self, parses: Sequence[Analysis], gold_deps: Sequence[Dep]) -> None:
        gold = _labelled(gold_deps)
        candidates = [_labelled(parse.deps) for parse in parses]
        for size, counts in self._counts.items():
            best = max(candidates[:size], key=lambda c: len(c & gold) / (len(c) + len(gold) or 1))
            counts.compare(best, gold)

    def summary(self) -> list[dict[str, float]]:
        return [{"nbest": size, **counts.result()} for size, counts in self._counts.items()]


class RelationScorer:
    """Grammatical relations, each counted at its own level of the hierarchy and all above it.

    As in RASP's scorer, two relations whose subtypes or initial relations conflict match at no
    level. Where the gold standard has no indices, words are compared.
    """

    def __init__(self) -> None:
        self._levels = {level: Counts() for level in PARENTS}

    def add(self, predicted: Analysis, gold: Sequence[WrittenRelation], *, indexed: bool) -> None:
        words = predicted.words
        ours = _by_level(
            [
                WrittenRelation(
                    gr.label,
                    gr.head if indexed else words[gr.head],
                    gr.dependent if indexed else words[gr.dependent],
                    words[gr.subtype] if isinstance(gr.subtype, int) else gr.subtype,
                    gr.initial,
                )
                for gr in grammatical_relations(predicted)
            ]
        )
        theirs = _by_level(gold)
        for level, counts in self._levels.items():
            guesses, answers = ours[level], theirs[level]
            shared = sum(
                _matched(guesses[pair], answers[pair]) for pair in guesses.keys() & answers
            )
            counts.add(
                predicted=sum(map(len, guesses.values())),
                correct=shared,
                gold=sum(map(len, answers.values())),
                found=shared,
            )

    def summary(self) -> dict[str, Any]:
        """The micro-average pools all levels. The macro-average is over those that either side has.

        As in the article's table, the macro-averaged F is that of the mean precision and recall.
        """
        pooled = Counts()
        for counts in self._levels.values():
            pooled.add(**asdict(counts))
        rows = {name: c.result() for name, c in self._levels.items() if c.gold or c.predicted}
        precision, recall = (
            sum(row[key] for row in rows.values()) / max(len(rows), 1)
            for key in ("precision", "recall")
        )
        macro = {"precision": precision, "recall": recall, "f": _f(precision, recall)}
        return {"micro": pooled.result(), "macro": macro, "levels": rows}


_ByWords = dict[tuple[str, str], list[WrittenRelation]]


def _by_level(relations: Sequence[WrittenRelation]) -> defaultdict[str, _ByWords]:
    """The relations that count at each level, by their head and dependent."""
    found: defaultdict[str, _ByWords] = defaultdict(dict)
    for relation in relations:
        pair = str(relation.head).lower(), str(relation.dependent).lower()
        for level in levels(relation.label):
            found[level].setdefault(pair, []).append(relation)
    return found


def _conflict(a: WrittenRelation, b: WrittenRelation) -> bool:
    """An empty subtype matches any. An empty initial relation says that the subject is plain."""
    if a.label in WITH_INITIAL and b.label in WITH_INITIAL:
        return (a.initial or "").lower() != (b.initial or "").lower()
    return bool(a.subtype and b.subtype and a.subtype.lower() != b.subtype.lower())


def _matched(guesses: list[WrittenRelation], answers: list[WrittenRelation]) -> int:
    """The most guesses that can each have an answer of their own, found by augmenting paths."""
    owners: dict[int, WrittenRelation] = {}

    def place(guess: WrittenRelation, tried: set[int]) -> bool:
        for index, answer in enumerate(answers):
            if index not in tried and not _conflict(guess, answer):
                tried.add(index)
                if index not in owners or place(owners[index], tried):
                    owners[index] = guess
                    return True
        return False

    return sum(place(guess, set()) for guess in guesses)


def _same_category(a: str, b: str) -> bool:
    return _QUOTATION_CATEGORIES.get(a, a) == _QUOTATION_CATEGORIES.get(b, b)


def _f(precision: float, recall: float) -> float:
    return 2 * precision * recall / (precision + recall) if precision + recall else 0.0


def _labelled(deps: Sequence[Dep]) -> set[Labelled]:
    return set(map(Labelled.of, deps))


def _unlabelled(deps: set[Labelled]) -> set[tuple[int, int]]:
    return {(dep.head, dep.argument) for dep in deps}


def _percent(part: int, whole: int) -> float:
    return 100 * part / whole if whole else 0.0
