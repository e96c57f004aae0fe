"""Users' text in a font of fixed width: made harmless, measured and wrapped."""

import re
import unicodedata
from collections.abc import Iterator

from .fields import printable

# These would make a terminal or a browser reorder the text around them.
_DIRECTION_MARK = re.compile("[\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]")


def inert(text: str) -> str:
    """The text with its control characters and direction marks spelt out."""
    if text.isprintable():
        return text
    return _DIRECTION_MARK.sub(lambda mark: f"\\u{ord(mark[0]):04x}", printable(text))


def columns(text: str) -> int:
    """How many columns the text takes."""
    return len(text) if text.isascii() else sum(map(_character_columns, text))


def _character_columns(character: str) -> int:
    if unicodedata.category(character) in ("Mn", "Me", "Cf"):
        return 0
    return 2 if unicodedata.east_asian_width(character) in "WF" else 1


def wrap(text: str, width: int) -> Iterator[slice]:
    """The lines of a text whose words are one space apart. A word wider than a line is cut."""
    start = 0
    while start < len(text):
        end = min(start + width, len(text))
        while end > start + 1 and columns(text[start:end]) > width:
            end -= 1
        space = text.rfind(" ", start, end + 1)
        if end < len(text) and space > start:
            end = space
        yield slice(start, end)
        start = end + 1 if text.startswith(" ", end) else end
