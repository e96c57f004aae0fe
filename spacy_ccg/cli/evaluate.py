"""`spacy-ccg evaluate`."""

from pathlib import Path
from typing import Annotated

import typer

from ..batch.models import with_effort
from ..reporting import reporting_errors, write_report
from . import options
from .score_tables import format_scores


def evaluate(
    gold: Annotated[
        list[Path],
        typer.Argument(
            exists=True,
            dir_okay=False,
            allow_dash=True,
            help="Gold derivations (AUTO), grammatical relations, or word|POS|category files.",
        ),
    ],
    model: options.Model = options.BUNDLED,
    effort: options.Effort = None,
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
    from ..batch.evaluating import evaluate_pipeline
    from ..batch.gold import GoldFiles
    from ..batch.running import load_pipeline

    with reporting_errors():
        report = evaluate_pipeline(
            load_pipeline(with_effort(model, effort), options.read_settings(settings)),
            GoldFiles(gold, deps=gold_deps, grs=gold_grs, encoding=encoding),
            gold_categories=gold_categories,
            by_genre=by_genre,
            top=top,
            limit=limit,
        )
        write_report(report, format_scores(report), as_json=as_json, file=report_file)
