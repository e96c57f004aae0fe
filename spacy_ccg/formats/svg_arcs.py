"""Dependencies as arcs from head to argument: local ones above the words, long-range ones below."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from ..grammar.analysis import Analysis
from ..grammar.dependencies import Dep
from .fields import write_markup
from .svg import CATEGORY, GREY, NOTE, ORANGE, WORD, Drawing, Font

_LEVEL = 20  # The distance between one tier of arcs and the next.
_GAP = 16  # Between words.
_RADIUS = 9  # Of an arc's corners.
_SPACING = 8  # Between the ends of the arcs at one word.
_MIN_WIDTH = 36
_TEXT_HEIGHT = 42  # Of a word with its category.
_LEGEND = "Dashed arcs are long-range."
_UP, _DOWN = -1, 1


class _End(NamedTuple):
    arc: int  # The index of its dependency.
    is_head: bool


class _Side:
    """The arcs on one side of the words."""

    def __init__(self, deps: Sequence[Dep], words: Sequence[str], *, direction: int) -> None:
        self.deps, self.words, self.direction = deps, words, direction
        self.levels = _levels(deps)
        self.ends = _ends(deps, len(words))
        self.height = _LEVEL * max(self.levels) + 6 if deps else 0

    def draw(self, centres: Sequence[float], *, base: float) -> Iterator[str]:
        """The arcs, which start at the height `base`, near the centres of their words."""
        places = {
            end: centre + _SPACING * (rank - (len(own) - 1) / 2)
            for centre, own in zip(centres, self.ends, strict=True)
            for rank, end in enumerate(own)
        }
        for k, (dep, level) in enumerate(zip(self.deps, self.levels, strict=True)):
            start, end = places[_End(k, is_head=True)], places[_End(k, is_head=False)]
            arc = _arc(dep, start, end, base=base, sign=self.direction, level=level)
            yield f"<g><title>{_description(dep, self.words)}</title>{arc}</g>"


def draw_arcs(analysis: Analysis) -> Drawing:
    words = analysis.words
    above = _Side([dep for dep in analysis.deps if not dep.via], words, direction=_UP)
    below = _Side([dep for dep in analysis.deps if dep.via], words, direction=_DOWN)
    widths = []
    for i, (word, category) in enumerate(zip(words, analysis.categories, strict=True)):
        for_arcs = _SPACING * max(len(above.ends[i]), len(below.ends[i]))
        widths.append(_GAP + max(WORD.width(word), CATEGORY.width(category), _MIN_WIDTH, for_arcs))
    edges = list(accumulate(widths, initial=0.0))
    centres = [edge + (width - _GAP) / 2 for edge, width in zip(edges, widths, strict=False)]
    top = above.height
    elements = []
    for x, word, category in zip(centres, words, analysis.categories, strict=True):
        elements += [WORD.text(x, top + 17, word), CATEGORY.text(x, top + 34, category)]
    elements += above.draw(centres, base=top)
    elements += below.draw(centres, base=top + _TEXT_HEIGHT)
    width, height = edges[-1] - _GAP, top + _TEXT_HEIGHT + below.height
    if below.deps:
        width, height = max(width, NOTE.width(_LEGEND)), height + 16
        elements.append(NOTE._replace(colour=ORANGE).text(0, height - 2, _LEGEND, anchor="start"))
    return Drawing(width, height, elements)


def _levels(deps: Sequence[Dep]) -> list[int]:
    """The tier of each arc, from 1. An arc lies further out than the shorter ones it overlaps."""
    levels = [0] * len(deps)
    reached: dict[int, int] = {}  # The highest tier so far over the gap after each word.
    for k in sorted(range(len(deps)), key=lambda k: abs(deps[k].head - deps[k].argument)):
        gaps = range(*sorted((deps[k].head, deps[k].argument)))
        levels[k] = 1 + max((reached.get(gap, 0) for gap in gaps), default=0)
        reached.update(dict.fromkeys(gaps, levels[k]))
    return levels


def _ends(deps: Sequence[Dep], length: int) -> list[list[_End]]:
    """The ends of the arcs at each word, from left to right, so that nested arcs do not cross."""
    ends: list[list[_End]] = [[] for _ in range(length)]
    for k, dep in enumerate(deps):
        ends[dep.head].append(_End(k, is_head=True))
        ends[dep.argument].append(_End(k, is_head=False))

    def order(end: _End) -> tuple[bool, int, int, bool]:
        # Arcs that go left come first, and the longer an arc, the nearer the middle its end is.
        dep = deps[end.arc]
        here, there = (dep.head, dep.argument) if end.is_head else (dep.argument, dep.head)
        goes_right = there > here
        return goes_right, -there, -end.arc if goes_right else end.arc, end.is_head

    return [sorted(own, key=order) for own in ends]


def _arc(dep: Dep, start: float, end: float, *, base: float, sign: int, level: int) -> str:
    colour, dashes = (ORANGE, ' stroke-dasharray="5 3"') if dep.via else (GREY, "")
    far, turn = base + sign * _LEVEL * level, _RADIUS if end > start else -_RADIUS
    near, middle = far - sign * _RADIUS, (start + end) / 2
    return (
        f'<path d="M{start:.1f} {base}V{near}Q{start:.1f} {far} {start + turn:.1f} {far}'
        f'H{end - turn:.1f}Q{end:.1f} {far} {end:.1f} {near}V{base + sign * 6}"'
        f' fill="none" stroke="{colour}" stroke-width="1.3"{dashes}/>'
        f'<path d="M{end:.1f} {base}l-3.5 {sign * 7}h7z" fill="{colour}"/>'
        f'<circle cx="{middle:.1f}" cy="{far}" r="7" fill="#fff"/>'
        + Font(12, colour, bold=True).text(middle, far + 4, str(dep.slot))
    )


def _description(dep: Dep, words: Sequence[str]) -> str:
    via = f" via {dep.via}" if dep.via else ""
    row = f"{words[dep.head]} {dep.category} {dep.slot} {words[dep.argument]}"
    return write_markup(f"{row}{via}, probability {dep.probability:.2f}")
