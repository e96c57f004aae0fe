"""What the commands share: options, error reporting and tables."""

import json
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Annotated, Any

import typer

BUNDLED = "spacy_ccg"

Model = Annotated[
    str, typer.Option("--model", "-m", help="The pipeline: a package name or a folder.")
]
Settings = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="KEY=VALUE",
        help="Override the pipeline's config, as in components.ccg_parser.NAME=VALUE. Repeatable.",
    ),
]
Encoding = Annotated[
    str | None,
    typer.Option(help="Encoding of input that has no byte-order mark, if it is not UTF-8."),
]
Output = Annotated[
    str, typer.Option("--output", "-o", help="File to write, or - for standard output.")
]
AsJson = Annotated[bool, typer.Option("--json", help="Write JSON instead of tables.")]


@contextmanager
def reporting_errors() -> Iterator[None]:
    """Turn faults in the user's files and settings into a message and exit status 1."""
    try:
        yield
    except BrokenPipeError:
        # The reader has seen enough. Python's last flush must not complain either.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(0)
    except (OSError, ValueError) as error:
        if isinstance(error, OSError) and error.filename:
            sys.exit(f"Error: {error.filename}: {error.strerror}")
        sys.exit(f"Error: {str(error).strip()}")


def read_settings(settings: Sequence[str] | None) -> dict[str, Any]:
    """Config overrides from KEY=VALUE strings. A value is JSON, or else a plain string."""
    overrides = {}
    for setting in settings or ():
        key, equals, value = setting.partition("=")
        if not equals or "." not in key:
            raise ValueError(f"--set takes SECTION.NAME=VALUE, not {setting!r}")
        try:
            overrides[key] = json.loads(value)
        except json.JSONDecodeError:
            overrides[key] = value
    return overrides


def format_table(header: Sequence[str], rows: Sequence[Sequence[str | float]]) -> str:
    """Aligned columns, with text to the left and numbers to the right, and a blank line after."""
    if not rows:
        return ""
    cells = [list(header), *([_cell(value) for value in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    sides = ["<" if isinstance(value, str) else ">" for value in rows[0]]
    lines = (
        "  ".join(f"{c:{side}{width}}" for c, side, width in zip(row, sides, widths, strict=True))
        for row in cells
    )
    return "".join(line.rstrip() + "\n" for line in lines) + "\n"


def _cell(value: str | float) -> str:
    if isinstance(value, str):
        return value
    return f"{value:,}" if isinstance(value, int) else f"{value:.2f}"
