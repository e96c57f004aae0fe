"""Takes the share of a treebank that is worth the teacher's time."""

import zlib
from pathlib import Path
from typing import Annotated

import typer

from spacy_ccg.formats.auto import format_auto, read_auto
from spacy_ccg.formats.source import open_output

from ...runs.command import run_command


def sample(
    treebank: Annotated[Path, typer.Argument(help="An AUTO file.")],
    output: Path,
    every: Annotated[int, typer.Option(min=1, help="Keep one sentence in so many.")] = 8,
) -> None:
    """Sentences are chosen by their ids, so a change to one leaves the others' vectors of use."""
    with open_output(output) as file:
        for name, tree in read_auto(treebank):
            if zlib.crc32(name.encode()) % every == 0:
                file.write(format_auto(tree, name))


if __name__ == "__main__":
    run_command(sample)
