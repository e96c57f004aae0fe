"""Grammatical relations, a line each, in C&C's layout or that of Briscoe and Carroll's DepBank.

In C&C's, a word is `bought_4`, counted from 0, and a `<c>` line of `word|POS|category` closes the
sentence. In DepBank's, a line with a number opens it, its text may follow, and words are bare.
"""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..grammar.analysis import Analysis
from ..relations.grs import grammatical_relations
from ..relations.hierarchy import PARENTS, WITH_INITIAL, WITH_SUBTYPE
from .closing_line import format_closing_line, is_closing_line, read_closing_line
from .fields import read_word, write_word
from .source import FormatError, PathLike, read_lines

COMMENT = ";"
_EMPTY = "_"
_RELATION = re.compile(r"\(\s*\|?(?P<label>\w+)\|?\s+(?P<fields>.*)\)")
_INDEXED = re.compile(r"(?P<word>.+)_(?P<index>\d{1,9})")


class WrittenRelation(NamedTuple):
    """`head` and `dependent` are indices where the file has them, and otherwise words."""

    label: str
    head: int | str
    dependent: int | str
    subtype: str | None = None
    initial: str | None = None


class WrittenSentence(NamedTuple):
    """C&C's layout gives words, tags and categories. DepBank's gives at most the text."""

    relations: list[WrittenRelation]
    text: str = ""
    words: tuple[str, ...] = ()
    pos: tuple[str, ...] = ()
    categories: tuple[str, ...] = ()


class _Row(NamedTuple):
    line: int
    relation: WrittenRelation


def format_grs(analysis: Analysis) -> str:
    words = list(map(write_word, analysis.words))

    def field(value: int | str | None) -> str:
        return f"{words[value]}_{value}" if isinstance(value, int) else value or _EMPTY

    lines = []
    for gr in grammatical_relations(analysis):
        fields: list[int | str | None] = [gr.head, gr.dependent]
        if gr.label in WITH_SUBTYPE:
            fields.insert(0, gr.subtype)
        if gr.label in WITH_INITIAL:
            fields.append(gr.initial)
        lines.append(f"({gr.label} {' '.join(map(field, fields))})\n")
    return f"{''.join(lines)}{format_closing_line(analysis)}\n"


def opens_grs(line: str) -> bool:
    """Whether a file whose first line, comments aside, is this one holds relations."""
    return bool(is_closing_line(line) or line.startswith("%LB") or line.isdecimal() or _match(line))


def read_grs(path: PathLike, encoding: str | None = None) -> Iterator[WrittenSentence]:
    """The sentences of a file in either layout. Its first sentence settles which."""
    return grs_from_lines(read_lines(path, encoding), path)


def grs_from_lines(lines: Iterable[str], path: PathLike) -> Iterator[WrittenSentence]:
    """`read_grs` for a file that is already open. `path` names it in errors."""
    rows: list[_Row] = []
    passives: set[str] = set()
    # The text of the open DepBank sentence: "" until it is read, and None in C&C's layout.
    text: str | None = None
    is_first = True
    for number, line in enumerate(map(str.strip, lines), 1):
        is_preface = text is None and not rows and line.startswith(("#", "%"))
        if not line or is_preface or line.startswith(COMMENT):
            continue
        try:
            if match := _match(line):
                if match["label"] == "passive":
                    passives.update(read_word(verb).lower() for verb in _split(match["fields"]))
                else:
                    rows.append(_Row(number, _read_relation(match["label"], match["fields"])))
                continue
            rows = [_with_passive(row, passives) for row in rows]
            if text is None and is_closing_line(line):
                closing = read_closing_line(line)
                sentence = WrittenSentence(
                    [], words=closing.words, pos=closing.pos, categories=closing.categories
                )
            elif line.isdecimal() and (text is not None or (is_first and not rows)):
                sentence = WrittenSentence([row.relation for row in rows], text or "")
            elif text == "" and not rows:
                text = " ".join(line.split())
                continue
            else:
                raise ValueError(f"expected a relation such as (dobj ...), not {line[:60]!r}")
        except ValueError as error:
            raise FormatError(path, number, str(error)) from None
        if sentence.words:
            yield sentence._replace(relations=[_with_indices(row, sentence, path) for row in rows])
        else:
            if text is not None:
                yield sentence
            text = ""
        rows, passives, is_first = [], set(), False
    if text is not None:
        yield WrittenSentence([_with_passive(row, passives).relation for row in rows], text)
    elif rows:
        raise FormatError(path, rows[-1].line, "no <c> line closes these relations' sentence")


def _match(line: str) -> re.Match[str] | None:
    match = _RELATION.fullmatch(line)
    return match if match and (match["label"] in PARENTS or match["label"] == "passive") else None


def _split(text: str) -> list[str]:
    return [f[1:-1] if len(f) > 2 and f[0] == f[-1] == "|" else f for f in text.split()]


def _read_relation(label: str, text: str) -> WrittenRelation:
    fields = _split(text)
    subtype = initial = _EMPTY
    if len(fields) == 3 and label in WITH_SUBTYPE:
        subtype = fields.pop(0)
    elif len(fields) == 3 and label in WITH_INITIAL:
        initial = fields.pop()
    if len(fields) != 2:
        raise ValueError(f"{label} cannot have the fields {text[:60]!r}")
    head, dependent = map(read_word, fields)
    optional = (None if field == _EMPTY else read_word(field) for field in (subtype, initial))
    return WrittenRelation(label, head, dependent, *optional)


def _with_passive(row: _Row, passives: set[str]) -> _Row:
    """`(passive V)` is not scored itself. It says that the subject of V is an object at heart."""
    relation = row.relation
    if relation.label == "ncsubj" and str(relation.head).lower() in passives:
        return row._replace(relation=relation._replace(initial=relation.initial or "obj"))
    return row


def _with_indices(row: _Row, sentence: WrittenSentence, path: PathLike) -> WrittenRelation:
    """The relation with its fields like `bought_4` checked against the words, and made indices."""

    def position(field: int | str) -> int:
        if match := _INDEXED.fullmatch(str(field)):
            index = int(match["index"])
            if index < len(sentence.words) and sentence.words[index] == match["word"]:
                return index
        cause = f"{field!r} is not a word of the <c> line with its index, counted from 0"
        raise FormatError(path, row.line, cause)

    relation = row.relation
    subtype = relation.subtype
    if subtype and _INDEXED.fullmatch(subtype):
        subtype = sentence.words[position(subtype)]
    return relation._replace(
        head=position(relation.head), dependent=position(relation.dependent), subtype=subtype
    )
