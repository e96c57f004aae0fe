"""`spacy-ccg evaluate`."""

from collections import defaultdict
from itertools import islice
from pathlib import Path
from typing import Annotated, Any

import typer

from ..formats.ccgbank_deps import read_ccgbank_deps
from ..grammar.analysis import Analysis
from ..grammar.sentence import TaggedSentence
from ..reporting import reporting_errors, write_report
from ..scoring import Calibration, Oracle, RelationScorer, Scorer
from . import options
from .gold import Reference, read_references, with_relations
from .score_tables import format_scores

REPORT_VERSION = 1


def evaluate(
    gold: Annotated[
        list[Path],
        typer.Argument(
            exists=True,
            dir_okay=False,
            help="Gold derivations (AUTO), grammatical relations, or word|POS|category files.",
        ),
    ],
    model: options.Model = options.BUNDLED,
    gold_categories: Annotated[
        bool, typer.Option("--gold-categories", help="Parse from the gold lexical categories.")
    ] = False,
    gold_deps: Annotated[
        Path | None,
        typer.Option(help="Take the gold dependencies of GOLD's sentences from ccgbank-deps."),
    ] = None,
    gold_grs: Annotated[
        Path | None,
        typer.Option(help="Score the grammatical relations that this file gives GOLD's sentences."),
    ] = None,
    by_genre: Annotated[
        bool, typer.Option("--by-genre", help="Add a row for each genre of ids like genre/file.3.")
    ] = False,
    top: Annotated[int, typer.Option(min=0, help="Rows of relations and of confusions.")] = 20,
    limit: Annotated[int | None, typer.Option(min=1, help="Score the first N sentences.")] = None,
    as_json: options.AsJson = False,
    report_file: options.ReportFile = None,
    encoding: options.Encoding = None,
    settings: options.Settings = None,
) -> None:
    """Parse the gold standard's words and score the result, over all sentences."""
    from ..batch.running import batches, load_pipeline, make_sentence
    from ..pipeline.parses import nbest_analyses

    with reporting_errors():
        reading = (sentence for path in gold for sentence in read_references(path, encoding))
        sentences = list(islice(reading, None if gold_deps or gold_grs else limit))
        if not sentences:
            raise ValueError(f"There are no sentences in {', '.join(map(str, gold))}.")
        if gold_deps:
            deps = read_ccgbank_deps(gold_deps, [s.words for s in sentences], encoding)
            sentences = [s._replace(deps=d) for s, d in zip(sentences, deps, strict=True)]
        if gold_grs:
            sentences = with_relations(sentences, gold_grs, encoding)
        sentences = sentences[:limit]
        given = [_given(sentence, gold_categories) for sentence in sentences]

        nlp = load_pipeline(model, options.read_settings(settings))
        parser = next(name for name in nlp.pipe_names if nlp.pipe_factories[name] == "ccg_parser")
        docs = (
            doc
            for batch in batches(make_sentence(nlp, sentence) for sentence in given)
            for doc in nlp.pipe(batch, batch_size=len(batch))
        )
        scores = _Scores(nlp.get_pipe_config(parser)["nbest"], by_genre)
        for sentence, [parses] in zip(sentences, map(nbest_analyses, docs), strict=True):
            scores.add(sentence, parses)

        report = {
            "version": REPORT_VERSION,
            "gold_categories": gold_categories,
            **scores.report(top),
        }
        write_report(report, format_scores(report), as_json, report_file)


class _Scores:
    """Every measure that the gold standard allows."""

    def __init__(self, nbest: int, by_genre: bool) -> None:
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

    def report(self, top: int) -> dict[str, Any]:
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


def _given(gold: Reference, with_categories: bool) -> TaggedSentence | str:
    """What the pipeline is shown: never the gold POS tags."""
    if gold.categories is None:
        if with_categories:
            raise ValueError("--gold-categories needs a gold standard that has categories.")
        return gold.text
    supertags = [[(category, 1.0)] if with_categories else [] for category in gold.categories]
    return TaggedSentence.from_supertags(list(gold.words), [""] * len(gold.words), supertags)
