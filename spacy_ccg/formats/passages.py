"""Plain text in pieces that no sentence crosses, each as the file has it and with its place."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from .source import MAX_LINE_LENGTH, PathLike, read_lines

# A file may have no blank line at all. Past this many characters, a line that ends like a
# sentence ends the paragraph too, so that memory stays level.
_LONG_PARAGRAPH = 50_000
_SENTENCE_END = re.compile(r"[^\W\d_]{5}[.!?][\"'”’)]*$")


class Passage(NamedTuple):
    text: str
    offset: int  # In characters. A line ending is one character, and a byte-order mark is none.


def read_paragraph_passages(path: PathLike, encoding: str | None = None) -> Iterator[Passage]:
    """The stretches of running text between blank lines."""
    return paragraph_passages(read_lines(path, encoding))


def paragraph_passages(text_lines: Iterable[str]) -> Iterator[Passage]:
    lines: list[str] = []
    start = offset = 0
    for line in text_lines:
        is_blank = not line.strip()
        size = offset - start
        if lines and (
            is_blank
            or size + len(line) > MAX_LINE_LENGTH
            or (size > _LONG_PARAGRAPH and _SENTENCE_END.search(lines[-1].rstrip()[-20:]))
        ):
            yield _trimmed("\n".join(lines), start)
            lines = []
        if not lines:
            start = offset
        if not is_blank:
            lines.append(line)
        offset += len(line) + 1
    if lines:
        yield _trimmed("\n".join(lines), start)


def read_line_passages(path: PathLike, encoding: str | None = None) -> Iterator[Passage]:
    """The lines that are not blank."""
    offset = 0
    for line in read_lines(path, encoding):
        if line.strip():
            yield _trimmed(line, offset)
        offset += len(line) + 1


def _trimmed(text: str, offset: int) -> Passage:
    return Passage(text.strip(), offset + len(text) - len(text.lstrip()))
