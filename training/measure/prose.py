"""Draw the sample of ordinary prose on which speed is measured."""

from pathlib import Path
from random import Random
from typing import Annotated

import typer

from spacy_ccg.formats.source import open_output
from spacy_ccg.formats.text import read_sentence_lines

from ..runs.command import run_command


def main(
    files: Annotated[list[Path], typer.Argument(help="Plain text, about a sentence a line.")],
    words: Annotated[int, typer.Option(min=1, help="Stop after this many words.")] = 50_000,
    shortest: Annotated[int, typer.Option(min=1, help="The fewest words in a line.")] = 8,
    longest: Annotated[int, typer.Option(min=1, help="The most words in a line.")] = 30,
    seed: int = 0,
) -> None:
    """Print distinct lines in random order, each as a paragraph. Words are counted by spaces."""
    with open_output("-") as stream:
        lines = {line for path in files for line in read_sentence_lines(path)}
        pool = sorted(line for line in lines if shortest <= len(line.split()) <= longest)
        available = sum(len(line.split()) for line in pool)
        if available < words:
            raise ValueError(
                f"The lines of {shortest} to {longest} words hold only {available:,} words. "
                "Give more files, or lower --words."
            )
        Random(seed).shuffle(pool)
        for line in pool:
            stream.write(line + "\n\n")
            words -= len(line.split())
            if words <= 0:
                break


if __name__ == "__main__":
    run_command(main)
