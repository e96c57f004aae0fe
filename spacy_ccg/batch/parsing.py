"""Parses files, and writes the sentences in their order as the results arrive."""

from collections.abc import Callable
from contextlib import closing
from typing import TextIO

from ..formats.catalog import WRITERS
from .inputs import read_batches
from .tasks import ID_PLACEHOLDER, Task
from .workers import run


def parse_files(
    task: Task,
    paths: list[str],
    stream: TextIO,
    *,
    encoding: str | None,
    jobs: int,
    on_progress: Callable[[int, int], None],
) -> None:
    """After each batch, `on_progress` is called with the numbers of sentences and words so far."""
    writer = WRITERS[task.output_format]
    batches = read_batches(paths, task.input_format, encoding)
    # The header waits for the first result, so a pipeline that fails to load writes nothing.
    unwritten_header = writer.header
    sentences = words = 0
    with closing(run(task, batches, jobs=jobs)) as results:
        for written in results:
            stream.write(unwritten_header)
            unwritten_header = ""
            for text in written.sentences:
                stream.write(text.replace(ID_PLACEHOLDER, writer.id(sentences)))
                sentences += 1
            stream.flush()
            words += written.words
            on_progress(sentences, words)
    stream.write(unwritten_header + writer.footer)
