"""Dependencies as arcs from head to argument: local ones above the words, long-range ones below."""

from collections.abc import Sequence
from itertools import accumulate

from ..grammar.analysis import Analysis
from ..grammar.dependencies import Dep
from .fields import write_markup
from .svg import CATEGORY, GREY, NOTE, ORANGE, WORD, Drawing, Font

_LEVEL, _GAP, _RADIUS, _SPACING = 20, 16, 9, 8
_MIN_WIDTH = 36
_LEGEND = "Dashed arcs are long-range."


def draw_arcs(analysis: Analysis) -> Drawing:
    local = [dep for dep in analysis.deps if not dep.via]
    distant = [dep for dep in analysis.deps if dep.via]
    sides = [(deps, _levels(deps), _ends(deps, len(analysis.words))) for deps in (local, distant)]
    widths = [
        _GAP
        + max(
            WORD.width(word),
            CATEGORY.width(category),
            _MIN_WIDTH,
            *(_SPACING * len(ends[i]) for _, _, ends in sides),
        )
        for i, (word, category) in enumerate(zip(analysis.words, analysis.categories, strict=True))
    ]
    edges = list(accumulate(widths, initial=0.0))
    centres = [edge + (width - _GAP) / 2 for edge, width in zip(edges, widths, strict=False)]
    above, below = (_LEVEL * max(levels) + 6 if levels else 0 for _, levels, _ in sides)
    elements = []
    for x, word, category in zip(centres, analysis.words, analysis.categories, strict=True):
        elements += [WORD.text(x, above + 17, word), CATEGORY.text(x, above + 34, category)]
    for (deps, levels, ends), base, sign in zip(sides, (above, above + 42), (-1, 1), strict=True):
        places = {
            end: centre + _SPACING * (rank - (len(own) - 1) / 2)
            for centre, own in zip(centres, ends, strict=True)
            for rank, end in enumerate(own)
        }
        for k, (dep, level) in enumerate(zip(deps, levels, strict=True)):
            arc = _arc(dep, places[k, True], places[k, False], base, sign, level)
            elements.append(f"<g><title>{_description(dep, analysis.words)}</title>{arc}</g>")
    width, height = edges[-1] - _GAP, above + 42 + below
    if distant:
        width, height = max(width, NOTE.width(_LEGEND)), height + 16
        elements.append(NOTE._replace(colour=ORANGE).text(0, height - 2, _LEGEND, "start"))
    return Drawing(width, height, elements)


def _levels(deps: Sequence[Dep]) -> list[int]:
    """Each arc lies beyond all the shorter ones that it overlaps."""
    levels = [0] * len(deps)
    reached: dict[int, int] = {}  # By the gap after each word.
    for k in sorted(range(len(deps)), key=lambda k: abs(deps[k].head - deps[k].argument)):
        gaps = range(*sorted((deps[k].head, deps[k].argument)))
        levels[k] = 1 + max((reached.get(gap, 0) for gap in gaps), default=0)
        reached.update(dict.fromkeys(gaps, levels[k]))
    return levels


def _ends(deps: Sequence[Dep], length: int) -> list[list[tuple[int, bool]]]:
    """For each word, (arc, is its head) from left to right, so that nested arcs do not cross."""
    ends: list[list[tuple[bool, int, int, int, bool]]] = [[] for _ in range(length)]
    for k, dep in enumerate(deps):
        for here, there, is_head in (dep.head, dep.argument, True), (dep.argument, dep.head, False):
            ends[here].append((there > here, -there, -k if there > here else k, k, is_head))
    return [[end[3:] for end in sorted(own)] for own in ends]


def _arc(dep: Dep, start: float, end: float, base: float, sign: int, level: int) -> str:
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
