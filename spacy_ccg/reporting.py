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
        # The program that reads our output has closed it, as `head` does. Send the rest to the
        # null device, or Python would print an error when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(0)
    except (OSError, ValueError) as error:
        if isinstance(error, OSError) and error.filename:
            sys.exit(f"Error: {error.filename}: {error.strerror}")
        sys.exit(f"Error: {str(error).strip()}")


def write_report(report: dict[str, Any], tables: str, *, as_json: bool, file: Path | None) -> None:
    """Print the tables, or the report as JSON. Also save the JSON in `file`, if there is one."""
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
    from wasabi import table  # Imported late, so that the commands start quickly.

    text = table(
        [[_cell(value) for value in row] for row in rows],
        header=header,
        aligns=["l" if isinstance(value, str) else "r" for value in rows[0]],
        spacing=2,
        max_col=sys.maxsize,  # A long category widens its column.
    )
    return "".join(line.rstrip() + "\n" for line in text.strip("\n").split("\n")) + "\n"


def _cell(value: str | float) -> str:
    if isinstance(value, str):
        return value
    return f"{value:,}" if isinstance(value, int) else f"{value:.2f}"
