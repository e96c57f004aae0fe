"""Cuts a collection into batches."""

import select
import sys
from collections.abc import Iterable, Iterator

from .documents import Collection
from .tasks import Document, InputBatch

BATCH_CHARACTERS = 30_000
_PATIENCE = 0.2  # Seconds that a batch waits for standard input.


def read_batches(collection: Collection) -> Iterator[InputBatch]:
    """Batches of about BATCH_CHARACTERS. A pause in standard input ends a batch early."""
    waiting: list[Document] = []
    size = 0
    paused = False
    try:
        for file in collection.files:
            for document in collection.documents(file):
                waiting.append(document)
                size += _characters(document)
                paused = file.path == "-" and not _input_is_ready(0 if paused else _PATIENCE)
                if paused or size >= BATCH_CHARACTERS:
                    yield InputBatch(waiting, is_awaited=paused)
                    waiting, size = [], 0
    except (OSError, ValueError):
        yield InputBatch(waiting, is_awaited=True)  # What came before the fault is still written.
        raise
    yield InputBatch(waiting, is_awaited=True)


def in_groups(documents: Iterable[Document], characters: int = 0) -> Iterator[list[Document]]:
    """Groups of about so many characters, or a batch's. The same input is always cut alike."""
    group: list[Document] = []
    size = 0
    for document in documents:
        group.append(document)
        size += _characters(document)
        if size >= (characters or BATCH_CHARACTERS):
            yield group
            group, size = [], 0
    if group:
        yield group


def _characters(document: Document) -> int:
    content = document.content
    return len(content if isinstance(content, str) else " ".join(content.words))


def _input_is_ready(seconds: float) -> bool:
    try:
        return bool(select.select([sys.stdin], [], [], seconds)[0])
    except (OSError, ValueError):  # On Windows, `select` works on sockets only.
        return not sys.stdin.isatty()
