"""Takes the whole sentences out of what WikiExtractor makes of Wikipedia.

It leaves out every template, so measurements, pronunciations and some dates are holes in the text.
"""

import html
import re
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

from spacy_ccg.formats.source import read_lines
from spacy_ccg.pipeline.components.sentencizer import sentence_starts

from .prose import Passage

_EMPTY_BRACKETS = re.compile(r" ?\([\s,;:\"]*(?:or[\s,;]*)?\)")
_HOLE_OPENING_BRACKETS = re.compile(r"(?<=\()[\s,;]+")
_FINAL_STOP = re.compile(r"[.!?][\"'”’)]*$")

_MAX_HEADING_WORDS = 12
# A heading ends in a stop too, so only the lack of a verb shows it.
_VERB = re.compile(r"\b(?:is|are|was|were|has|have|had|can|may|will|won|became|[a-z]{2,}ed)\b")

_DIRECTION = r"(?:to the )?(?:north|south|east|west)(?:-?(?:north|south|east|west))*"
_AFTER_A_MEASURE = (
    rf"(?:{_DIRECTION} (?:of|from)|above (?:mean )?sea|away|apart|(?:down|up)stream"
    r"|in (?:length|height|width|diameter|size|area)"
    r"|(?:long|high|tall|wide|deep|thick)(?=[.,;]| (?:and|with|by|at|in)\b))"
)
_HOLE = re.compile(
    "|".join(
        [
            r"\s[.,;:)](?![.\d])|^[a-z.,;:)]|\s\s|[,;:][,;.]|\"\"|\s-[a-z]|\s's\b",
            r"formula_\d|codice_\d|[<>{}|]|\[\[|\]\]|::",  # Formulas, code and markup.
            r"\b(?:[Aa]s of|of|at|an|the|approximately|between),",
            r"\b(?:of|at|approximately|roughly|between|an?|the) (?:and|of|at|in|to|with|on|from) ",
            r"\b(?:about|around|nearly|to|from|measures|measuring|covers) (?:of|by|from|for) ",
            r"\b(?:from to|is and(?! is| was| will| has)|(?:at|of) (?:is|was)) ",
            r"\b(?:is|are|was|were|at|of|about|around|approximately|roughly|some|over|to|and"
            rf"|stands|measures) {_AFTER_A_MEASURE}(?!\w)",
        ]
    )
)


def articles(path: Path, *, genre: str) -> Iterator[Passage]:
    """Each paragraph, less its damaged sentences."""
    lines = (line.strip() for line in read_lines(path))
    for above, line in pairwise(lines):
        is_title = above.startswith("<doc ")
        if not line or is_title or line.startswith(("<doc ", "</doc>")) or _is_heading(line):
            continue
        text = _HOLE_OPENING_BRACKETS.sub("", _EMPTY_BRACKETS.sub("", html.unescape(line)))
        bounds = [0, *sentence_starts(text), len(text)]
        sentences = (text[start:end].strip() for start, end in pairwise(bounds))
        if whole := [sentence for sentence in sentences if _is_whole(sentence)]:
            yield Passage(genre, " ".join(whole))


def _is_heading(line: str) -> bool:
    return line.count(" ") < _MAX_HEADING_WORDS and not _VERB.search(line)


def _is_whole(sentence: str) -> bool:
    return bool(_FINAL_STOP.search(sentence)) and not _HOLE.search(sentence)
