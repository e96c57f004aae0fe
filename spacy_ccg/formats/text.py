"""Plain text, read in pieces that no sentence crosses."""

from collections.abc import Iterator

from ..grammar.analysis import Analysis
from .fields import printable
from .passages import read_line_passages, read_paragraph_passages
from .source import PathLike


def read_paragraphs(path: PathLike, encoding: str | None = None) -> Iterator[str]:
    """The stretches of running text between blank lines, without the space around each line."""
    return (strip_lines(passage.text) for passage in read_paragraph_passages(path, encoding))


def strip_lines(text: str) -> str:
    return "\n".join(map(str.strip, text.split("\n")))


def read_sentence_lines(path: PathLike, encoding: str | None = None) -> Iterator[str]:
    """The lines that are not blank."""
    return (passage.text for passage in read_line_passages(path, encoding))


def format_line(analysis: Analysis) -> str:
    return printable(" ".join(analysis.text.split())) + "\n"
