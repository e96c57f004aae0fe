"""The report of `benchmark`, as tables."""

from typing import Any

from ..batch.benchmarking import WITH_ATTRIBUTES
from ..reporting import format_table


def format_speeds(report: dict[str, Any]) -> str:
    baseline = report.get("baseline")
    text = f"One core, median of {report['runs']}\n\n"
    for result in filter(None, (report["model"], baseline)):
        text += _overview(result) + _stage_table(result, baseline) + _length_table(result)
    return text


def _overview(result: dict[str, Any]) -> str:
    coverage = f", {result['coverage']:.1f}% complete" if "coverage" in result else ""
    peak = result["peak_megabytes"]
    memory = f"; peak memory is {peak:.0f} MB" if peak else ""
    return (
        f"{result['name']}: loads in {result['load_seconds']:.2f} s; "
        f"{result['words']:,} words in {result['sentences']:,} sentences{coverage}\n"
        f"The first text takes {result['first_text_seconds']:.2f} s, and a later sentence by "
        f"itself {1000 * result['latency_seconds']:.1f} ms{memory}\n"
    )


def _stage_table(result: dict[str, Any], baseline: dict[str, Any] | None) -> str:
    speeds = result["words_per_second"].items()
    if baseline is None:
        return format_table(["Stage", "Words/s"], [[name, round(speed)] for name, speed in speeds])
    theirs = baseline["words_per_second"]
    # Where both give tags, lemmas and tree, like is compared with like.
    against = {WITH_ATTRIBUTES: theirs.get(WITH_ATTRIBUTES, theirs["total"])}
    return format_table(
        ["Stage", "Words/s", "Times the baseline's total"],
        [
            [name, round(speed), speed / against.get(name, theirs["total"])]
            for name, speed in speeds
        ],
    )


def _length_table(result: dict[str, Any]) -> str:
    rows = result.get("chart_by_length", ())
    return format_table(
        ["Words", "Sentences", "Chart, ms each"],
        [[row["words"], row["sentences"], 1000 * row["seconds"]] for row in rows],
    )
