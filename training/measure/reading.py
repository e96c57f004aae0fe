"""Draw sentences at random from files of plain text, so that their facts can be read and judged.

Each file is one genre, with a paragraph on each line, and gives as many sentences as the others.
The sentences are printed one to a line, for `spacy-ccg extract`.
"""

import random
import re
from pathlib import Path
from typing import Annotated

import typer

from spacy_ccg.formats.source import read_lines

from ..runs.command import run_command

_LENGTHS = range(6, 41)  # In words. Shorter ones are mostly headings.
# The draw must not depend on the pipeline that is judged, so it splits sentences by itself.
_BOUNDARY = re.compile(r"(?<=[a-z]{3}[.?!])\s+(?=[A-Z])")
_WHOLE = re.compile(r"[^a-z].*[.?!][\"”]?")


def draw(path: Path, count: int, seed: int) -> list[str]:
    """Different sentences of 6 to 40 words, each with its final mark."""
    pieces = (piece for line in read_lines(path) for piece in _BOUNDARY.split(line.strip()))
    sentences = {p for p in pieces if len(p.split()) in _LENGTHS and _WHOLE.fullmatch(p)}
    if len(sentences) < count:
        raise ValueError(f"{path} has {len(sentences)} whole sentences, and {count} are needed.")
    return random.Random(seed).sample(sorted(sentences), count)


def main(
    genres: Annotated[list[Path], typer.Argument(help="A text file for each genre.")],
    seed: Annotated[int, typer.Option(help="Each round of reading has its own.")] = 1,
    count: Annotated[int, typer.Option(min=1, help="Sentences from each file.")] = 20,
) -> None:
    """Print a sample of sentences from each genre."""
    for path in genres:
        print(*draw(path, count, seed), sep="\n")


if __name__ == "__main__":
    run_command(main)
