"""`spacy-ccg evaluate`."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import Annotated, Any, NamedTuple

import typer

from ..formats.auto import read_auto
from ..formats.ccgbank_deps import read_ccgbank_deps
from ..formats.grs import WrittenSentence, opens_grs, read_grs
from ..formats.source import read_lines
from ..formats.stagged import read_stagged
from ..grammar.analysis import Analysis
from ..grammar.dependencies import Dep
from ..grammar.sentence import TaggedSentence
from ..scoring import Calibration, Oracle, RelationScorer, Scorer
from . import options
from .reporting import format_table, reporting_errors, write_report

REPORT_VERSION = 1
_PRF = ("precision", "recall", "f")


class _Gold(NamedTuple):
    genre: str
    words: Sequence[str]
    categories: Sequence[str] | None
    deps: Sequence[Dep] | None = None
    text: str = ""  # Where there are no words yet.
    grs: WrittenSentence | None = None
    analysis: Analysis | None = None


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
    from ..pipeline.parses import nbest_analyses
    from .running import batches, load_pipeline, make_sentence

    with reporting_errors():
        reading = (sentence for path in gold for sentence in _read_gold(path, encoding))
        sentences = list(islice(reading, None if gold_deps or gold_grs else limit))
        if not sentences:
            raise ValueError(f"There are no sentences in {', '.join(map(str, gold))}.")
        if gold_deps:
            deps = read_ccgbank_deps(gold_deps, [s.words for s in sentences], encoding)
            sentences = [s._replace(deps=d) for s, d in zip(sentences, deps, strict=True)]
        if gold_grs:
            sentences = _with_relations(sentences, gold_grs, encoding)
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
        tables = _tables(report) + _probability_tables(report) + _relation_table(report)
        write_report(report, tables, as_json, report_file)


class _Scores:
    """Every measure that the gold standard allows."""

    def __init__(self, nbest: int, by_genre: bool) -> None:
        self.nbest, self.by_genre = nbest, by_genre
        self.overall = Scorer()
        self.genres: defaultdict[str, Scorer] = defaultdict(Scorer)
        self.calibration = Calibration()
        self.oracle = Oracle(nbest)
        self.grs: defaultdict[str, RelationScorer] = defaultdict(RelationScorer)

    def add(self, gold: _Gold, parses: list[Analysis]) -> None:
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


def _read_gold(path: Path, encoding: str | None) -> Iterator[_Gold]:
    """A sentence whose id names no genre takes its file's name as one."""
    if path.is_fifo():  # The look at its first line would use up part of it.
        raise ValueError(f"{path} is a pipe. Save the gold standard in a file.")
    lines = map(str.strip, read_lines(path, encoding))
    first = next((line for line in lines if line and not line.startswith("#")), "")
    if first.startswith(("ID=", "(<")):
        for name, tree in read_auto(path, encoding):
            gold = Analysis.from_tree(tree)
            genre = name.rpartition("/")[0] or path.stem
            yield _Gold(genre, gold.words, gold.categories, gold.deps, analysis=gold)
    elif opens_grs(first):
        for number, grs in enumerate(read_grs(path, encoding), 1):
            if not (grs.words or grs.text):
                raise ValueError(
                    f"Sentence {number} of {path} has no text. Give a file of the sentences as "
                    "GOLD, and the relations with --gold-grs."
                )
            yield _Gold(path.stem, grs.words, grs.categories or None, text=grs.text, grs=grs)
    else:
        for tagged in read_stagged(path, encoding):
            yield _Gold(path.stem, tagged.words, tagged.categories)


def _with_relations(sentences: list[_Gold], path: Path, encoding: str | None) -> list[_Gold]:
    found = list(read_grs(path, encoding))
    if len(found) != len(sentences):
        raise ValueError(f"{path} has {len(found)} sentences, but GOLD has {len(sentences)}.")
    for number, (sentence, grs) in enumerate(zip(sentences, found, strict=True), 1):
        if grs.words and grs.words != tuple(sentence.words):
            raise ValueError(f"Sentence {number} of {path} does not have the words of GOLD's.")
    return [sentence._replace(grs=grs) for sentence, grs in zip(sentences, found, strict=True)]


def _given(gold: _Gold, with_categories: bool) -> TaggedSentence | str:
    """What the pipeline is shown: never the gold POS tags."""
    if gold.categories is None:
        if with_categories:
            raise ValueError("--gold-categories needs a gold standard that has categories.")
        return gold.text
    supertags = [[(category, 1.0)] if with_categories else [] for category in gold.categories]
    return TaggedSentence.from_supertags(list(gold.words), [""] * len(gold.words), supertags)


def _tables(report: dict[str, Any]) -> str:
    source = "gold categories" if report["gold_categories"] else "words alone"
    measures = ("coverage", "category_accuracy", "sentence_accuracy")
    kinds = {"labelled": "Labelled", "unlabelled": "Unlabelled", "long_range": "Long-range"}
    prf = (*_PRF, "gold")
    genre_rows = [
        [genre, scores["sentences"], scores["coverage"], scores.get("category_accuracy", "-")]
        + [scores[kind]["f"] if kind in scores else "-" for kind in kinds]
        for genre, scores in report["genres"].items()
    ]
    return "".join(
        [
            f"{report['sentences']:,} sentences, {report['words']:,} words, from {source}\n\n",
            format_table(
                ["Measure", "%"],
                [[m.replace("_", " ").capitalize(), report[m]] for m in measures if m in report],
            ),
            format_table(
                ["Dependencies", "P", "R", "F", "Gold"],
                [[kinds[k], *(report[k][key] for key in prf)] for k in kinds if k in report],
            ),
            format_table(
                ["Genre", "Sentences", "Coverage", "Categories", "LF", "UF", "Long-range F"],
                genre_rows,
            ),
            format_table(
                ["Relation", "Slot", "P", "R", "F", "Gold"],
                [[row[key] for key in ("category", "slot", *prf)] for row in report["relations"]],
            ),
            format_table(
                ["Gold category", "Predicted", "Count"],
                [[row["gold"], row["predicted"], row["count"]] for row in report["confusions"]],
            ),
        ]
    )


def _probability_tables(report: dict[str, Any]) -> str:
    if "calibration" not in report:
        return ""
    calibration = report["calibration"]
    return "".join(
        [
            format_table(
                ["Probability from", "P", "R", "F", "Kept"],
                [
                    [row[key] for key in ("threshold", *_PRF, "predicted")]
                    for row in calibration["thresholds"]
                ],
            ),
            f"Expected calibration error: {calibration['expected_error']:.4f}\n\n",
            format_table(
                ["Oracle of best", "P", "R", "F"],
                [[row[key] for key in ("nbest", *_PRF)] for row in report.get("oracle", ())],
            ),
        ]
    )


def _relation_table(report: dict[str, Any]) -> str:
    titles = {"grs": "Grammatical relation", "grs_upper_bound": "From the gold derivations"}
    tables = ""
    for name in filter(report.__contains__, titles):
        scores = report[name]
        rows = scores["levels"] | {f"{kind}-average": scores[kind] for kind in ("macro", "micro")}
        tables += format_table(
            [titles[name], "P", "R", "F", "Gold"],
            [[label, *map(row.get, _PRF), row.get("gold", "")] for label, row in rows.items()],
        )
    return tables
