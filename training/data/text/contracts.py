"""Recovers the paragraphs of a contract whose text was taken from printed pages."""

import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from spacy_ccg.formats.source import read_lines

from .prose import Passage, tidy

_PAGE_BREAK = re.compile(r"\n(?:[^\S\n]*\n){4,}")
_PAGE_NUMBER = r"(?:Page )?-? ?\d{1,3} ?-?(?: of \d+)?"
_FURNITURE = re.compile(rf"Source: .*|{_PAGE_NUMBER}|[\W_]*|-? ?[ivx]+ ?-?")
_NUMBER_AT_FOOT = re.compile(rf"\s{_PAGE_NUMBER}[\s_]*$")
_FILING_NOTICE = re.compile(
    r"confidential treatment|filed separately|competitive(ly)? harm", re.IGNORECASE
)
_RUNNING_HEAD_REPEATS = 4
_HEADING_LENGTH = 80

# Where line breaks were lost, a wide gap before a clause's number still shows the paragraph.
_BURIED_BREAK = re.compile(r"(?<=[.:])\s{3,}(?=\d+\.\d*\s|\(\w{1,4}\)\s)")
_ENDING = re.compile(r"([.:;!?][\"'”’)]*|; (and|or))$")
_ITEM = re.compile(r"\(?\w{1,4}\)\s|\d+(\.\d+)*\.?\s+[A-Z]|[a-z]\.\s")
_SENTENCE_BREAK = re.compile(r"(?<=[a-z)\]]{2}\.) (?=[A-Z])(?<!Inc\. )(?<!Ltd\. )(?<!Corp\. )")
_REDACTION = re.compile(r"\*|\[\W*\]|_{2}|\[redacted", re.IGNORECASE)


def contract(path: Path) -> Iterator[Passage]:
    for paragraph in _rejoin(_body_lines("\n".join(read_lines(path)))):
        whole = [
            sentence
            for sentence in _SENTENCE_BREAK.split(paragraph)
            if not _REDACTION.search(sentence) and not _FILING_NOTICE.search(sentence)
        ]
        text = " ".join(whole)
        if _ENDING.search(text):  # Addresses, signatures and tables of contents have none.
            yield Passage("contracts", text)


def _body_lines(text: str) -> Iterator[str]:
    """The lines that are not page numbers, rules, running heads or running feet."""
    pages = [
        [tidy(line) for line in _BURIED_BREAK.sub("\n", page).splitlines()]
        for page in _PAGE_BREAK.split(text)
    ]
    repeats = Counter(_without_digits(line) for page in pages for line in page)
    for page in pages:
        body = [
            line
            for line in page
            if not _FURNITURE.fullmatch(line)
            and repeats[_without_digits(line)] < _RUNNING_HEAD_REPEATS
        ]
        if body:
            body[-1] = _NUMBER_AT_FOOT.sub("", body[-1])
        yield from body


def _without_digits(line: str) -> str:
    return re.sub(r"\d+", "", line)


def _rejoin(lines: Iterator[str]) -> Iterator[str]:
    paragraph = ""
    for line in lines:
        is_open = bool(paragraph) and not _ENDING.search(paragraph)
        runs_on = line[:1].islower() or len(paragraph) > _HEADING_LENGTH
        if is_open and runs_on and not _ITEM.match(line):
            paragraph += f" {line}"
        else:
            yield paragraph
            paragraph = line
    yield paragraph
