"""Join documents into one text on which speed is measured."""

from pathlib import Path
from typing import Annotated

import typer

from spacy_ccg.batch.benchmarking import read_sample
from spacy_ccg.formats.source import open_output

from ..runs.command import run_command


def main(
    files: Annotated[list[Path], typer.Argument(help="Plain text.")],
    words: Annotated[int, typer.Option(min=1, help="About how many to take of each file.")] = 5000,
    lines: Annotated[bool, typer.Option("--lines", help="Make a paragraph of each line.")] = False,
) -> None:
    """Print the first paragraphs of each file, in the order of the files' names."""
    with open_output("-") as stream:
        for path in sorted(files):
            for text in read_sample(path, words=words, by_line=lines, encoding=None):
                stream.write(text + "\n\n")


if __name__ == "__main__":
    run_command(main)
