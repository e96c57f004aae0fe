"""A derivation in the usual CCG layout: the words on top, and a labelled line for each rule."""

from itertools import accumulate
from typing import NamedTuple

from ..grammar.analysis import Analysis
from ..grammar.category import FORWARD
from ..grammar.derivation import Tree
from .svg import CATEGORY, GREY, NOTE, WORD, Drawing

_SYMBOLS = {
    "lex": "",
    "fa": ">",
    "ba": "<",
    "fc": ">B",
    "bc": "<B",
    "fxc": ">B×",
    "bxc": "<B×",
    "gfc": ">Bⁿ",
    "gbc": "<Bⁿ",
    "gfxc": ">Bⁿ×",
    "gbxc": "<Bⁿ×",
    "coord": "<Φ>",
}
_TOP, _ROW, _GAP = 22, 26, 12


class _Step(NamedTuple):
    node: Tree
    start: int
    end: int
    row: int


def draw_derivation(analysis: Analysis) -> Drawing:
    """The picture of a derivation. An incomplete one has its fragments side by side."""
    widths: list[float] = []  # Of each word's column.
    steps: list[_Step] = []

    def place(node: Tree, children: list[_Step]) -> _Step:
        if node.rule == "fragments":
            return children[0]
        if children:
            row = 1 + max(child.row for child in children)
            step = _Step(node, children[0].start, children[-1].end, row)
        else:
            step = _Step(node, len(widths), len(widths) + 1, 0)
            widths.append(WORD.width(node.word) + _GAP)
        needed = CATEGORY.width(node.category.text) + _label_width(node) + _GAP
        lacking = needed - sum(widths[step.start : step.end])
        if lacking > 0:
            for i in range(step.start, step.end):
                widths[i] += lacking / (step.end - step.start)
        steps.append(step)
        return step

    analysis.tree.fold(place)
    edges = list(accumulate(widths, initial=0.0))
    elements, lines = [], []
    for node, start, end, row in steps:
        left, right = edges[start], edges[end] - _GAP
        stop, y = right - _label_width(node), _TOP + row * _ROW
        lines.append(f"M{left:.1f} {y + 0.5}H{stop:.1f}")
        elements.append(CATEGORY.text((left + stop) / 2, y + 16, node.category.text))
        if node.children:
            elements.append(NOTE.text(stop + 2, y + 4, _symbol(node), anchor="start"))
        else:
            elements.append(WORD.text((left + right) / 2, y - 7, node.word))
    elements.append(f'<path d="{"".join(lines)}" stroke="{GREY}"/>')
    return Drawing(edges[-1] - _GAP, _TOP + _ROW * (1 + max(s.row for s in steps)) - 6, elements)


def _symbol(node: Tree) -> str:
    if node.rule == "tr":
        return ">T" if node.category.slash == FORWARD else "<T"
    return _SYMBOLS.get(node.rule, node.rule)


def _label_width(node: Tree) -> float:
    return NOTE.width(_symbol(node)) + 2 if node.children else 0
