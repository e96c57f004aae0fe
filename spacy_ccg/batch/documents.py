"""Reads `extract`'s input as documents with ids, and cuts them into batches."""

import os
import sys
from collections.abc import Iterable, Iterator

from ..formats.fact_rows import STANDARD_INPUT
from ..formats.passages import read_line_passages, read_paragraph_passages
from . import inputs
from .tasks import Document, InputBatch

_PASSAGE_READERS = {"text": read_paragraph_passages, "lines": read_line_passages}


def read_documents(paths: Iterable[str], format: str, encoding: str | None) -> Iterator[Document]:
    """A file of plain text is one document, which comes in pieces.

    The other formats have no running text for offsets to count in, so each sentence is a document.
    """
    for path in paths:
        name = STANDARD_INPUT if path == "-" else _as_text(path)
        if format in _PASSAGE_READERS:
            for passage in _PASSAGE_READERS[format](path, encoding):
                yield Document(name, passage.text, passage.offset)
        else:
            batches = inputs.read_batches([path], format, encoding)
            for number, item in enumerate((item for batch in batches for item in batch.items), 1):
                yield Document(f"{name}:{number}", item)


def _as_text(path: str) -> str:
    """A file's name may hold bytes that are not UTF-8."""
    return os.fsencode(path).decode(errors="backslashreplace")


def document_batches(documents: Iterable[Document], *, singly: bool) -> Iterator[InputBatch]:
    """Batches of about BATCH_CHARACTERS, or of one document if someone waits for each answer."""
    waiting: list[Document] = []
    size = 0
    try:
        for document in documents:
            waiting.append(document)
            content = document.content
            size += len(content) if isinstance(content, str) else sum(map(len, content.words))
            if singly or size >= inputs.BATCH_CHARACTERS:
                yield InputBatch(waiting, is_awaited=singly)
                waiting, size = [], 0
    except (OSError, ValueError):
        yield InputBatch(waiting, is_awaited=True)  # What came before the fault is still written.
        raise
    yield InputBatch(waiting, is_awaited=True)


def is_typed(paths: Iterable[str]) -> bool:
    """Whether a person types the input."""
    return "-" in paths and sys.stdin.isatty()
