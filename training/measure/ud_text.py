"""Write the raw text of a Universal Dependencies treebank, for the speed and coverage figures."""

from pathlib import Path
from typing import Annotated

import typer

from spacy_ccg.formats.source import open_output

from ..runs.command import run_command
from .conllu import paragraphs


def main(treebank: Annotated[Path, typer.Argument(help="A .conllu file.")]) -> None:
    """Print each paragraph's sentences on one line, with a blank line after it."""
    with open_output("-") as stream:
        for sentences in paragraphs(treebank):
            stream.write(" ".join(sentences) + "\n\n")


if __name__ == "__main__":
    run_command(main)
