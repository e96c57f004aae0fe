"""Time `spacy-ccg parse` on one core and on several, start-up included."""

import hashlib
from pathlib import Path
from statistics import median
from time import perf_counter
from typing import Annotated, NamedTuple

import typer

from spacy_ccg.reporting import format_table

from ..runs.command import run_command
from .command import output_lines


class Run(NamedTuple):
    seconds: float
    digest: str  # Of the output.


def _parse(file: Path, *, model: str, jobs: int) -> Run:
    digest, start = hashlib.sha256(), perf_counter()
    for line in output_lines("parse", file, "-f", "ccgbank-deps", "--model", model, "--jobs", jobs):
        digest.update(line)
    return Run(perf_counter() - start, digest.hexdigest())


def main(
    file: Annotated[Path, typer.Argument(help="Plain text.")],
    model: str = "spacy_ccg",
    jobs: Annotated[int, typer.Option(min=2)] = 2,
    runs: Annotated[int, typer.Option(min=1, help="Report the median of this many runs.")] = 5,
) -> None:
    """Print both times and their ratio, and fail if the outputs differ."""
    single, several = [], []
    for _ in range(runs):  # They take turns, so that a busy spell slows both.
        single.append(_parse(file, model=model, jobs=1))
        several.append(_parse(file, model=model, jobs=jobs))
    if len({run.digest for run in single + several}) > 1:
        raise ValueError("The runs did not all write the same output.")
    ratios = [one.seconds / many.seconds for one, many in zip(single, several, strict=True)]
    slow, fast = (median(run.seconds for run in own) for own in (single, several))
    header = ["One job, s", f"{jobs} jobs, s", "Ratio", "Lowest of a pair", "Highest"]
    print(format_table(header, [[slow, fast, slow / fast, min(ratios), max(ratios)]]).rstrip())


if __name__ == "__main__":
    run_command(main)
