r"""Dependencies as the standard scoring scripts read them: `bought_5 (S[dcl]\NP)/NP 2 company_2`.

Words count from 1, and a blank line ends each sentence, even one that has no dependencies.
"""

import logging
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..grammar.analysis import Analysis
from ..grammar.dependencies import Dep
from .entry import ALTERNATIVE, DependencyRows, Entry, gather
from .fields import read_category, read_word, write_word
from .source import FormatError, PathLike, read_lines

_ROW = re.compile(
    r"(?P<head>\S+)_(?P<head_number>\d{1,9})\s+(?P<category>\S+)\s+(?P<slot>\d{1,9})\s+"
    r"(?P<argument>\S+)_(?P<argument_number>\d{1,9})(?:\s.*)?"
)
_HINT = "Each blank line ends a sentence"


class _Block(NamedTuple):
    """The lines of one parse."""

    sentence: int  # Counted from 0. The parses of one sentence share it.
    last_line: int
    rows: dict[int, re.Match[str]]  # By line number.


def format_ccgbank_deps(analysis: Analysis) -> str:
    words = [f"{write_word(word)}_{number}" for number, word in enumerate(analysis.words, 1)]
    rows = (f"{words[d.head]} {d.category} {d.slot} {words[d.argument]}\n" for d in analysis.deps)
    return "".join(rows) + "\n"


def read_ccgbank_deps_entries(path: PathLike, encoding: str | None = None) -> Iterator[Entry]:
    """The sentences as far as the file shows them: only the words that are in a dependency."""

    def parses() -> Iterator[Entry]:
        first_stray = None  # The first of the blank lines that the file may end with.
        for block in _read_blocks(path, encoding):
            first_stray = None if block.rows else first_stray or block.last_line
            rows = DependencyRows()
            for number, row in block.rows.items():
                try:
                    rows.add(_dependency(row), read_word(row["head"]), read_word(row["argument"]))
                except ValueError as error:
                    raise FormatError(path, number, f"{error}. {_HINT}") from None
            yield rows.entry(str(block.sentence))
        if first_stray:
            cause = f"{_HINT}, so the last ones were read as sentences with no dependencies"
            logging.getLogger(__name__).warning(
                "Warning: %s", FormatError(path, first_stray, cause)
            )

    return (entry._replace(id="") for entry in gather(parses()))


def read_ccgbank_deps(
    path: PathLike, sentences: Sequence[Sequence[str]], encoding: str | None = None
) -> list[list[Dep]]:
    """The dependencies of each of `sentences`. The format does not mark long-range ones.

    One stray blank line would shift every later sentence, so rows are checked against the words.
    """
    deps: list[list[Dep]] = []
    end = 1
    for block in _read_blocks(path, encoding):
        index, end = block.sentence, block.last_line
        if index >= len(sentences) and block.rows:
            cause = f"sentence {index + 1}, of only {len(sentences)}"
            raise FormatError(path, min(block.rows), cause)
        if index == len(deps) < len(sentences):  # Only a sentence's first parse is taken.
            deps.append([])
            for number, row in block.rows.items():
                try:
                    deps[-1].append(_checked(row, sentences[index]))
                except ValueError as error:
                    raise FormatError(path, number, f"in sentence {index + 1}, {error}") from None
    if len(deps) < len(sentences):
        raise FormatError(
            path, end, f"the file ends after {len(deps)} of {len(sentences)} sentences"
        )
    return deps


def _read_blocks(path: PathLike, encoding: str | None) -> Iterator[_Block]:
    rows: dict[int, re.Match[str]] = {}
    index = number = 0
    in_header = False
    for number, line in enumerate(map(str.strip, read_lines(path, encoding)), 1):
        if row := _ROW.fullmatch(line):
            rows[number] = row
        elif line.startswith("#") and (number == 1 or in_header):
            in_header = True
            continue
        elif index and not rows and ALTERNATIVE.fullmatch(line):
            index -= 1
        elif line:
            raise FormatError(path, number, "expected head_N, category, slot and argument_N")
        elif not in_header:
            yield _Block(sentence=index, last_line=number, rows=rows)
            index, rows = index + 1, {}
        in_header = False
    if rows:
        yield _Block(sentence=index, last_line=number, rows=rows)


def _dependency(row: re.Match[str]) -> Dep:
    return Dep(
        head=int(row["head_number"]) - 1,
        category=read_category(row["category"]),
        slot=int(row["slot"]),
        argument=int(row["argument_number"]) - 1,
    )


def _checked(row: re.Match[str], words: Sequence[str]) -> Dep:
    dep = _dependency(row)
    for index, field in ((dep.head, row["head"]), (dep.argument, row["argument"])):
        if not 0 <= index < len(words) or words[index] != read_word(field):
            raise ValueError(f"word {index + 1} is not {field!r}. {_HINT}")
    return dep
