r"""CCGbank's predicate-argument files.

A sentence lies between `<s id="1"> LAST` and `<\s>`, where LAST is the index of its last word. A
row is the argument's index, the functor's, the category, the slot and the two words, with `<XB>`
or `<XU>` after a bounded or unbounded long-range dependency. The mediating category is not given,
so the reader puts that mark in `via`.
"""

import html
import re
from collections.abc import Iterator
from functools import lru_cache

from ..grammar.analysis import Analysis
from ..grammar.category import FORWARD, Category
from ..grammar.dependencies import Dep
from .entry import DependencyRows, Entry, gather
from .fields import read_category, read_word, write_id, write_word
from .source import FormatError, PathLike, read_lines

BOUNDED, UNBOUNDED = "<XB>", "<XU>"

_OPENING = re.compile(r'<s\s+id="(?P<id>[^"]*)"\s*>\s*(?P<last>\d{1,9})?')
_CLOSINGS = (r"<\s>", "</s>")
_ROW = re.compile(
    r"(?P<argument>\d{1,9})\s+(?P<head>\d{1,9})\s+(?P<category>\S+)\s+(?P<slot>\d{1,9})\s+"
    r"(?P<argument_word>\S+)\s+(?P<head_word>\S+)(?:\s+(?P<mark><X[BU]>))?"
)


def format_parg(analysis: Analysis, id: str) -> str:
    words = list(map(write_word, analysis.words))
    rows = (
        f"{d.argument}\t{d.head}\t{d.category}\t{d.slot}\t{words[d.argument]} {words[d.head]}"
        + (f" {_mark(d.via)}\n" if d.via else "\n")
        for d in analysis.deps
    )
    return f'<s id="{html.escape(write_id(id))}"> {len(words) - 1}\n{"".join(rows)}<\\s>\n'


@lru_cache(maxsize=4096)
def _mark(via: str) -> str:
    """The mark for a long-range dependency that the category `via` mediates.

    It is unbounded if it comes of extraction, where `via` takes a clause with a gap on its right.
    """
    if via in (BOUNDED, UNBOUNDED):
        return via
    category = Category.parse(via)
    if all(argument.is_atomic for argument in category.arguments):
        return UNBOUNDED  # A type-changing rule made `via` from a clause with a gap.
    extracts = any(
        clause.base == "S" and clause.slash == FORWARD and clause.argument.is_atomic
        for clause in category.arguments
    )
    return UNBOUNDED if extracts else BOUNDED


def read_parg(path: PathLike, encoding: str | None = None) -> Iterator[Entry]:
    return gather(_read_parses(path, encoding))


def _read_parses(path: PathLike, encoding: str | None) -> Iterator[Entry]:
    rows: DependencyRows | None = None
    id, start = "", 0
    for number, line in enumerate(map(str.strip, read_lines(path, encoding)), 1):
        if not line or line.startswith("#"):
            continue
        if rows and line in _CLOSINGS:
            yield rows.entry(id)
            rows = None
            continue
        try:
            if rows:
                _add_row(rows, line)
            elif opening := _OPENING.fullmatch(line):
                id, start = html.unescape(opening["id"]), number
                rows = DependencyRows(int(opening["last"]) + 1 if opening["last"] else None)
            else:
                raise ValueError(f'expected <s id="...">, not {line[:40]!r}')
        except ValueError as error:
            raise FormatError(path, number, str(error)) from None
    if rows:
        raise FormatError(path, start, r"no <\s> closes this sentence")


def _add_row(rows: DependencyRows, line: str) -> None:
    row = _ROW.fullmatch(line)
    if not row:
        raise ValueError(
            rf"expected two indices, a category, a slot and two words, or <\s>, not {line[:60]!r}"
        )
    dep = Dep(
        head=int(row["head"]),
        category=read_category(row["category"]),
        slot=int(row["slot"]),
        argument=int(row["argument"]),
        via=row["mark"],
    )
    rows.add(dep, read_word(row["head_word"]), read_word(row["argument_word"]))
