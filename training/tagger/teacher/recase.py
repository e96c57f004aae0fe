"""Copies the files of names for training, with some sentences again in another case.

People often write names in lower case, but the corpora seldom have them so.
"""

from collections.abc import Iterator
from pathlib import Path
from random import Random
from typing import Annotated

import typer

from spacy_ccg.formats.name_tags import SUFFIX, NamedSentence, format_name_tags, read_name_tags
from spacy_ccg.formats.source import open_output

from ...runs.command import run_command
from ...runs.folders import remove_others

_LOWER, _UPPER = 0.2, 0.03  # The shares of the sentences with a name that are copied so.


def with_other_cases(sentence: NamedSentence) -> Iterator[NamedSentence]:
    yield sentence
    has_name = any(tags and "O" not in tags for tags in sentence.choices)
    # Each sentence has its own seed, so that its cached vectors outlive other changes.
    draw = Random(" ".join(sentence.words)).random()
    if has_name and draw < _LOWER + _UPPER:
        change = str.lower if draw < _LOWER else str.upper
        yield sentence._replace(words=list(map(change, sentence.words)))


def recase(
    names: Annotated[Path, typer.Argument(help=f"A folder with KEY-train{SUFFIX} files.")],
    output: Annotated[Path, typer.Argument(help="A folder for files of the same names.")],
) -> None:
    """Add copies of some sentences in lower case or in capitals."""
    files = sorted(names.glob(f"*-train{SUFFIX}"))
    if not files:
        raise ValueError(f"{names} has no file named like KEY-train{SUFFIX}.")
    for path in files:
        with open_output(output / path.name) as file:
            for sentence in read_name_tags(path):
                file.writelines(map(format_name_tags, with_other_cases(sentence)))
    remove_others(output, f"*{SUFFIX}", kept=[path.name for path in files])


if __name__ == "__main__":
    run_command(recase)
