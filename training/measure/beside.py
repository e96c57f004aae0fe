"""Time this installation beside another, such as an earlier release, as `benchmark` does."""

import json
import os
import subprocess
import sys
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import Annotated

import typer

from spacy_ccg.batch.benchmarking import read_sample
from spacy_ccg.processes import THREAD_VARIABLES
from spacy_ccg.reporting import format_table

from ..runs.command import run_command

# One run. It uses only what has been there since commit a8f138d.
_PROGRAM = """
import json, sys
from spacy_ccg.batch.timing import Trial, time_pipeline
from spacy_ccg.tagging.kernels import products

model, kernel, texts = json.load(sys.stdin)
if kernel:
    products.use_unit(products.UNITS.index(kernel))
timing = time_pipeline(Trial(model, {}, texts, is_baseline=False))
print(timing.words / (sum(timing.stages.values()) + timing.reading["ccg_deps"]))
"""


def _words_a_second(python: str, model: str, kernel: str, texts: list[str]) -> float:
    environment = os.environ | dict.fromkeys(THREAD_VARIABLES, "1")
    environment.pop("PYTHONPATH", None)
    with TemporaryDirectory() as elsewhere:  # In a checkout, both would import its package.
        run = subprocess.run(
            [python, "-c", _PROGRAM],
            input=json.dumps([model, kernel, texts]),
            capture_output=True,
            text=True,
            cwd=elsewhere,
            env=environment,
        )
    if run.returncode:
        raise ValueError(f"{python} failed: {run.stderr.strip().rpartition(os.linesep)[2]}")
    return float(run.stdout)


def main(
    file: Annotated[Path, typer.Argument(help="A text with a Doc on each line.")],
    other: Annotated[Path, typer.Argument(help="The other installation's Python.")],
    model: Annotated[
        list[str] | None, typer.Option(help="Such as trf or trf@0.2. The other runs the first.")
    ] = None,
    kernel: Annotated[str, typer.Option(help="Such as avx2, in place of the fastest.")] = "",
    words: Annotated[int, typer.Option(min=1)] = 50_000,
    runs: Annotated[int, typer.Option(min=1)] = 5,
) -> None:
    """Print the median speeds from text to ccg_deps. The installations take turns."""
    texts = read_sample(file, words=words, by_line=True, encoding=None)
    models = model or ["spacy_ccg"]
    trials = {f"{models[0]}, the other": (str(other.absolute()), models[0])}
    trials |= {name: (sys.executable, name) for name in models}
    rounds = [
        [_words_a_second(python, name, kernel, texts) for python, name in trials.values()]
        for _ in range(runs)
    ]
    speeds = list(map(median, zip(*rounds, strict=True)))
    rows: list[list[str | float]] = [
        [name, f"{speed:,.0f}", f"{speed / speeds[0]:.2f}"]
        for name, speed in zip(trials, speeds, strict=True)
    ]
    print(format_table(["Pipeline", "Words a second", "Ratio"], rows).rstrip())


if __name__ == "__main__":
    run_command(main)
