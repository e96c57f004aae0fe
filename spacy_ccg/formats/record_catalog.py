"""The readers of tables by name, and how to tell a table from prose."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from .record_csv import as_header, read_delimited
from .record_jsonl import read_jsonl
from .record_parquet import read_parquet
from .records import Fields, Record, id_columns, text_columns
from .source import FormatError, Line, PathLike

# A reader yields the fault of a bad record, and raises that of a file that it cannot go on with.
RecordReader = Callable[[PathLike, str | None, Fields], Iterator[Record | FormatError]]

RECORD_READERS: dict[str, RecordReader] = {
    "csv": partial(read_delimited, delimiter=","),
    "tsv": partial(read_delimited, delimiter="\t"),
    "jsonl": read_jsonl,
    "parquet": read_parquet,
}
_SUFFIXES = {".txt": "text", ".text": "text", ".md": "text", ".ndjson": "jsonl", ".tab": "tsv"} | {
    f".{name}": name for name in RECORD_READERS
}
_JSON_OBJECT = re.compile(r'\{\s*"[^"]*"\s*:')
_LONGEST_HEADER = 2000


def suffix_of(path: PathLike) -> str:
    return Path(Path(path).name.lower().removesuffix(".gz")).suffix


def format_by_suffix(path: PathLike) -> str | None:
    return _SUFFIXES.get(suffix_of(path))


def table_by_opening(text: str) -> str | None:
    """The format of table that a file's first paragraph looks like, if any."""
    first = text[:_LONGEST_HEADER].partition("\n")[0]
    if _JSON_OBJECT.match(first):
        return "jsonl"
    header = as_header(Line(1, first), Fields())
    is_terse = len(header.names) > 1 and all(len(name.split()) <= 2 for name in header.names)
    if is_terse and (text_columns(header.names, Fields()) or id_columns(header.names, Fields())):
        return "tsv" if header.delimiter == "\t" else "csv"
    return None
