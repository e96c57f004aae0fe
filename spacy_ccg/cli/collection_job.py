"""What `parse` and `extract` both do once their options are read."""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from ..batch.documents import Collection
from ..batch.models import fingerprint, portable_name
from ..batch.sharding import ShardedOutput, names_folder, write_shards
from ..batch.tasks import Document, Shard, Task, Workers
from ..formats.source import tell
from .progress import progress

SKIPPED_STATUS = 3  # 1 is a failure, and 2 a wrong option.


class Command(NamedTuple):
    write_file: Callable[..., None]
    load_for_shards: Callable[[Task], Callable[[list[Document]], Shard]]


def run_job(
    command: Command,
    task: Task,
    collection: Collection,
    output: str,
    *,
    workers: Workers,
    shard_size: int,
) -> None:
    if workers.scheduler and workers.jobs > 1:
        raise ValueError("Give --jobs or --scheduler, not both. A cluster uses all its workers.")
    if workers.scheduler or names_folder(output):
        task = task._replace(model=portable_name(task.model), fingerprint=fingerprint(task.model))
    # A count would garble the results, or the typing, that the terminal is showing.
    terminal_is_busy = collection.is_typed() or (output == "-" and sys.stdout.isatty())
    with progress(wanted=not terminal_is_busy) as show:
        sentences = words = 0

        def count(more_sentences: int, more_words: int) -> None:
            nonlocal sentences, words
            sentences += more_sentences
            words += more_words
            show(sentences, words)

        if names_folder(output):
            load, shards = command.load_for_shards, ShardedOutput(Path(output), shard_size)
            write_shards(load, task, collection, shards, workers=workers, on_progress=count)
        else:
            command.write_file(task, collection, output, workers=workers, on_progress=count)
    if collection.skipped:
        tell(f"Bad records or files skipped: {collection.skipped:,}. The rest is written.")
        sys.exit(SKIPPED_STATUS)
