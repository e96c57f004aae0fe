"""The writers of facts by name."""

import io
import sys
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from pathlib import Path
from typing import IO, Any, Literal, get_args

from .fact_csv import write_csv, write_tsv
from .fact_jsonl import write_jsonl
from .fact_parquet import require_pyarrow, write_parquet
from .fact_rows import FactRow
from .fact_table import write_table
from .source import PathLike, open_output, replacing

FactFormat = Literal["table", "csv", "tsv", "jsonl", "parquet"]
FACT_FORMATS: tuple[str, ...] = get_args(FactFormat)

_TEXT_WRITERS = {"table": write_table, "csv": write_csv, "tsv": write_tsv, "jsonl": write_jsonl}
_SUFFIXES = {"": "table", ".txt": "table", ".ndjson": "jsonl"} | {
    f".{name}": name for name in FACT_FORMATS
}


def guess_fact_format(path: PathLike) -> str:
    suffix = Path(path).suffix.lower()
    if suffix not in _SUFFIXES:
        raise ValueError(
            f"The suffix of {path} names no format. Give --format: {', '.join(FACT_FORMATS)}."
        )
    return _SUFFIXES[suffix]


def format_facts(rows: Iterable[FactRow], format: str) -> str | bytes:
    """The contents of a whole file, which only for Parquet are bytes."""
    if format == "parquet":
        binary = io.BytesIO()
        write_parquet(rows, binary)
        return binary.getvalue()
    text = io.StringIO()
    _TEXT_WRITERS[format](rows, text)
    return text.getvalue()


def write_facts(batches: Iterable[list[FactRow]], path: PathLike, format: str) -> None:
    """Write each batch as it arrives, to a file that appears once it is whole, or to "-"."""
    if format != "parquet":
        with open_output(path) as stream:
            _TEXT_WRITERS[format](_rows(batches, stream), stream)
        return
    require_pyarrow()
    if path != "-":
        with replacing(path) as draft, draft.open("wb") as file:
            write_parquet(_rows(batches, file), file)
    elif sys.stdout.isatty():
        raise ValueError("Parquet is not for a terminal. Name a file with --output.")
    else:
        write_parquet(_rows(batches, sys.stdout.buffer), sys.stdout.buffer)


def _rows(batches: Iterable[list[FactRow]], stream: IO[Any]) -> Iterator[FactRow]:
    """The first batch is made at once, so that no header is written if that fails."""

    def flushing(batch: list[FactRow]) -> Iterator[FactRow]:
        yield from batch
        stream.flush()

    remaining = iter(batches)
    first = list(islice(remaining, 1))
    return chain.from_iterable(map(flushing, chain(first, remaining)))
