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


@dataclass
class Sentence:
    text: str = ""
    opens_paragraph: bool = False
    words: list[Word] = field(default_factory=list)


def read_conllu(path: Path) -> Iterator[Sentence]:
    """Multiword tokens and empty nodes are left out, and so are the arcs from empty nodes."""
    sentence = Sentence()
    word_lines: list[int] = []
    for number, line in enumerate(chain(map(str.strip, read_lines(path)), [""]), 1):
        if line.startswith("#"):
            comment = " ".join(line.split())
            sentence.opens_paragraph |= comment.startswith(("# newdoc", "# newpar"))
            if comment.startswith(_TEXT):
                sentence.text = comment.removeprefix(_TEXT)
        elif line:
            try:
                word = _read_word(line, position=len(sentence.words))
            except ValueError as error:
                raise FormatError(path, number, str(error)) from None
            if word:
                sentence.words.append(word)
                word_lines.append(number)
        elif sentence.words or sentence.text:
            _check_heads(sentence.words, path, word_lines)
            yield sentence
            sentence, word_lines = Sentence(), []


def _read_word(line: str, *, position: int) -> Word | None:
    columns = line.split("\t")
    if not line[0].isdigit():
        raise ValueError("expected a comment or a numbered word of CoNLL-U")
    if len(columns) != _COLUMNS:
        raise ValueError(f"expected {_COLUMNS} columns between tabs, not {len(columns)}")
    number, form, _, pos, _, _, head, label, graph, _ = columns
    if not number.isdigit():
        return None
    if int(number) != position + 1:
        raise ValueError(f"expected word {position + 1}, not word {number}")
    arcs = (_read_arc(entry) for entry in graph.split("|"))
    return Word(form, pos, _read_arc(f"{head}:{label}"), [arc for arc in arcs if arc])


def _read_arc(text: str) -> Arc | None:
    head, _, label = text.partition(":")
    return Arc(int(head) - 1, label) if head.isdigit() else None


def _check_heads(words: list[Word], path: Path, lines: list[int]) -> None:
    for word, line in zip(words, lines, strict=True):
        if any(arc and arc.head >= len(words) for arc in (word.basic, *word.enhanced)):
            raise FormatError(path, line, "the word's head is past the end of its sentence")


def read_ud_paragraphs(path: Path) -> list[list[str]]:
    """The text of each paragraph's sentences, from the comments `newdoc`, `newpar` and `text`."""
    paragraphs: list[list[str]] = []
    for sentence in read_conllu(path):
        if sentence.opens_paragraph or not paragraphs:
            paragraphs.append([])
        if sentence.text:
            paragraphs[-1].append(sentence.text)
    if not any(paragraphs):
        raise ValueError(f"{path} has no '{_TEXT}' lines, so it is not a UD treebank.")
    return [paragraph for paragraph in paragraphs if paragraph]
