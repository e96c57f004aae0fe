"""See whether speed and memory stay level on ten times as much text."""

import json
from pathlib import Path
from typing import Annotated

import typer

from spacy_ccg.formats.text import read_sentence_lines
from spacy_ccg.reporting import format_table

from ..runs.command import run_command
from .command import output_lines


def main(
    file: Annotated[Path, typer.Argument(help="Plain text.")],
    model: str = "spacy_ccg",
    runs: Annotated[int, typer.Option(min=1, help="Report the median of this many runs.")] = 5,
) -> None:
    """Run `spacy-ccg benchmark` on the first tenth of the file, and then on all of it."""
    total = sum(len(line.split()) for line in read_sentence_lines(file))
    if total < 10:
        raise ValueError(f"{file} has fewer than ten words.")
    rows = []
    for words in total // 10, total:
        options = "--model", model, "--words", words, "--runs", runs, "--json"
        result = json.loads(b"".join(output_lines("benchmark", file, *options)))["model"]
        speed = result["words_per_second"]["total with ccg_deps"]
        rows.append([result["words"], round(speed), round(result["peak_megabytes"] or 0)])
    print(format_table(["Words timed", "Words/s", "Peak MB"], rows).rstrip())


if __name__ == "__main__":
    run_command(main)
