"""Draws a sentence once for each of its facts, with that fact's parts marked and its status."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from .fact_rows import FactRow, SentenceFacts
from .fixed_width import columns, inert, wrap
from .pictures import scrolling
from .svg import BLUE, GREY, INK, NOTE, ORANGE, Drawing, Font, format_svg


class _Mark(NamedTuple):
    """The parts differ in more than colour, for readers who cannot tell the colours apart."""

    font: Font
    fill: str
    underline: str | None = None  # A pattern of dashes.


_SIZE = 13
_COLUMN = 0.602 * _SIZE  # The width of a character in the fonts that are asked for.
_LINE_COLUMNS = 76
_LINE_HEIGHT = 22
_BASELINE = 14  # From the top of a line.
_TEXT_LEFT = 138
_BADGE_WIDTH = 90
_WIDTH = _TEXT_LEFT + _LINE_COLUMNS * _COLUMN
_GREEN, _PURPLE, _RED = "#116329", "#6639ba", "#b3202c"

_UNMARKED = Font(_SIZE, GREY, monospace=True)
_MARKS = {
    "subject": _Mark(Font(_SIZE, BLUE, monospace=True), "#dbeafe", underline="none"),
    "relation": _Mark(Font(_SIZE, ORANGE, monospace=True, bold=True), "#ffedd5"),
    "object": _Mark(Font(_SIZE, _GREEN, monospace=True), "#dcfce7"),
    "source": _Mark(Font(_SIZE, _PURPLE, monospace=True), "#f3e8ff", underline="2 2"),
}


def format_fact_picture(sentences: Sequence[SentenceFacts]) -> str:
    title = " ".join(sentence.text for sentence in sentences)
    return format_svg([_legend(), *map(_draw_sentence, sentences)], title)


def format_fact_sections(sentences: Sequence[SentenceFacts]) -> str:
    """The body of an HTML page."""
    pictures = [format_svg([_legend()], "The parts of a fact")]
    pictures += [format_svg([_draw_sentence(sentence)], sentence.text) for sentence in sentences]
    return "".join(map(scrolling, pictures))


def _legend() -> Drawing:
    elements = []
    x: float = _TEXT_LEFT
    for part in _MARKS:
        elements += _run(part, part, x=x, y=0)
        x += (len(part) + 2) * _COLUMN
    return Drawing(_WIDTH, _BASELINE, elements)


def _draw_sentence(sentence: SentenceFacts) -> Drawing:
    elements = [f'<path d="M0 -10H{_WIDTH:.1f}" stroke="#d0d7de"/>']
    y = 0
    rows: Sequence[FactRow | None] = sentence.rows or [None]
    for row in rows:
        lines = list(_lines(sentence.text, _parts(row) if row else {}))
        notes = _notes(row) if row else []
        elements += _badge(row, y) if row else [NOTE.text(_BADGE_WIDTH / 2, _BASELINE, "no fact")]
        for number, (font, note) in enumerate(notes, 1):
            elements.append(font.text(_BADGE_WIDTH / 2, y + (number + 1) * 15 + 1, note))
        for number, runs in enumerate(lines):
            x: float = _TEXT_LEFT
            for part, text in runs:
                elements += _run(part, text, x=x, y=y + number * _LINE_HEIGHT)
                x += columns(text) * _COLUMN
        y += max(len(lines) * _LINE_HEIGHT, _LINE_HEIGHT + 15 * len(notes)) + 8
    return Drawing(_WIDTH, y - 8, elements)


def _badge(row: FactRow, y: float) -> list[str]:
    """The status and the probability. Only what the text says is so gets a filled badge."""
    is_so = row.status == "asserted" and row.positive
    font = Font(11, "#fff" if is_so else INK, bold=True)
    return [
        f'<rect y="{y + 0.5}" width="{_BADGE_WIDTH}" height="18" rx="9"'
        f' fill="{INK if is_so else "#fff"}" stroke="{INK}"/>',
        font.text(_BADGE_WIDTH / 2, y + _BASELINE - 1, row.status),
        NOTE.text(_BADGE_WIDTH + 8, y + _BASELINE - 1, f"{row.probability:.2f}", anchor="start"),
    ]


def _notes(row: FactRow) -> list[tuple[Font, str]]:
    notes = []
    if not row.positive:
        notes.append((Font(11, _RED, bold=True), "negative"))
    if not row.relation_starts:
        notes.append((Font(11, ORANGE, bold=True), f"implied “{row.relation}”"))
    return notes


def _parts(row: FactRow) -> dict[int, str]:
    """The part that each marked character of the sentence is in. A later part covers an earlier."""
    extents: dict[str, Sequence[tuple[int | None, int | None]]] = {
        "source": [(row.source_start, row.source_end)],
        "object": list(zip(row.object_starts, row.object_ends, strict=True)),
        "subject": [(row.subject_start, row.subject_end)],
        "relation": list(zip(row.relation_starts, row.relation_ends, strict=True)),
    }
    return {
        offset - row.sentence_start: part
        for part, found in extents.items()
        for start, end in found
        for offset in range(start or 0, end or 0)
    }


def _lines(text: str, parts: dict[int, str]) -> Iterator[list[tuple[str | None, str]]]:
    """Each line, as runs of text that are in the same part or in none."""
    characters: list[str] = []
    marks: list[str | None] = []
    for i, character in enumerate(text):
        if not (character.isspace() and characters[-1:] == [" "]):
            spelling = " " if character.isspace() else inert(character)
            characters += spelling
            marks += [parts.get(i)] * len(spelling)
    for line in wrap("".join(characters), _LINE_COLUMNS):
        runs = groupby(range(line.start, line.stop), key=marks.__getitem__)
        yield [(part, "".join(characters[i] for i in run)) for part, run in runs]


def _run(part: str | None, text: str, *, x: float, y: float) -> list[str]:
    if text.startswith(" "):  # SVG would drop the space.
        x += _COLUMN
    text = text.strip(" ")
    if not text:
        return []
    width = columns(text) * _COLUMN
    mark = _MARKS[part] if part else None
    elements = []
    if mark:
        elements.append(
            f'<rect x="{x - 1:.1f}" y="{y}" width="{width + 2:.1f}" height="19" rx="3"'
            f' fill="{mark.fill}"><title>{part}</title></rect>'
        )
    if mark and mark.underline:
        elements.append(
            f'<path d="M{x:.1f} {y + 18.5}h{width:.1f}" stroke="{mark.font.colour}"'
            f' stroke-dasharray="{mark.underline}"/>'
        )
    written = (mark.font if mark else _UNMARKED).text(x, y + _BASELINE, text, anchor="start")
    # Whatever font the viewer has, the text is fitted to its mark.
    fitted = f'<text textLength="{width:.1f}" '
    return [*elements, written.replace("<text ", fitted, 1)]
