"""Facts as CSV or TSV, one to a line, with no cell that a spreadsheet would take for a formula."""

import csv
import re
from collections.abc import Iterable
from functools import lru_cache
from typing import TextIO

from .fact_rows import LIST_SEPARATOR, FactRow
from .fields import printable

_SIGNS = "=+\\-@" + "＝＋－＠" + "﹦﹢﹣﹫"  # In ASCII, in full width and as small forms.
_SKIPPED = ' "\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2069'  # An import may pass over these.
# Where the comma is the decimal point, a spreadsheet also starts a cell after each semicolon.
_FORMULA = re.compile(f"(^|;)(?=[{_SKIPPED}]*[{_SIGNS}])")


def write_csv(rows: Iterable[FactRow], stream: TextIO) -> None:
    writer = csv.writer(stream, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    stream.write(",".join(FactRow._fields) + "\n")
    writer.writerows(map(_cell, row) for row in rows)


def write_tsv(rows: Iterable[FactRow], stream: TextIO) -> None:
    writer = csv.writer(stream, lineterminator="\n", delimiter="\t")
    writer.writerow(FactRow._fields)
    writer.writerows(map(_cell, row) for row in rows)


def _cell(value: object) -> object:
    if isinstance(value, tuple):
        value = LIST_SEPARATOR.join(map(str, value))
    return _harmless(value) if isinstance(value, str) else value


@lru_cache(maxsize=64)  # A sentence comes again with each of its facts.
def _harmless(text: str) -> str:
    if not text.isprintable():
        text = printable(" ".join(text.split()))
    if text[:1].isalnum() and ";" not in text:
        return text
    return _FORMULA.sub(r"\1'", text)
