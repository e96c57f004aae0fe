"""Writes a parse together with its place in a collection."""

import json
from collections.abc import Callable
from typing import NamedTuple

from .catalog import WRITERS
from .entry import Entry
from .fields import printable, write_markup


class Place(NamedTuple):
    document: str
    start: int  # In characters, as a slice counts them.
    end: int

    def __str__(self) -> str:
        return f"{self.document}:{self.start}-{self.end}"


def _comment(mark: str) -> Callable[[Place], str]:
    return lambda place: f"{mark} {printable(str(place))}\n"


def _xml_instruction(place: Place) -> str:
    return f"<?place {write_markup(str(place))}?>\n"


_AS_ID = ("json", "auto", "parg")  # These formats take any string for a sentence's id.
_LINES_ABOVE: dict[str, Callable[[Place], str]] = {
    "derivation": _comment("#"),
    "logic": _comment("#"),
    "prolog": _comment("%"),
    "tptp": _comment("%"),
    "smtlib": _comment(";"),
    "html": lambda place: f"<p>{write_markup(str(place))}</p>\n",
    "xml": _xml_instruction,
    "jigg": _xml_instruction,
}
FORMATS_WITH_PLACES = (*_AS_ID, *_LINES_ABOVE)


def format_placed(entry: Entry, place: Place, format: str) -> str:
    """A format that has no room for the place is written as usual."""
    text = WRITERS[format].format(entry._replace(id=str(place)) if format in _AS_ID else entry)
    if format == "json":
        fields = printable(json.dumps(place._asdict(), ensure_ascii=False))
        return text.removesuffix("}\n") + ", " + fields.removeprefix("{") + "\n"
    return _LINES_ABOVE[format](place) + text if format in _LINES_ABOVE else text
