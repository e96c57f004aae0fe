"""Facts as JSON Lines, which keep the text exactly."""

import json
from collections.abc import Iterable
from typing import TextIO

from .fact_rows import FactRow
from .fields import printable


def write_jsonl(rows: Iterable[FactRow], stream: TextIO) -> None:
    encode = json.JSONEncoder(ensure_ascii=False).encode
    for row in rows:
        # The encoder leaves some control characters and line separators as they are. The escapes
        # that `printable` gives them are JSON's own, so a reader gets the same text back.
        stream.write(printable(encode(row._asdict())) + "\n")
