"""`spacy-ccg benchmark`."""

from concurrent.futures import ProcessPoolExecutor
from itertools import pairwise
from math import inf
from multiprocessing import get_context
from pathlib import Path
from statistics import mean, median
from typing import Annotated, Any

import typer

from ..batch.timing import Job, Timing, time_pipeline
from ..formats.text import read_paragraphs, read_sentence_lines
from ..processes import one_blas_thread
from ..reporting import format_table, reporting_errors, write_report
from . import options

REPORT_VERSION = 1
_LENGTHS = (0, 10, 20, 30, 50, 100, inf)


def benchmark(
    file: Annotated[Path, typer.Argument(help="Plain text.")],
    model: options.Model = options.BUNDLED,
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
    with reporting_errors():
        texts = []
        for text in (read_sentence_lines if lines else read_paragraphs)(file, encoding):
            texts.append(text)
            words -= len(text.split())
            if words <= 0:
                break
        if not texts:
            raise ValueError(f"There is no text in {file}.")
        jobs = {"model": Job(model, options.read_settings(settings), texts, is_baseline=False)}
        if baseline:
            jobs["baseline"] = Job(baseline, {}, texts, is_baseline=True)
        # The pipelines take turns, so that a busy spell on the machine slows both.
        rounds = [{role: _run(job) for role, job in jobs.items()} for _ in range(runs)]
        report: dict[str, Any] = {"version": REPORT_VERSION, "runs": runs}
        for role, job in jobs.items():
            report[role] = {"name": job.model, **_medians([timings[role] for timings in rounds])}
        write_report(report, _tables(report), as_json, report_file)


def _run(job: Job) -> Timing:
    with one_blas_thread(), ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
        return pool.submit(time_pipeline, job).result()


def _medians(timings: list[Timing]) -> dict[str, Any]:
    first = timings[0]
    seconds = {stage: median(t.stages[stage] for t in timings) for stage in first.stages}
    seconds["total"] = median(sum(t.stages.values()) for t in timings)
    result: dict[str, Any] = {
        "words": first.words,
        "sentences": first.sentences,
        "load_seconds": median(t.load for t in timings),
        "first_text_seconds": median(t.first_text for t in timings),
        "latency_seconds": median(t.latency for t in timings),
        "peak_megabytes": median(t.peak_bytes for t in timings) / 1e6 or None,
    }
    if first.complete is not None:
        result["coverage"] = 100 * first.complete / first.sentences
        in_chart = [sum(taken for _, taken in t.charts) for t in timings]
        seconds["its chart"] = median(in_chart)
        if "ccg_parser" in first.stages:
            seconds["its reading and storing"] = median(
                t.stages["ccg_parser"] - own for t, own in zip(timings, in_chart, strict=True)
            )
        seconds["total"] = seconds.pop("total")
        seconds["reading ccg_deps"] = median(t.reading for t in timings)
        result["chart_by_length"] = _by_length(timings)
        seconds["total with ccg_deps"] = median(sum(t.stages.values()) + t.reading for t in timings)
    result["words_per_second"] = {stage: first.words / taken for stage, taken in seconds.items()}
    return result


def _by_length(timings: list[Timing]) -> list[dict[str, Any]]:
    rows = []
    for least, most in pairwise(_LENGTHS):
        runs = [[taken for n, taken in t.charts if least < n <= most] for t in timings]
        if runs[0]:
            words = f"{least + 1}-{most}" if most < inf else f"over {least}"
            rows.append(
                {"words": words, "sentences": len(runs[0]), "seconds": median(map(mean, runs))}
            )
    return rows


def _tables(report: dict[str, Any]) -> str:
    baseline = report.get("baseline")
    header = ["Stage", "Words/s", "Times the baseline's total"][: 3 if baseline else 2]
    text = f"One core, median of {report['runs']}\n\n"
    for result in filter(None, (report["model"], baseline)):
        text += (
            f"{result['name']}: loads in {result['load_seconds']:.2f} s; "
            f"{result['words']:,} words in {result['sentences']:,} sentences"
        )
        text += f", {result['coverage']:.1f}% complete\n" if "coverage" in result else "\n"
        text += (
            f"The first text takes {result['first_text_seconds']:.2f} s, and a later sentence by "
            f"itself {1000 * result['latency_seconds']:.1f} ms"
        )
        peak = result["peak_megabytes"]
        text += f"; peak memory is {peak:.0f} MB\n" if peak else "\n"
        rows = [
            [stage, round(speed)]
            + ([speed / baseline["words_per_second"]["total"]] if baseline else [])
            for stage, speed in result["words_per_second"].items()
        ]
        text += format_table(header, rows)
        if lengths := result.get("chart_by_length"):
            rows = [[row["words"], row["sentences"], 1000 * row["seconds"]] for row in lengths]
            text += format_table(["Words", "Sentences", "Chart, ms each"], rows)
    return text
