"""Plain text, read in pieces that no sentence crosses."""

import re
from collections.abc import Iterator

from ..grammar.analysis import Analysis
from .fields import printable
from .source import MAX_LINE_LENGTH, PathLike, read_lines

# A file may have no blank line at all. Past this many characters, a line that ends like a
# sentence ends the paragraph too, so that memory stays level.
_LONG_PARAGRAPH = 50_000
_SENTENCE_END = re.compile(r"[^\W\d_]{5}[.!?][\"'”’)]*$")


def read_paragraphs(path: PathLike, encoding: str | None = None) -> Iterator[str]:
    """The stretches of running text between blank lines."""
    lines: list[str] = []
    size = 0
    for line in map(str.strip, read_lines(path, encoding)):
        if lines and (
            not line
            or size + len(line) > MAX_LINE_LENGTH
            or (size > _LONG_PARAGRAPH and _SENTENCE_END.search(lines[-1][-20:]))
        ):
            yield "\n".join(lines)
            lines, size = [], 0
        if line:
            lines.append(line)
            size += len(line) + 1
    if lines:
        yield "\n".join(lines)


def read_sentence_lines(path: PathLike, encoding: str | None = None) -> Iterator[str]:
    """The lines that are not blank."""
    return filter(None, map(str.strip, read_lines(path, encoding)))


def format_line(analysis: Analysis) -> str:
    return printable(" ".join(analysis.text.split())) + "\n"
