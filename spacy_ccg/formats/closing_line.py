"""The `<c>` line of words, with which C&C closes a sentence's dependencies or relations."""

from typing import NamedTuple

from ..grammar.analysis import Analysis
from .entities import standard_tags
from .fields import read_category, read_tag, read_word
from .stagged import format_stagged

MARK = "<c>"


class ClosingLine(NamedTuple):
    words: tuple[str, ...]
    pos: tuple[str, ...]
    categories: tuple[str, ...]
    lemmas: tuple[str, ...] = ()
    entities: tuple[str, ...] = ()


def format_closing_line(analysis: Analysis) -> str:
    return f"{MARK} {format_stagged(analysis)}"


def is_closing_line(line: str) -> bool:
    return line.split(maxsplit=1)[:1] == [MARK]


def read_closing_line(line: str) -> ClosingLine:
    """Tokens are `word|POS|category`, or all `word|lemma|POS|chunk|entity|category`."""
    tokens = line.split()[1:]
    six_fields = [_six_fields(token) for token in tokens]
    if tokens and all(six_fields):
        words, lemmas, pos, _, entities, categories = zip(*six_fields, strict=True)
    else:
        rows = [token.rsplit("|", 2) for token in tokens]
        if not rows or not all(len(row) == 3 and all(row) for row in rows):
            raise ValueError(
                "expected word|POS|category, or word|lemma|POS|chunk|entity|category, "
                f"for each word after {MARK}"
            )
        words, pos, categories = zip(*rows, strict=True)
        lemmas = entities = ()
    return ClosingLine(
        words=tuple(map(read_word, words)),
        pos=tuple(map(read_tag, pos)),
        categories=tuple(map(read_category, categories)),
        lemmas=tuple(map(read_word, lemmas)),
        entities=tuple(standard_tags(entities)),
    )


def _six_fields(token: str) -> list[str]:
    """Empty if the token does not have them. Any bar in a word is in its lemma too."""
    fields = token.split("|")
    half = (len(fields) - 4) // 2
    if half < 1 or len(fields) % 2:
        return []
    row = ["|".join(fields[:half]), "|".join(fields[half:-4]), *fields[-4:]]
    return row if all(row) else []
