"""Runs a job shard by shard into a folder, leaving out the shards that an earlier run wrote."""

import hashlib
import json
import os
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from ..formats.source import tell
from .documents import Collection
from .inputs import in_groups
from .shard_folder import ShardName, open_shard_folder
from .tasks import Document, InputBatch, Progress, Shard, Task, Workers
from .workers import run_loaded

_SUFFIXES = {"json": ".jsonl", "table": ".txt", "derivation": ".txt", "prolog": ".pl"}


class ShardedOutput(NamedTuple):
    folder: Path
    characters: int  # Of input, for each shard.


def names_folder(output: str) -> bool:
    return output != "-" and (output.endswith(("/", os.sep)) or os.path.isdir(output))


def write_shards(
    load: Callable[[Task], Callable[[list[Document]], Shard]],
    task: Task,
    collection: Collection,
    output: ShardedOutput,
    *,
    workers: Workers,
    on_progress: Progress,
) -> None:
    """A resumed run reads all the input again, to check it against the shards that are there."""
    suffix = _SUFFIXES.get(task.output_format, f".{task.output_format}")
    with open_shard_folder(output.folder, _describe(task, collection, output), suffix) as folder:
        if len(folder):
            tell(f"Note: resuming in {output.folder}. Shards already there: {len(folder):,}.")
        under_way: deque[ShardName] = deque()
        count = 0

        def missing() -> Iterator[InputBatch]:
            nonlocal count
            documents = chain.from_iterable(map(collection.documents, collection.files))
            for group in in_groups(documents, output.characters):
                name = ShardName(count, _digest(group))
                count += 1
                if not folder.has(name):
                    under_way.append(name)
                    yield InputBatch(group, is_awaited=False)

        with closing(run_loaded(partial(load, task), missing(), workers)) as shards:
            for shard in shards:
                folder.write(under_way.popleft(), shard.content)
                on_progress(shard.sentences, shard.words)
        folder.finish(count)


def _describe(task: Task, collection: Collection, output: ShardedOutput) -> dict[str, Any]:
    paths = [file.path for file in collection.files]
    sizes = (os.path.getsize(path) for path in paths if path != "-" and os.path.isfile(path))
    return {
        "model": task.fingerprint,
        "settings": task.overrides,
        "format": task.output_format,
        "nbest": task.nbest,
        "input format": task.input_format,
        "fields": collection.fields._asdict(),
        "shard size": output.characters,
        "input": {"files": len(paths), "bytes": sum(sizes)},
    }


def _digest(documents: list[Document]) -> str:
    digest = hashlib.sha256()
    for document in documents:
        digest.update(json.dumps(document, default=_as_plain_data).encode())
    return digest.hexdigest()[:12]


def _as_plain_data(value: Any) -> object:
    """For the parts of a tagged or parsed sentence that JSON has no form for."""
    return value.hex() if isinstance(value, bytes) else str(value)
