"""What the pictures share. They use attributes only: no script, style sheet, id or web font."""

from collections.abc import Sequence
from typing import NamedTuple
from unicodedata import east_asian_width

from .fields import printable, write_markup

INK, GREY, BLUE, ORANGE = "#1f2328", "#656d76", "#0b5394", "#b84a00"
MARGIN = 12

_SANS = "Helvetica,Arial,sans-serif"
_MONO = "Menlo,Consolas,'DejaVu Sans Mono',monospace"


class Font(NamedTuple):
    size: int
    colour: str
    monospace: bool = False
    bold: bool = False

    def width(self, text: str) -> float:
        """A generous estimate, since only the viewer knows the real font."""
        return self.size * sum(map(self._ems, printable(text)))

    def _ems(self, character: str) -> float:
        if east_asian_width(character) in "WF":
            return 1.25
        if self.monospace:
            return 0.61
        return 0.95 if character in "mwMW@%—" else 0.78 if character.isupper() else 0.6

    def text(self, x: float, y: float, text: str, *, anchor: str = "middle") -> str:
        family = f' font-family="{_MONO}"' if self.monospace else ""
        weight = ' font-weight="bold"' if self.bold else ""
        return (
            f'<text x="{x:.1f}" y="{y:.1f}" font-size="{self.size}" fill="{self.colour}"'
            f' text-anchor="{anchor}"{family}{weight}>{write_markup(text)}</text>'
        )


WORD = Font(15, INK, bold=True)
CATEGORY = Font(12, BLUE, monospace=True)
NOTE = Font(11, GREY)


class Drawing(NamedTuple):
    width: float
    height: float
    elements: list[str]


def format_svg(drawings: Sequence[Drawing], title: str) -> str:
    """One picture, with the drawings below one another."""
    width = max(drawing.width for drawing in drawings) + 2 * MARGIN
    height = 0.0
    body = []
    for drawing in drawings:
        body += [f'<g transform="translate({MARGIN} {height + MARGIN:.1f})">']
        body += [*drawing.elements, "</g>"]
        height += drawing.height + 2 * MARGIN
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}"'
        f' viewBox="0 0 {width:.0f} {height:.0f}" font-family="{_SANS}" role="img"'
        ' direction="ltr">',
        f"<title>{write_markup(' '.join(title.split()))}</title>",
        '<rect width="100%" height="100%" fill="#fff"/>',
        *body,
        "</svg>",
    ]
    return "\n".join(lines) + "\n"
