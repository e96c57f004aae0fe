"""Reads a Universal Dependencies treebank."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from spacy_ccg.formats.source import FormatError, read_lines

_TEXT = "# text = "
_COLUMNS = 10


class Arc(NamedTuple):
    head: int  # A position in the sentence, from 0. The root's head is -1.
    label: str


class Word(NamedTuple):
    form: str
    pos: str
    basic: Arc | None
    enhanced: list[Arc]
    lemma: str
    tag: str  # In the treebank's own tag set.


@dataclass
class _Sentence:
    text: str = ""
    opens_paragraph: bool = False
    word_lines: dict[int, str] = field(default_factory=dict)  # By their numbers in the file.


def _sentences(path: Path) -> Iterator[_Sentence]:
    sentence = _Sentence()
    for number, line in enumerate(chain(map(str.strip, read_lines(path)), [""]), 1):
        if line.startswith("#"):
            comment = " ".join(line.split())
            sentence.opens_paragraph |= comment.startswith(("# newdoc", "# newpar"))
            if comment.startswith(_TEXT):
                if sentence.text:
                    raise FormatError(path, number, "expected a blank line between sentences")
                sentence.text = comment.removeprefix(_TEXT)
        elif line[:1].isdigit():
            sentence.word_lines[number] = line
        elif line:
            raise FormatError(path, number, "expected a comment or a numbered word of CoNLL-U")
        elif sentence.word_lines or sentence.text:
            yield sentence
            sentence = _Sentence()


def paragraphs(path: Path) -> list[list[str]]:
    """Each paragraph's sentences, from the comments `newdoc`, `newpar` and `text`."""
    found: list[list[str]] = []
    for sentence in _sentences(path):
        if sentence.opens_paragraph or not found:
            found.append([])
        if sentence.text:
            found[-1].append(sentence.text)
    if not any(found):
        raise ValueError(f"{path} has no '{_TEXT}' lines, so it is not a UD treebank.")
    return [paragraph for paragraph in found if paragraph]


def read_words(path: Path) -> Iterator[list[Word]]:
    """Each sentence's words, without multiword tokens, empty nodes and the arcs from those."""
    for sentence in _sentences(path):
        lines = {n: line for n, line in sentence.word_lines.items() if line.split()[0].isdigit()}
        words = []
        for position, (number, line) in enumerate(lines.items()):
            try:
                words.append(_read_word(line, position=position, length=len(lines)))
            except ValueError as error:
                raise FormatError(path, number, str(error)) from None
        if words:
            yield words


def _read_word(line: str, *, position: int, length: int) -> Word:
    columns = [column.strip() for column in line.split("\t")]
    if len(columns) != _COLUMNS:
        raise ValueError(f"expected {_COLUMNS} columns between tabs, not {len(columns)}")
    number, form, lemma, pos, tag, _, head, label, graph, _ = columns
    if int(number) != position + 1:
        raise ValueError(f"expected word {position + 1}, not word {number}")
    enhanced = [arc for entry in graph.split("|") if (arc := _read_arc(entry, length))]
    return Word(form, pos, _read_arc(f"{head}:{label}", length), enhanced, lemma, tag)


def _read_arc(text: str, length: int) -> Arc | None:
    head, _, label = text.partition(":")
    if not head.isdigit():
        return None
    if int(head) > length:
        raise ValueError(f"the head {head} is past the end of the sentence")
    return Arc(int(head) - 1, label)
