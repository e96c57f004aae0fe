"""Parses the words of a gold standard, and scores the parses against it."""

from collections import defaultdict
from typing import Any

from spacy.language import Language

from ..grammar.analysis import Analysis
from ..grammar.scheme import ENGLISH
from ..grammar.sentence import TaggedSentence
from ..pipeline.parses import nbest_analyses
from ..scoring import Calibration, Oracle, RelationScorer, Scorer
from .gold import GoldFiles, Reference, read_references
from .running import batches, find_parser, make_sentence

REPORT_VERSION = 1


def evaluate_pipeline(
    nlp: Language,
    files: GoldFiles,
    *,
    gold_categories: bool = False,
    by_genre: bool = False,
    top: int = 20,
    limit: int | None = None,
) -> dict[str, Any]:
    """The report that `spacy-ccg evaluate --json` prints.

    Gold derivations are read by the scheme of the pipeline's parser, so that both sides get their
    dependencies from the same grammar.
    """
    parser = find_parser(nlp)
    # A parser that has no model says so itself, as soon as it is run.
    scheme = parser.parsing_model.rules.scheme if parser.parsing_model else ENGLISH
    references = read_references(files, scheme=scheme, limit=limit)
    inputs = [_parser_input(gold, with_categories=gold_categories) for gold in references]
    docs = (
        doc
        for batch in batches(make_sentence(nlp, sentence) for sentence in inputs)
        for doc in nlp.pipe(batch, batch_size=len(batch))
    )
    scores = _Scores(nbest=parser.settings.nbest, by_genre=by_genre)
    for gold, doc in zip(references, docs, strict=True):
        [parses] = nbest_analyses(doc)  # Each Doc is one sentence.
        scores.add(gold, parses)
    return {"version": REPORT_VERSION, "gold_categories": gold_categories, **scores.report(top=top)}


class _Scores:
    """Every measure that the gold standard allows."""

    def __init__(self, *, nbest: int, by_genre: bool) -> None:
        self.nbest, self.by_genre = nbest, by_genre
        self.overall = Scorer()
        self.genres: defaultdict[str, Scorer] = defaultdict(Scorer)
        self.calibration = Calibration()
        self.oracle = Oracle(nbest)
        self.grs: defaultdict[str, RelationScorer] = defaultdict(RelationScorer)

    def add(self, gold: Reference, parses: list[Analysis]) -> None:
        best = parses[0]
        self.overall.add(best, gold.categories, gold.deps)
        if self.by_genre:
            self.genres[gold.genre].add(best, gold.categories, gold.deps)
        if gold.deps is not None:
            self.calibration.add(best.deps, gold.deps)
            self.oracle.add(parses, gold.deps)
        if gold.grs is not None:
            indexed = bool(gold.grs.words)
            self.grs["grs"].add(best, gold.grs.relations, indexed=indexed)
            if gold.analysis:
                self.grs["grs_upper_bound"].add(gold.analysis, gold.grs.relations, indexed=indexed)

    def report(self, *, top: int) -> dict[str, Any]:
        report = {
            **self.overall.summary(),
            "genres": {genre: self.genres[genre].summary() for genre in sorted(self.genres)},
            "relations": self.overall.relations()[:top],
            "confusions": self.overall.confusions()[:top],
            **{name: scorer.summary() for name, scorer in self.grs.items()},
        }
        if "labelled" in report:
            report["calibration"] = self.calibration.summary()
            if self.nbest > 1:
                report["oracle"] = self.oracle.summary()
        return report


def _parser_input(gold: Reference, *, with_categories: bool) -> TaggedSentence | str:
    """The words, and the categories if asked. The pipeline is never shown the gold POS tags."""
    if gold.categories is None:
        if with_categories:
            raise ValueError("--gold-categories needs a gold standard that has categories.")
        return gold.text
    supertags = [[(category, 1.0)] if with_categories else [] for category in gold.categories]
    return TaggedSentence.from_supertags(list(gold.words), [""] * len(gold.words), supertags)
