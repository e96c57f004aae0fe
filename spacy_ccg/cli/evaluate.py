"""`spacy-ccg evaluate`."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Annotated, Any, NamedTuple

import typer

from ..formats.auto import read_auto
from ..formats.ccgbank_deps import read_ccgbank_deps
from ..formats.source import read_lines
from ..formats.stagged import read_stagged
from ..grammar.analysis import Analysis
from ..grammar.dependencies import Dep
from ..grammar.sentence import TaggedSentence
from ..scoring import Scorer
from . import options
from .reporting import format_table, reporting_errors, write_report

REPORT_VERSION = 1


class _Gold(NamedTuple):
    genre: str
    words: list[str]
    categories: list[str]
    deps: list[Dep] | None


def evaluate(
    gold: Annotated[
        list[Path],
        typer.Argument(
            exists=True,
            dir_okay=False,
            help="Gold derivations (AUTO), or word|POS|category files to score categories alone.",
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
    from .running import analyse, batches, load_pipeline, make_sentence

    with reporting_errors():
        reading = (sentence for path in gold for sentence in _read_gold(path, encoding))
        sentences = list(islice(reading, None if gold_deps else limit))
        if not sentences:
            raise ValueError(f"There are no sentences in {', '.join(map(str, gold))}.")
        if gold_deps:
            deps = read_ccgbank_deps(gold_deps, [s.words for s in sentences], encoding)
            sentences = [s._replace(deps=d) for s, d in zip(sentences, deps, strict=True)][:limit]

        nlp = load_pipeline(model, options.read_settings(settings))
        docs = (make_sentence(nlp, _given(sentence, gold_categories)) for sentence in sentences)
        parses = (parsed for batch in batches(docs) for parsed in analyse(nlp, batch))
        overall = Scorer()
        genres: defaultdict[str, Scorer] = defaultdict(Scorer)
        for sentence, parsed in zip(sentences, parses, strict=True):
            overall.add(parsed, sentence.categories, sentence.deps)
            if by_genre:
                genres[sentence.genre].add(parsed, sentence.categories, sentence.deps)

        report = {
            "version": REPORT_VERSION,
            "gold_categories": gold_categories,
            **overall.summary(),
            "genres": {genre: genres[genre].summary() for genre in sorted(genres)},
            "relations": overall.relations()[:top],
            "confusions": overall.confusions()[:top],
        }
        write_report(report, _tables(report), as_json, report_file)


def _read_gold(path: Path, encoding: str | None) -> Iterator[_Gold]:
    """A sentence whose id names no genre takes its file's name as one."""
    lines = map(str.strip, read_lines(path, encoding))
    first = next((line for line in lines if line and not line.startswith("#")), "")
    if first.startswith(("ID=", "(<")):
        for name, tree in read_auto(path, encoding):
            gold = Analysis.from_tree(tree)
            genre = name.rpartition("/")[0] or path.stem
            yield _Gold(genre, list(gold.words), list(gold.categories), list(gold.deps))
    else:
        for tagged in read_stagged(path, encoding):
            yield _Gold(path.stem, list(tagged.words), list(tagged.categories), None)


def _given(gold: _Gold, with_categories: bool) -> TaggedSentence:
    """What the pipeline is shown: never the gold POS tags."""
    supertags = [[(category, 1.0)] if with_categories else [] for category in gold.categories]
    return TaggedSentence.from_supertags(gold.words, [""] * len(gold.words), supertags)


def _tables(report: dict[str, Any]) -> str:
    source = "gold categories" if report["gold_categories"] else "words alone"
    measures = ("coverage", "category_accuracy", "sentence_accuracy")
    kinds = {"labelled": "Labelled", "unlabelled": "Unlabelled", "long_range": "Long-range"}
    prf = ("precision", "recall", "f", "gold")
    genre_rows = [
        [genre, scores["sentences"], scores["coverage"], scores["category_accuracy"]]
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
