"""The frozen transformer's vectors for sentences, which training keeps on disk.

Reading a sentence costs as much as several epochs of training on it, and always gives the same.
"""

import hashlib
import json
import sqlite3
import threading
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

import numpy as np

from ..batch import Floats
from ..kernels import rowwise
from .files import ModelFiles
from .frozen import FrozenTransformer
from .pieces import as_written

_PATIENCE = 600.0  # Seconds to wait while another process writes.
_REVISION = 2  # Raise this when the same model would give other vectors, to pass over cached ones.


class WordReader:
    """`cache` is an SQLite file that several processes may share, or None to keep nothing."""

    def __init__(
        self,
        name: str,
        layers: Sequence[int],
        cache: str | None = None,
        revision: str | None = None,
    ) -> None:
        self.files, self.layers, self.cache = ModelFiles.pinned(name, revision), list(layers), cache
        self._transformer: FrozenTransformer | None = None
        self._lock = threading.Lock()

    def __reduce__(self) -> tuple[Any, ...]:
        return WordReader, (self.files.name, self.layers, self.cache, self.files.revision)

    def load(self) -> FrozenTransformer:
        """The transformer, which is loaded only once it is needed."""
        with self._lock:
            if self._transformer is None:
                self._transformer = FrozenTransformer(self.files, self.layers)
            return self._transformer

    def read(self, sentences: Sequence[Sequence[str]]) -> list[Floats]:
        """A row for each word of each sentence."""
        written = list(map(as_written, sentences))
        if not self.cache:
            return self.load().read(written)
        keys = list(map(self._key, written))
        with closing(_connect(Path(self.cache))) as database:
            kept = {key: _look_up(database, key) for key in keys}
            new = {key: own for key, own in zip(keys, written, strict=True) if not kept[key]}
            if new:
                vectors = self.load().read(list(new.values()))
                halves = [rows.astype(np.float16).tobytes() for rows in vectors]
                added = list(zip(new, halves, strict=True))
                with database:
                    database.executemany("INSERT OR IGNORE INTO vectors VALUES (?, ?)", added)
                kept.update(added)
        return [_widen(kept[key], len(words)) for key, words in zip(keys, written, strict=True)]

    def _key(self, written: list[str]) -> bytes:
        described = json.dumps([_REVISION, self.files, self.layers, written])
        return hashlib.sha256(described.encode()).digest()


def _widen(data: bytes, words: int) -> Floats:
    """Rows of half precision as floats."""
    halves = np.frombuffer(data, np.float16).reshape(words, -1)
    vectors = np.zeros(halves.shape, np.float32)
    rowwise.add_half_rows(vectors, halves, np.arange(words)[:, None])
    return vectors


def _connect(path: Path) -> sqlite3.Connection:
    path.parent.mkdir(parents=True, exist_ok=True)
    database = sqlite3.connect(path, timeout=_PATIENCE)
    database.execute("PRAGMA page_size = 16384")  # A sentence takes about 100 KB.
    database.execute("CREATE TABLE IF NOT EXISTS vectors (key BLOB PRIMARY KEY, rows BLOB)")
    return database


def _look_up(database: sqlite3.Connection, key: bytes) -> bytes:
    found = database.execute("SELECT rows FROM vectors WHERE key = ?", [key]).fetchone()
    return found[0] if found else b""
