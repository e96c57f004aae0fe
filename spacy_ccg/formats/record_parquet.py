"""Reads documents from Parquet, a few rows at a time."""

from collections.abc import Iterator
from typing import Any

from .fact_parquet import require_pyarrow
from .records import Fields, Record, choose_columns, make_record, tell_guess
from .source import FormatError, PathLike

_ROWS_AT_ONCE = 256
_BUFFER_BYTES = 1 << 20  # Without a buffer, pyarrow reads a whole row group's column at once.


def read_parquet(
    path: PathLike, encoding: str | None, fields: Fields
) -> Iterator[Record | FormatError]:
    """Parquet's strings are always UTF-8, so `encoding` is not used."""
    if path == "-":
        raise ValueError("Parquet cannot come from standard input. Name the file.")
    require_pyarrow()
    from pyarrow import ArrowException
    from pyarrow.parquet import ParquetFile

    row = 0
    with open(path, "rb") as stream:
        try:
            file = ParquetFile(stream, buffer_size=_BUFFER_BYTES, pre_buffer=False)
            names = file.schema_arrow.names
            columns = choose_columns(names, fields)
            tell_guess(path, names[columns.text], fields)
            chosen = list({names[index] for index in columns if index is not None})
            for batch in file.iter_batches(_ROWS_AT_ONCE, columns=chosen, use_threads=False):
                texts = batch[names[columns.text]]
                ids = [None] * len(texts) if columns.id is None else batch[names[columns.id]]
                for id, text in zip(ids, texts, strict=True):
                    row += 1
                    try:
                        yield make_record(_value(id), _value(text), path, row, unit="row")
                    except UnicodeDecodeError:
                        yield FormatError(path, row, "it is not valid UTF-8", unit="row")
        except (ArrowException, OSError) as error:
            cause = f"this is not Parquet, or is damaged ({str(error).strip()})"
            raise FormatError(path, row + 1, cause, unit="row") from None
        except ValueError as error:
            raise FormatError(path, row + 1, str(error), unit="row") from None


def _value(scalar: Any) -> object:
    """Some programs store strings as bytes."""
    value = None if scalar is None else scalar.as_py()
    return value.decode() if isinstance(value, bytes) else value
