"""Parses documents, and writes the sentences in their order as the results arrive."""

import io
from collections.abc import Callable, Iterable
from contextlib import closing
from functools import partial
from typing import TextIO

from ..formats.catalog import WRITERS
from ..formats.source import PathLike, open_output
from .documents import Collection
from .inputs import in_groups, read_batches
from .tasks import ID_PLACEHOLDER, Document, Progress, Shard, Task, Workers, Written
from .workers import run_loaded


def parse_files(
    task: Task, collection: Collection, output: PathLike, *, workers: Workers, on_progress: Progress
) -> None:
    results = run_loaded(partial(load_runner, task), read_batches(collection), workers)
    with open_output(output) as stream, closing(results):
        _write_parses(results, stream, task.output_format, on_progress)


def load_runner(task: Task) -> Callable[[list[Document]], Written]:
    from .running import Runner  # It imports NumPy, which must wait for `one_blas_thread`.

    return Runner(task)


def load_shard_parser(task: Task) -> Callable[[list[Document]], Shard]:
    parse = load_runner(task)

    def make_shard(documents: list[Document]) -> Shard:
        results = list(map(parse, in_groups(documents)))
        stream = io.StringIO()
        _write_parses(results, stream, task.output_format, lambda sentences, words: None)
        return Shard(
            stream.getvalue().encode(),
            sentences=sum(len(written.sentences) for written in results),
            words=sum(written.words for written in results),
        )

    return make_shard


def _write_parses(
    results: Iterable[Written], stream: TextIO, format: str, on_progress: Progress
) -> None:
    writer = WRITERS[format]
    # The header waits for the first result, so a pipeline that fails to load writes nothing.
    unwritten_header = writer.header
    sentences = 0
    for written in results:
        stream.write(unwritten_header)
        unwritten_header = ""
        for text in written.sentences:
            stream.write(text.replace(ID_PLACEHOLDER, writer.id(sentences)))
            sentences += 1
        stream.flush()
        on_progress(len(written.sentences), written.words)
    stream.write(unwritten_header + writer.footer)
