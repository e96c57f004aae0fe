r"""Dependencies as the standard scoring scripts read them: `bought_5 (S[dcl]\NP)/NP 2 company_2`.

Words count from 1, and a blank line ends each sentence, even one that has no dependencies.
"""

import re
from collections.abc import Sequence

from ..grammar.analysis import Analysis
from ..grammar.dependencies import Dep
from .fields import read_category, read_word, write_word
from .source import FormatError, PathLike, read_lines

_ROW = re.compile(r"(\S+)_(\d{1,9})\s+(\S+)\s+(\d{1,9})\s+(\S+)_(\d{1,9})(?:\s.*)?")


def format_ccgbank_deps(analysis: Analysis) -> str:
    words = [f"{write_word(word)}_{number}" for number, word in enumerate(analysis.words, 1)]
    rows = (f"{words[d.head]} {d.category} {d.slot} {words[d.argument]}\n" for d in analysis.deps)
    return "".join(rows) + "\n"


def read_ccgbank_deps(
    path: PathLike, sentences: Sequence[Sequence[str]], encoding: str | None = None
) -> list[list[Dep]]:
    """The dependencies of each of `sentences`. The format does not mark long-range ones.

    One stray blank line would shift every later sentence, so rows are checked against the words.
    """
    deps: list[list[Dep]] = [[] for _ in sentences]
    index, number = 0, 1
    in_header = False
    for number, line in enumerate(map(str.strip, read_lines(path, encoding)), 1):
        row = _ROW.fullmatch(line)
        if not row and line.startswith("#") and (number == 1 or in_header):
            in_header = True
            continue
        if not line:
            index += not in_header
        elif not row:
            raise FormatError(path, number, "expected head_N, category, slot and argument_N")
        elif index >= len(sentences):
            raise FormatError(path, number, f"sentence {index + 1}, of only {len(sentences)}")
        else:
            try:
                deps[index].append(_read_row(row, sentences[index]))
            except ValueError as error:
                raise FormatError(path, number, f"in sentence {index + 1}, {error}") from None
        in_header = False
    found = index + (index < len(deps) and bool(deps[index]))
    if found < len(sentences):
        raise FormatError(
            path, number, f"the file ends after {found} of {len(sentences)} sentences"
        )
    return deps


def _read_row(row: re.Match[str], words: Sequence[str]) -> Dep:
    head, argument = int(row[2]) - 1, int(row[6]) - 1
    for index, field in ((head, row[1]), (argument, row[5])):
        if not 0 <= index < len(words) or words[index] != read_word(field):
            raise ValueError(f"word {index + 1} is not {field!r}. Each blank line ends a sentence")
    return Dep(head, read_category(row[3]), int(row[4]), argument, None, 1.0)
