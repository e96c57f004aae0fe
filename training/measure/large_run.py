"""Measure the coverage, time and memory of `spacy-ccg parse` over much text. It needs Unix."""

import json
import resource
import sys
from pathlib import Path
from time import perf_counter
from typing import Annotated

import typer

from spacy_ccg.reporting import format_table

from ..runs.command import run_command
from .command import output_lines


def _peak_megabytes() -> int:
    """Of the largest child process that has ended."""
    unit = 1 if sys.platform == "darwin" else 1024
    return round(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * unit / 1e6)


def main(
    files: Annotated[list[Path], typer.Argument(help="Plain text.")],
    model: str = "spacy_ccg",
    long: Annotated[int, typer.Option(help="Count the sentences of more tokens than this.")] = 250,
) -> None:
    """Parse the files in one process, and count the sentences that get a complete parse."""
    tokens = sentences = complete = too_long = 0
    start = perf_counter()
    for line in output_lines("parse", *files, "--format", "json", "--model", model):
        sentence = json.loads(line)
        sentences += 1
        tokens += len(sentence["words"])
        too_long += len(sentence["words"]) > long
        complete += sentence["complete"]
    if not sentences:
        raise ValueError(f"There is no text in {', '.join(map(str, files))}.")
    figures = {
        "Tokens": tokens,
        "Sentences": sentences,
        "Complete, %": 100 * complete / sentences,
        f"Over {long} tokens": too_long,
        "Seconds": perf_counter() - start,
        "Peak MB": _peak_megabytes(),
    }
    print(format_table(list(figures), [list(figures.values())]).rstrip())


if __name__ == "__main__":
    run_command(main)
