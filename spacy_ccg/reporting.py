"""How the commands report errors and figures."""

import json
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from .formats.source import open_output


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


def write_report(report: dict[str, Any], tables: str, as_json: bool, file: Path | None) -> None:
    data = json.dumps(report, indent=2) + "\n"
    if file:
        with open_output(file) as stream:
            stream.write(data)
    with open_output("-") as stream:
        stream.write(data if as_json else tables)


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
