"""Reads the commands' input files, and cuts `parse`'s into batches."""

import select
import sys
from collections.abc import Iterable, Iterator

from ..formats.catalog import READERS
from ..formats.entry import Entry
from ..formats.multi import read_multi
from ..formats.stagged import read_stagged, read_tokens
from ..formats.text import read_paragraphs, read_sentence_lines
from ..grammar.derivation import fragments
from .tasks import InputBatch, Item

BATCH_CHARACTERS = 30_000
_PATIENCE = 0.2  # Seconds that a batch waits for standard input.
_UNPARSED_READERS = {
    "text": read_paragraphs,
    "lines": read_sentence_lines,
    "tokens": read_tokens,
    "stagged": read_stagged,
    "multi": read_multi,
}


def read_entries(path: str, format: str, encoding: str | None) -> Iterator[Entry]:
    if format == "spacy":
        from ..pipeline.entries import read_docbin

        return read_docbin(path)
    return READERS[format](path, encoding)


def _read_items(path: str, format: str, encoding: str | None) -> Iterable[Item]:
    if format in _UNPARSED_READERS:
        return _UNPARSED_READERS[format](path, encoding)  # type: ignore[return-value]
    # Drop the tree: only the words are needed, and a deep tree cannot be pickled for a worker.
    found = (entry.parses[0] for entry in read_entries(path, format, encoding))
    return (
        best._replace(tree=fragments([]), deps=(), pos=best.pos if format == "pos" else ())
        for best in found
    )


def read_batches(paths: list[str], format: str, encoding: str | None) -> Iterator[InputBatch]:
    """Batches of about BATCH_CHARACTERS. A pause in standard input ends a batch early."""
    items: list[Item] = []
    size = 0
    paused = False
    try:
        for path in paths:
            for item in _read_items(path, format, encoding):
                items.append(item)
                size += len(item if isinstance(item, str) else " ".join(item.words))
                paused = path == "-" and not _input_is_ready(0 if paused else _PATIENCE)
                if paused or size >= BATCH_CHARACTERS:
                    yield InputBatch(items, is_awaited=paused)
                    items, size = [], 0
    except (OSError, ValueError):
        yield InputBatch(items, is_awaited=True)  # What came before the fault is still written.
        raise
    yield InputBatch(items, is_awaited=True)


def _input_is_ready(seconds: float) -> bool:
    try:
        return bool(select.select([sys.stdin], [], [], seconds)[0])
    except (OSError, ValueError):  # On Windows, `select` works on sockets only.
        return not sys.stdin.isatty()
