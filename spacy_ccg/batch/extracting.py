"""Finds the facts of documents, and writes their rows in order as the results arrive."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from functools import partial

from ..formats.fact_catalog import write_facts
from ..formats.fact_rows import FactRow
from ..formats.source import PathLike
from .tasks import Document, Extracted, InputBatch, Task
from .workers import run_loaded


def extract_facts(
    task: Task,
    batches: Iterable[InputBatch],
    output: PathLike,
    *,
    jobs: int,
    on_progress: Callable[[int, int], None],
) -> None:
    """After each batch, `on_progress` is called with the numbers of sentences and words so far."""

    def counted(results: Iterable[Extracted]) -> Iterator[list[FactRow]]:
        sentences = words = 0
        for result in results:
            yield result.rows
            sentences += result.sentences
            words += result.words
            on_progress(sentences, words)

    with closing(run_loaded(partial(load_extractor, task), batches, jobs=jobs)) as results:
        write_facts(counted(results), output, task.output_format)


def load_extractor(task: Task) -> Callable[[list[Document]], Extracted]:
    from .running import Extractor  # It imports NumPy, which must wait for `one_blas_thread`.

    return Extractor(task)
