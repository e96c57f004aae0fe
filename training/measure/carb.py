"""Score `ccg_facts` against CaRB's crowd-written tuples (Bhardwaj, Aggarwal and Mausam 2019).

This follows the benchmark's default measure. A tuple is a relation, a first argument, and its other
arguments joined. Two tuples match by the words that they share, part by part. Recall takes each
gold tuple's best match. Precision pairs the tuples one to one, greedily. F is the best over all
thresholds of probability, and AUC is the area under that curve.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from pathlib import Path
from typing import Annotated, NamedTuple

import spacy
import typer
from spacy.tokens import Doc

from spacy_ccg.formats.source import FormatError, read_lines
from spacy_ccg.reporting import format_table

from ..runs.command import run_command

_BE = frozenset(["be", "is", "am", "are", "was", "were", "been", "being"])
_SAYING = ("said", "told", "added", "adds", "says")


class Extraction(NamedTuple):
    relation: str
    arguments: Sequence[str]
    probability: float = 1.0


class Match(NamedTuple):
    precision: float
    recall: float

    @property
    def f(self) -> float:
        total = self.precision + self.recall
        return 2 * self.precision * self.recall / total if total else 0.0


class Scores(NamedTuple):
    """The first three are at the best threshold."""

    precision: float
    recall: float
    f: float
    auc: float


def read_gold(path: Path) -> dict[str, list[Extraction]]:
    """The tuples of each sentence, without their context arguments."""
    gold = defaultdict(list)
    for number, line in enumerate(read_lines(path), start=1):
        if not line.strip():
            continue
        sentence, *fields = (field.strip() for field in line.strip().split("\t"))
        if not fields:
            raise FormatError(path, number, "expected a sentence, a tab and a relation")
        relation, *arguments = fields
        gold[sentence].append(Extraction(relation, [a for a in arguments if "C: " not in a]))
    if not gold:
        raise ValueError(f"{path} has no tuples.")
    return gold


def _two_places(arguments: Sequence[str]) -> list[str]:
    return [arguments[0], " ".join(arguments[1:])] if len(arguments) > 1 else list(arguments)


def _shared(wanted: str, found: str) -> int:
    return (Counter(wanted.split()) & Counter(found.split())).total()


def _size(relation: str, places: list[str]) -> int:
    return sum(len(part.split()) for part in (relation, *places))


def _overlap(gold: Extraction, relation: str, places: list[str]) -> Match:
    wanted = _two_places(gold.arguments)
    right = _shared(gold.relation, relation)
    spare = Counter(relation.split()) - Counter(gold.relation.split())
    right += bool(spare["be"] and _BE.intersection(gold.relation.split()))
    if not right or len(places) < len(wanted):
        return Match(0.0, 0.0)
    places = places[: len(wanted)]
    right += sum(map(_shared, wanted, places))
    return Match(right / _size(relation, places), right / _size(gold.relation, wanted))


def _match(gold: Extraction, found: Extraction) -> Match:
    """A verb of saying may have its two places either way round."""
    places = _two_places(found.arguments)
    is_saying = any(verb in gold.relation for verb in _SAYING)
    orders = [places, places[::-1]] if is_saying else [places]
    return max(_overlap(gold, found.relation, order) for order in orders)


def _credit(matches: list[list[Match]], columns: list[int]) -> Match:
    """Summed over a sentence. A row is a gold tuple, and a column is one that was found."""
    recall = sum(max((row[c].recall for c in columns), default=0.0) for row in matches)
    cells = [(r, c) for r in range(len(matches)) for c in columns]
    precision, rows_taken, columns_taken = 0.0, set(), set()
    for r, c in sorted(cells, key=lambda cell: -matches[cell[0]][cell[1]].precision):
        if r not in rows_taken and c not in columns_taken:
            precision += matches[r][c].precision
            rows_taken.add(r)
            columns_taken.add(c)
    return Match(precision, recall)


def measure(sentences: Iterable[tuple[list[Extraction], list[Extraction]]]) -> Scores:
    """Each sentence is given as its gold tuples and those that were found."""
    gains: defaultdict[float, list[Match]] = defaultdict(list)
    counts: Counter[float] = Counter()
    gold_size = 0
    for wanted, found in sentences:
        gold_size += len(wanted)
        counts.update(extraction.probability for extraction in found)
        matches = [[_match(gold, extraction) for extraction in found] for gold in wanted]
        before = Match(0.0, 0.0)
        for threshold in sorted({extraction.probability for extraction in found}, reverse=True):
            now = _credit(matches, [c for c, e in enumerate(found) if e.probability >= threshold])
            gain = Match(now.precision - before.precision, now.recall - before.recall)
            gains[threshold].append(gain)
            before = now
    precision, recall, found_size, curve = 0.0, 0.0, 0, [Match(1.0, 0.0)]
    for threshold in sorted(gains, reverse=True):
        precision += sum(gain.precision for gain in gains[threshold])
        recall += sum(gain.recall for gain in gains[threshold])
        found_size += counts[threshold]
        curve.append(Match(precision / found_size, recall / gold_size))
    best = max(curve, key=lambda point: point.f)
    auc = sum((b.recall - a.recall) * (a.precision + b.precision) / 2 for a, b in pairwise(curve))
    return Scores(best.precision, best.recall, best.f, auc)


def extractions(doc: Doc) -> list[Extraction]:
    return [
        Extraction(fact.relation, [fact.subject.text, *map(str, fact.objects)], fact.probability)
        for fact in doc._.ccg_facts
        if fact.subject is not None
    ]


def main(
    gold_file: Annotated[Path, typer.Argument(help="One of CaRB's gold .tsv files.")],
    pipeline: Annotated[str, typer.Argument(help="The pipeline to score.")] = "spacy_ccg",
) -> None:
    """Score the facts of every sentence, on the benchmark's own tokens."""
    gold = read_gold(gold_file)
    nlp = spacy.load(pipeline)
    docs = nlp.pipe(
        Doc(nlp.vocab, words=words, sent_starts=[i == 0 for i in range(len(words))])
        for words in map(str.split, gold)
    )
    scores = measure(zip(gold.values(), map(extractions, docs), strict=True))
    row: list[str | float] = [pipeline, *(100 * score for score in scores), len(gold)]
    print(format_table(["Pipeline", "P", "R", "F", "AUC", "Sentences"], [row]).rstrip())


if __name__ == "__main__":
    run_command(main)
