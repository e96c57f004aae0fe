"""Facts as Parquet, which keeps the text exactly and gives each column a type."""

from collections.abc import Iterable
from importlib.util import find_spec
from itertools import islice
from typing import BinaryIO, get_type_hints

from .fact_rows import FactRow

_GROUP_ROWS = 20_000  # Only this many rows are in memory at once.


def require_pyarrow() -> None:
    """Fail before any work is done. Importing pyarrow this early would start NumPy's threads."""
    if find_spec("pyarrow") is None:
        raise ValueError("Parquet needs the parquet extra, or: pip install pyarrow")


def write_parquet(rows: Iterable[FactRow], stream: BinaryIO) -> None:
    require_pyarrow()
    import pyarrow as arrow
    from pyarrow.parquet import ParquetWriter

    types: dict[object, object] = {
        str: arrow.string(),
        str | None: arrow.string(),
        int: arrow.int64(),
        int | None: arrow.int64(),
        bool: arrow.bool_(),
        float: arrow.float64(),
        tuple[str, ...]: arrow.list_(arrow.string()),
        tuple[int, ...]: arrow.list_(arrow.int64()),
    }
    schema = arrow.schema([(name, types[hint]) for name, hint in get_type_hints(FactRow).items()])
    remaining = iter(rows)
    with ParquetWriter(stream, schema) as writer:
        while group := list(islice(remaining, _GROUP_ROWS)):
            writer.write_table(arrow.table(list(zip(*group, strict=True)), schema=schema))
