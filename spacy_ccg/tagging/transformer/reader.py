"""The frozen transformer's vectors for sentences, which training keeps on disk.

Reading a sentence costs as much as several epochs of training on it, and always gives the same.
"""

import hashlib
import json
import sqlite3
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

import numpy as np

from .frozen import FrozenTransformer, Halves
from .pieces import as_written

_PATIENCE = 600.0  # Seconds to wait while another process writes.


class WordReader:
    """`cache` is an SQLite file that several processes may share, or None to keep nothing."""

    def __init__(self, name: str, layers: Sequence[int], cache: str | None = None) -> None:
        self.name, self.layers, self.cache = name, list(layers), cache
        self._transformer: FrozenTransformer | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        return WordReader, (self.name, self.layers, self.cache)

    def load(self) -> FrozenTransformer:
        """The transformer, which is loaded only once it is needed."""
        if self._transformer is None:
            self._transformer = FrozenTransformer(self.name, self.layers)
        return self._transformer

    def read(self, sentences: Sequence[Sequence[str]]) -> list[Halves]:
        """A row for each word of each sentence."""
        written = list(map(as_written, sentences))
        if not self.cache:
            return self.load().read(written)
        keys = list(map(self._key, written))
        with closing(_connect(Path(self.cache))) as database:
            kept = {key: _look_up(database, key) for key in keys}
            new = {key: own for key, own in zip(keys, written, strict=True) if not kept[key]}
            if new:
                vectors = [rows.tobytes() for rows in self.load().read(list(new.values()))]
                added = list(zip(new, vectors, strict=True))
                with database:
                    database.executemany("INSERT OR IGNORE INTO vectors VALUES (?, ?)", added)
                kept.update(added)
        return [
            np.frombuffer(kept[key], np.float16).reshape(len(words), -1)
            for key, words in zip(keys, written, strict=True)
        ]

    def _key(self, written: list[str]) -> bytes:
        return hashlib.sha256(json.dumps([self.name, self.layers, written]).encode()).digest()


def _connect(path: Path) -> sqlite3.Connection:
    path.parent.mkdir(parents=True, exist_ok=True)
    database = sqlite3.connect(path, timeout=_PATIENCE)
    database.execute("PRAGMA page_size = 16384")  # A sentence takes about 100 KB.
    database.execute("CREATE TABLE IF NOT EXISTS vectors (key BLOB PRIMARY KEY, rows BLOB)")
    return database


def _look_up(database: sqlite3.Connection, key: bytes) -> bytes:
    found = database.execute("SELECT rows FROM vectors WHERE key = ?", [key]).fetchone()
    return found[0] if found else b""
