"""Caches of what tagging computes from the weights. A copied or pickled cache starts empty."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import repeat
from typing import Any

import numpy as np

from ..batch import Batch, Floats, Ints, aligned_rows

Compute = Callable[[list[str], Floats], object]  # Writes a row for each text to the array.


class Prepared:
    """Holds a layer's weights as the `PackedMatrix` objects that tagging multiplies by."""

    def __init__(self) -> None:
        self.forget()

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), ()

    def forget(self) -> None:
        """Call this whenever the weights change."""
        self._value: Any = None

    def get(self, prepare: Callable[[], Any]) -> Any:
        if (value := self._value) is None:
            value = self._value = prepare()
        return value


class TypeCache:
    """A bounded table of the first layer's work on each word type, emptied when it is full.

    A word is kept only if a batch has it twice. Working the others out again costs less than the
    fresh memory that their rows would take.

    Keys are hashes of the text and are never turned back into strings, so an entry stays right
    after a memory zone has freed its string.
    """

    def __init__(self, capacity: int, width: int) -> None:
        self.capacity, self.width = capacity, width
        self._lock = threading.Lock()
        self.forget()

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.capacity, self.width)

    def forget(self) -> None:
        """Call this whenever the weights change."""
        self._compute: Compute | None = None
        self._rows: dict[int, int] = {}
        self._table: Floats = np.empty((0, 0), np.float32)

    @contextmanager
    def lend(
        self, batch: Batch, order: Ints, prepare: Callable[[], Compute]
    ) -> Iterator[tuple[Floats, Ints]]:
        """Yield a table, and the row in it of each word in `order`. Other threads wait meanwhile.

        `prepare` gives the function that computes new rows. It is called again only after `forget`.
        """
        orths, types, counts = np.unique(
            batch.orths[order], return_inverse=True, return_counts=True
        )
        with self._lock:
            if self._compute is None:
                self._compute = prepare()
            if len(orths) > self.capacity:
                table = aligned_rows(len(orths), self.width)
                self._compute(batch.texts(orths), table)
                yield table, types.astype(np.int64)
                return
            rows = np.fromiter(map(self._rows.get, orths.tolist(), repeat(-1)), np.int64)
            if len(self._rows) + np.count_nonzero(rows < 0) > self.capacity:
                self._rows.clear()
                rows[:] = -1
            kept = np.flatnonzero((rows < 0) & (counts > 1))
            # The rows of the other new words come last, where the next batch will write over them.
            new = np.concatenate([kept, np.flatnonzero((rows < 0) & (counts == 1))])
            if len(new):
                if not len(self._table):
                    self._table = aligned_rows(self.capacity, self.width)
                used = len(self._rows)
                rows[new] = np.arange(used, used + len(new))
                self._compute(batch.texts(orths[new]), self._table[used : used + len(new)])
                self._rows.update(zip(orths[kept].tolist(), rows[kept].tolist(), strict=True))
            yield self._table, rows[types]
