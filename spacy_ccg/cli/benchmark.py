"""`spacy-ccg benchmark`."""

from pathlib import Path
from typing import Annotated

import typer

from ..batch.models import with_effort
from ..reporting import reporting_errors, write_report
from . import options


def benchmark(
    file: Annotated[Path, typer.Argument(help="Plain text.")],
    model: options.Model = options.BUNDLED,
    effort: options.Effort = None,
    baseline: Annotated[
        str | None,
        typer.Option(help="A pipeline whose tagger and parser to time too, e.g. en_core_web_sm."),
    ] = None,
    lines: Annotated[
        bool, typer.Option("--lines", help="Make a Doc of each line, not of each paragraph.")
    ] = False,
    words: Annotated[int, typer.Option(min=1, help="Read about this many words.")] = 50_000,
    runs: Annotated[int, typer.Option(min=1, help="Report the median of this many runs.")] = 5,
    as_json: options.AsJson = False,
    report_file: options.ReportFile = None,
    encoding: options.Encoding = None,
    settings: options.Settings = None,
) -> None:
    """Time each stage on one core, beside a baseline pipeline.

    Every run is a new process. It warms up on the first tenth of the text and is timed on the
    rest, so no cache has seen the timed text.
    """
    from ..batch.benchmarking import benchmark_pipeline, read_sample
    from .speed_tables import format_speeds

    with reporting_errors():
        texts = read_sample(file, words=words, by_line=lines, encoding=encoding)
        overrides = options.read_settings(settings)
        report = benchmark_pipeline(
            with_effort(model, effort), texts, overrides=overrides, baseline=baseline, runs=runs
        )
        write_report(report, format_speeds(report), as_json=as_json, file=report_file)
