"""A folder of shards, which holds the results of one job and no other.

A shard's name has its number and a digest of its input. So the one rename that makes a shard
appear also records what it was made from, and a kill at any moment leaves nothing half done.
"""

import json
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from ..formats.source import open_output, read_lines, replacing

VERSION = 1
# pandas, Spark and Dask pass over names that start with an underscore or a dot.
_JOB, _SUCCESS, _LOCK = "_job.json", "_SUCCESS", ".lock"
_SHARD = re.compile(r"part-(?P<number>\d+)-(?P<digest>[0-9a-f]+)\.[\w-]+")
_DRAFT = re.compile(rf"\.({_SHARD.pattern}|{_JOB})\.[0-9a-f]+")


class ShardName(NamedTuple):
    number: int
    digest: str


class ShardFolder:
    def __init__(self, path: Path, job: dict[str, Any], suffix: str) -> None:
        self.path = path
        self._job = {"version": VERSION, **job}
        self._suffix = suffix
        found = (_SHARD.fullmatch(file.name) for file in path.iterdir())
        self._digests = {int(match["number"]): match["digest"] for match in found if match}
        if (path / _JOB).exists():
            self._check_job()

    def _check_job(self) -> None:
        try:
            earlier = dict(json.loads("\n".join(read_lines(self.path / _JOB))))
        except (ValueError, TypeError):
            raise self._refusal(f"a job whose {_JOB} is damaged") from None
        for key, value in self._job.items():
            if earlier.get(key) != value:
                then, now = json.dumps(earlier.get(key)), json.dumps(value)
                raise self._refusal(f"a job that differs in its {key}: {then} then, and {now} now")

    def _refusal(self, origin: str) -> ValueError:
        return ValueError(
            f"{self.path} holds shards from {origin}. "
            "Run that job as it was, or give another --output."
        )

    def __len__(self) -> int:
        """The number of shards that earlier runs left."""
        return len(self._digests)

    def has(self, name: ShardName) -> bool:
        if self._digests.get(name.number, name.digest) != name.digest:
            raise self._refusal(f"other input, which differs in shard {name.number}")
        return name.number in self._digests

    def write(self, name: ShardName, content: bytes) -> None:
        self._record_job()
        (self.path / _SUCCESS).unlink(missing_ok=True)
        with replacing(self.path / f"part-{name.number:06}-{name.digest}{self._suffix}") as draft:
            draft.write_bytes(content)

    def finish(self, shards: int) -> None:
        if any(number >= shards for number in self._digests):
            raise self._refusal("other input, which was longer")
        self._record_job()
        (self.path / _SUCCESS).touch()

    def _record_job(self) -> None:
        """This waits for the first result, so a job that cannot start does not claim the folder."""
        if not (self.path / _JOB).exists():
            with open_output(self.path / _JOB) as stream:
                stream.write(json.dumps(self._job, indent=2) + "\n")


@contextmanager
def open_shard_folder(path: Path, job: dict[str, Any], suffix: str) -> Iterator[ShardFolder]:
    """`job` has all that the results depend on, apart from the documents."""
    path.mkdir(parents=True, exist_ok=True)
    if not (path / _JOB).exists() and any(file.name[0] != "." for file in path.iterdir()):
        raise ValueError(f"{path} has other files in it. Give --output a new or empty folder.")
    with open(path / _LOCK, "wb") as lock:
        if not _take_lock(lock.fileno()):
            raise ValueError(f"Another run is writing to {path}.")
        folder = ShardFolder(path, job, suffix)
        for file in path.iterdir():
            if _DRAFT.fullmatch(file.name):  # A killed run left it.
                file.unlink()
        yield folder


def _take_lock(descriptor: int) -> bool:
    """The lock ends with this process, however that ends, and forked workers do not share it."""
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.lockf(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        # Any other error means a file system that has no locks.
        return not isinstance(error, BlockingIOError | PermissionError)
    return True
