"""Reads documents from CSV and TSV, as spreadsheets and programs save them."""

import csv
import re
from collections import deque
from collections.abc import Iterator
from typing import NamedTuple

from .records import (
    MAX_RECORD_LENGTH,
    OPENING_LINES,
    Fields,
    Record,
    choose_columns,
    id_columns,
    make_record,
    tell_guess,
    text_columns,
)
from .source import FormatError, Line, PathLike, name_of, scan_lines, tell

_DELIMITERS = ",;\t|"
_EXCEL_HINT = re.compile(r'"?sep=.', re.IGNORECASE)
_EMPTY_ROW = re.compile(r'[\s,;|"]*')


class Header(NamedTuple):
    line: int
    names: list[str]
    delimiter: str
    is_spaced: bool  # A space follows each delimiter, and is no part of the cell.


class _Row(NamedTuple):
    line: int
    cells: list[str]
    fault: str | None


def read_delimited(
    path: PathLike, encoding: str | None, fields: Fields, *, delimiter: str
) -> Iterator[Record | FormatError]:
    """The header shows the delimiter. `delimiter` is for a header of one column."""
    csv.field_size_limit(max(csv.field_size_limit(), MAX_RECORD_LENGTH))
    lines = scan_lines(path, encoding, MAX_RECORD_LENGTH)
    header = _find_header(lines, path, fields, delimiter)
    if header is None:
        return
    try:
        columns = choose_columns(header.names, fields)
    except ValueError as error:
        raise FormatError(path, header.line, str(error)) from None
    tell_guess(path, header.names[columns.text], fields)
    width = len(header.names)
    for row in _rows(lines, header):
        names = _names(row.cells)
        if row.fault:
            yield FormatError(path, row.line, row.fault)
        elif not names or names == header.names:  # Files that were joined repeat the header.
            continue
        elif len(names) > width or len(row.cells) < width:
            count = len(names) if len(names) > width else len(row.cells)
            yield FormatError(path, row.line, f"the header has {width} cells, and this row {count}")
        else:
            id = None if columns.id is None else row.cells[columns.id]
            yield make_record(id, row.cells[columns.text], path, row.line)


def _names(cells: list[str]) -> list[str]:
    """Without the space around each cell, or the empty cells that pad a row out."""
    names = [cell.strip() for cell in cells]
    while names and not names[-1]:
        names.pop()
    return names


def as_header(line: Line, fields: Fields, usual: str = ",") -> Header:
    """The line split at the delimiter that shows a column of text, or else the most columns."""

    def split(delimiter: str) -> Header:
        cells = next(csv.reader([line.text], delimiter=delimiter, skipinitialspace=True))
        is_spaced = 0 < line.text.count(delimiter) == line.text.count(delimiter + " ")
        return Header(line.number, _names(cells), delimiter, is_spaced)

    return max(
        map(split, usual + _DELIMITERS),
        key=lambda header: (bool(text_columns(header.names, fields)), len(header.names)),
    )


def _find_header(
    lines: Iterator[Line], path: PathLike, fields: Fields, delimiter: str
) -> Header | None:
    """The first line that names a column of text, or else the likeliest, for the error to list."""
    above: list[Header] = []
    for line in lines:
        if line.fault:
            raise FormatError(path, line.number, line.fault)
        if _EMPTY_ROW.fullmatch(line.text):
            continue
        if hint := _EXCEL_HINT.match(line.text):
            delimiter = hint[0][-1]
            continue
        header = as_header(line, fields, delimiter)
        # Under a line that is as wide, the word "text" may just be a value.
        is_widest = all(len(title.names) < max(len(header.names), 2) for title in above)
        is_sure = is_widest or fields.text is not None or id_columns(header.names, fields)
        if is_sure and text_columns(header.names, fields):
            if above:
                tell(f"Note: {name_of(path)}: took line {line.number} for the header.")
            return header
        above.append(header)
        if len(above) == OPENING_LINES:
            break
    return next((header for header in above if len(header.names) > 1), above[0] if above else None)


def _rows(lines: Iterator[Line], header: Header) -> Iterator[_Row]:
    """After a stray quotation mark, the lines that it swallowed are read again."""
    again: deque[Line] = deque()
    taken: list[Line] = []

    def feed() -> Iterator[str]:
        while line := again.popleft() if again else next(lines, None):
            taken.append(line)
            yield line.text + "\n"

    def is_bare_row(line: Line) -> bool:
        """Many programs write TSV with no quoting, so that a quotation mark is just text."""
        return header.delimiter == "\t" and line.text.count("\t") == len(header.names) - 1

    while True:
        taken.clear()
        reader = csv.reader(
            feed(), delimiter=header.delimiter, skipinitialspace=header.is_spaced, strict=True
        )
        try:
            cells = next(reader, None)
            if not taken:
                return
            if len(taken) > 1 and len(header.names) > 1 and all(map(is_bare_row, taken[:2])):
                cells = None
        except csv.Error:
            cells = None
        first = taken[0]
        if cells is not None:
            yield _Row(first.number, cells, next((x.fault for x in taken if x.fault), None))
            continue
        again.extendleft(reversed(taken[1:]))
        if is_bare_row(first):
            yield _Row(first.number, first.text.split("\t"), first.fault)
        else:
            cause = 'a quoted cell does not end at a delimiter. Inside one, write " as ""'
            yield _Row(first.number, [], cause)
