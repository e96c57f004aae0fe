"""Facts as a table for a person at a terminal.

The columns' widths do not depend on their contents, so each row can be shown as it arrives.
"""

import os
from collections.abc import Iterable, Sequence
from itertools import zip_longest
from typing import TextIO

from .fact_rows import LIST_SEPARATOR, STANDARD_INPUT, FactRow
from .fixed_width import columns, inert, wrap

_HEADER = ("Prob", "Subject", "Relation", "Objects", "Status")
_SHARES = (0.24, 0.21, 0.33, 0.22)  # Of the room, for each column after the first.
_GAP = "  "
_NARROWEST, _USUAL, _WIDEST = 56, 96, 140


def write_table(rows: Iterable[FactRow], stream: TextIO) -> None:
    """A line names each document, unless it is standard input."""
    first_width = len(_HEADER[0])
    room = _width_of(stream) - first_width - len(_GAP) * len(_SHARES)
    widths = [first_width, *(int(share * room) for share in _SHARES)]
    stream.write(_lines(_HEADER, widths) + _lines(["-" * width for width in widths], widths))
    current_id = STANDARD_INPUT
    for row in rows:
        if row.id != current_id:
            stream.write(f"\nDocument {inert(row.id)}\n")
        current_id = row.id
        stream.write(_lines(_cells(row), widths))


def _width_of(stream: TextIO) -> int:
    # A terminal that does not know its size reports 0.
    width = os.get_terminal_size(stream.fileno()).columns if stream.isatty() else 0
    return min(max(width or _USUAL, _NARROWEST), _WIDEST)


def _cells(row: FactRow) -> list[str]:
    status = row.status if row.positive else f"{row.status}, negative"
    return [
        f"{row.probability:.2f}",
        row.subject or "",
        row.relation,
        LIST_SEPARATOR.join(row.objects),
        f"{status} ({row.source})" if row.source else status,
    ]


def _lines(cells: Sequence[str], widths: Sequence[int]) -> str:
    """One row. A cell that is too wide runs on below."""
    wrapped = []
    for cell, width in zip(cells, widths, strict=True):
        text = inert(" ".join(cell.split()))
        wrapped.append([text[line] for line in wrap(text, width)])
    lines = []
    for parts in zip_longest(*wrapped, fillvalue=""):
        padded = (
            part + " " * (width - columns(part)) for part, width in zip(parts, widths, strict=True)
        )
        lines.append(_GAP.join(padded).rstrip() + "\n")
    return "".join(lines)
