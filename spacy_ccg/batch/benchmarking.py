"""Times a pipeline beside a baseline several times over, and reports the medians."""

from concurrent.futures import ProcessPoolExecutor
from itertools import pairwise
from math import inf
from multiprocessing import get_context
from pathlib import Path
from statistics import mean, median
from typing import Any

from ..formats.text import read_paragraphs, read_sentence_lines
from ..processes import one_blas_thread
from .timing import Timing, Trial, time_pipeline

REPORT_VERSION = 1
WITH_ATTRIBUTES = "total with tags, lemmas and tree"
_LENGTH_BOUNDS = (0, 10, 20, 30, 50, 100, inf)


def read_sample(file: Path, *, words: int, by_line: bool, encoding: str | None) -> list[str]:
    """The file's first paragraphs or lines, until they hold that many words."""
    read = read_sentence_lines if by_line else read_paragraphs
    texts = []
    words_read = 0
    for text in read(file, encoding):
        texts.append(text)
        words_read += len(text.split())
        if words_read >= words:
            break
    if not texts:
        raise ValueError(f"There is no text in {file}.")
    return texts


def benchmark_pipeline(
    model: str, texts: list[str], *, overrides: dict[str, Any], baseline: str | None, runs: int
) -> dict[str, Any]:
    """The report that `spacy-ccg benchmark --json` prints."""
    trials = {"model": Trial(model, overrides, texts, is_baseline=False)}
    if baseline:
        trials["baseline"] = Trial(baseline, overrides={}, texts=texts, is_baseline=True)
    # The pipelines take turns, so that a busy spell on the machine slows both.
    rounds = [{role: _in_new_process(trial) for role, trial in trials.items()} for _ in range(runs)]
    report: dict[str, Any] = {"version": REPORT_VERSION, "runs": runs}
    for role, trial in trials.items():
        report[role] = {"name": trial.model, **_medians([timings[role] for timings in rounds])}
    return report


def _in_new_process(trial: Trial) -> Timing:
    with one_blas_thread(), ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
        return pool.submit(time_pipeline, trial).result()


def _medians(timings: list[Timing]) -> dict[str, Any]:
    first = timings[0]  # The counts are the same in every run.
    result: dict[str, Any] = {
        "words": first.words,
        "sentences": first.sentences,
        "load_seconds": median(timing.load for timing in timings),
        "first_text_seconds": median(timing.first_text for timing in timings),
        "latency_seconds": median(timing.latency for timing in timings),
        "peak_megabytes": median(timing.peak_bytes for timing in timings) / 1e6 or None,
    }
    if first.complete is not None:
        result["coverage"] = 100 * first.complete / first.sentences
        result["chart_by_length"] = _chart_by_length(timings)
    runs = [_seconds_by_row(timing) for timing in timings]
    result["words_per_second"] = {
        row: first.words / median(seconds[row] for seconds in runs) for row in runs[0]
    }
    return result


def _seconds_by_row(timing: Timing) -> dict[str, float]:
    """One run's time for each row of the report: the stages, the parser's parts, the totals."""
    seconds = dict(timing.stages)
    total = sum(timing.stages.values())
    if timing.complete is not None:  # The baseline has no chart.
        seconds["its chart"] = sum(chart.seconds for chart in timing.charts)
    if "ccg_parser" in seconds and "its chart" in seconds:
        seconds["its reading and storing"] = seconds["ccg_parser"] - seconds["its chart"]
    seconds["total"] = total
    for extension, reading in timing.reading.items():
        seconds[f"reading {extension}"] = reading
        seconds[f"total with {extension}"] = total + reading
    if timing.further_stages:
        seconds |= timing.further_stages
        seconds[WITH_ATTRIBUTES] = total + sum(timing.further_stages.values())
    return seconds


def _chart_by_length(timings: list[Timing]) -> list[dict[str, Any]]:
    """The chart's mean time for a sentence in each band of lengths."""
    rows = []
    for above, up_to in pairwise(_LENGTH_BOUNDS):
        runs = [
            [chart.seconds for chart in timing.charts if above < chart.words <= up_to]
            for timing in timings
        ]
        if runs[0]:
            band = f"{above + 1}-{up_to}" if up_to < inf else f"over {above}"
            seconds = median(map(mean, runs))
            rows.append({"words": band, "sentences": len(runs[0]), "seconds": seconds})
    return rows
