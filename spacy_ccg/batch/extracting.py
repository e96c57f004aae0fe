"""Finds the facts of documents, and writes their rows in order as the results arrive."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from functools import partial

from ..formats.fact_catalog import format_facts, write_facts
from ..formats.fact_rows import FactRow
from ..formats.source import PathLike
from .documents import Collection
from .inputs import in_groups, read_batches
from .tasks import Document, Extracted, Progress, Shard, Task, Workers
from .workers import run_loaded


def extract_facts(
    task: Task, collection: Collection, output: PathLike, *, workers: Workers, on_progress: Progress
) -> None:
    def counted(results: Iterable[Extracted]) -> Iterator[list[FactRow]]:
        for result in results:
            yield result.rows
            on_progress(result.sentences, result.words)

    batches = read_batches(collection)
    with closing(run_loaded(partial(load_extractor, task), batches, workers)) as results:
        write_facts(counted(results), output, task.output_format)


def load_extractor(task: Task) -> Callable[[list[Document]], Extracted]:
    from .running import Extractor  # It imports NumPy, which must wait for `one_blas_thread`.

    return Extractor(task)


def load_shard_extractor(task: Task) -> Callable[[list[Document]], Shard]:
    extract = load_extractor(task)

    def make_shard(documents: list[Document]) -> Shard:
        results = list(map(extract, in_groups(documents)))
        rows = (row for result in results for row in result.rows)
        content = format_facts(rows, task.output_format)
        return Shard(
            content.encode() if isinstance(content, str) else content,
            sentences=sum(result.sentences for result in results),
            words=sum(result.words for result in results),
        )

    return make_shard
