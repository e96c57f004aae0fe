"""Takes the prose out of each kind of file. Contracts and Wikipedia have their own modules."""

import csv
import json
import re
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from markdown_it import MarkdownIt
from markdown_it.token import Token

from spacy_ccg.formats.source import read_lines

from .prose import Passage

# The written part only. MASC's own sentences have other paths.
_OANC_PATH = re.compile(r"OANC\]?/data/written_\d/([^/]+)/([^/]+)")
_OANC_MIXED_FOLDERS = ("journal", "technical")  # Each of their subfolders is a genre.
_HIGHLIGHT = re.compile("</?b>")
_LOST_LIGATURE = re.compile(r"\b[a-z]+[VY][a-z]*\b")  # As in "eVect" and "oYce".

_DATE_OR_SPEAKER = re.compile(r"^\s*(\w+day, \w+ \d+, \d{4}|\(\(.*?\)\))")
_FINAL_STOP = re.compile(r"[.!?:][\"'”’)]*$")

_FRONT_MATTER = re.compile(r"\A\s*---.*?^---", re.DOTALL | re.MULTILINE)
_TEMPLATE = re.compile(r"\{%.*?%\}|\{\{.*?\}\}|\{:.*?\}", re.DOTALL)
_LEFTOVER_MARKUP = re.compile(r"\]\(|\]\[|\[\^|\*\*|[|`{}]")

_BACK_MATTER = re.compile(r"(References|Bibliography|Acknowledge?ments?)\W*", re.IGNORECASE)
_NUMBERED_CITATION = re.compile(r"\s*\[\d+(?:\s*[,–-]\s*\d+)*\](?=[.,;:]|$)")
_FORMULA_OR_CITATION = re.compile(r"[=<>^_{}|□\u2190-\u2211\u2213-\u22ff\u27c0-\u2aff]|\[\d")
_NAMED_CITATION = re.compile(r"\s*\([^()]*[A-Za-z.],? (?:19|20)\d\d[a-z]?(?:[,;][^()]*)?\)")


def oanc(path: Path) -> Iterator[Passage]:
    """The Open ANC's sentences, from a file of examples for the tagging of word senses."""
    for element in ElementTree.parse(path).iter("s"):
        place = _OANC_PATH.search(element.get("path", ""))
        sentence = _HIGHLIGHT.sub("", "".join(element.itertext()))
        if place and not _LOST_LIGATURE.search(sentence):
            folder, subfolder = place.groups()
            genre = subfolder if folder in _OANC_MIXED_FOLDERS else folder.replace("_", "-")
            yield Passage(genre, sentence)


def sentences(path: Path) -> Iterator[Passage]:
    return (Passage("sentences", line) for line in read_lines(path))


def chat(path: Path) -> Iterator[Passage]:
    """The messages of the Chit-Chat dataset, with their capitals and stops as they were typed."""
    for conversation in json.loads(path.read_bytes()).values():
        for turn in conversation["messages"]:
            for message in turn:
                yield from (Passage("chat", line) for line in message["text"].splitlines())


def news(path: Path) -> Iterator[Passage]:
    """Headlines and paragraphs, from CSV. Dates and captions have no final stop."""
    for row in csv.DictReader(f"{line}\n" for line in read_lines(path)):
        yield Passage("headlines", row["title"])
        for line in row["text"].splitlines():
            paragraph = _DATE_OR_SPEAKER.sub("", line)
            if _FINAL_STOP.search(paragraph.strip()):
                yield Passage("news", paragraph)


def blog(path: Path) -> Iterator[Passage]:
    """Markdown's paragraphs, headings and items. A link leaves its words behind."""
    text = _TEMPLATE.sub("", _FRONT_MATTER.sub("", "\n".join(read_lines(path))))
    for block in MarkdownIt().enable("table").parse(text):
        paragraph = "".join(map(_visible_text, block.children or []))
        if not _LEFTOVER_MARKUP.search(paragraph):
            yield Passage("blog", paragraph)


def _visible_text(token: Token) -> str:
    if token.type in ("softbreak", "hardbreak") or token.content.startswith("<br"):
        return " "
    if token.type == "code_inline":
        # A name is part of its sentence. Longer code keeps a mark, which costs it the paragraph.
        return "`" if " " in token.content else token.content
    return token.content if token.type == "text" else ""


def article(path: Path) -> Iterator[Passage]:
    """A scientific article's sentences, which stand one a line, less citations and formulas."""
    for line in read_lines(path):
        if _BACK_MATTER.fullmatch(line):
            return
        sentence = _NAMED_CITATION.sub("", _NUMBERED_CITATION.sub("", line))
        # A number may have been the object of the word before it, as in "as shown in [3]".
        stranded = re.search(r"\b(in|of|by|see|from|to|with|and|[Rr]efs?\.) \[\d", line)
        if not stranded and not _FORMULA_OR_CITATION.search(sentence):
            yield Passage("science", sentence)
