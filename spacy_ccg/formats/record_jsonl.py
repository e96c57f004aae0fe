"""Reads documents from JSON Lines, an object a line."""

import json
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from .records import (
    MAX_RECORD_LENGTH,
    OPENING_LINES,
    Fields,
    Record,
    choose_columns,
    make_record,
    tell_guess,
)
from .source import FormatError, Line, PathLike, scan_lines

_choose_columns = lru_cache(maxsize=256)(choose_columns)  # Most records have the same keys.


def read_jsonl(
    path: PathLike, encoding: str | None, fields: Fields
) -> Iterator[Record | FormatError]:
    """The first good record settles the field of text. With none, the whole file is at fault."""
    is_settled = False
    held: list[FormatError] = []
    for line in scan_lines(path, encoding, MAX_RECORD_LENGTH):
        if not line.fault and not line.text.strip():
            continue
        try:
            record = _read_object(line, fields)
            names = tuple(record)
            columns = _choose_columns(names, fields)
        except ValueError as error:
            fault = FormatError(path, line.number, str(error))
            if is_settled:
                yield fault
                continue
            held.append(fault)
            if len(held) == OPENING_LINES:
                break
            continue
        if not is_settled:
            tell_guess(path, names[columns.text], fields)
            fields, is_settled = fields._replace(text=names[columns.text]), True
            yield from held
        id = None if columns.id is None else record[names[columns.id]]
        yield make_record(id, record[names[columns.text]], path, line.number)
    if held and not is_settled:
        raise held[0]


def _read_object(line: Line, fields: Fields) -> dict[str, Any]:
    """A field such as `meta.url` that the user asks for is brought to the top."""
    if line.fault:
        raise ValueError(line.fault)
    try:
        record = json.loads(line.text, strict=False, parse_constant=lambda name: None)
    except json.JSONDecodeError as error:
        cause = f"expected a whole JSON object a line. {error.msg}: column {error.colno}"
        raise ValueError(cause) from None
    except RecursionError:
        raise ValueError("the JSON is nested too deeply") from None
    if not isinstance(record, dict):
        raise ValueError(f"expected a JSON object a line, not {line.text[:40]!r}")
    for name in fields:
        if name and "." in name and name not in record:
            *outer, last = name.split(".")
            inner: Any = record
            for key in outer:
                inner = inner.get(key) if isinstance(inner, dict) else None
            if isinstance(inner, dict) and last in inner:
                record[name] = inner[last]
    return record
