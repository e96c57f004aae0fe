"""The ranks of a run. One process needs no MPI."""

import sys
import time
from typing import Any

import numpy as np
from numpy.typing import NDArray


class Cluster:
    """A single process."""

    rank, size = 0, 1

    def gather(self, value: Any) -> list[Any]:
        """Every rank's value, on every rank."""
        return [value]

    def broadcast(self, array: NDArray[np.float64]) -> None:
        """Overwrite the array with rank 0's."""

    def add_up(self, array: NDArray[np.float64]) -> None:
        """Overwrite rank 0's array with the sum over ranks."""

    def share_sums(self, arrays: list[Any]) -> None:
        """Overwrite every rank's arrays with their sums over ranks."""

    def abort(self) -> None:
        sys.exit(1)

    def say(self, message: str) -> None:
        if self.rank == 0:
            print(message, flush=True)


class MPICluster(Cluster):
    def __init__(self) -> None:
        from mpi4py import MPI  # Importing it starts MPI.

        self._world, self._in_place = MPI.COMM_WORLD, MPI.IN_PLACE
        self.rank, self.size = self._world.rank, self._world.size

    def _meet(self) -> None:
        # MPI's own waits spin, which takes the core from a rank that still has work.
        request = self._world.Ibarrier()
        while not request.Test():
            time.sleep(0.001)

    def gather(self, value: Any) -> list[Any]:
        self._meet()
        return self._world.allgather(value)

    def broadcast(self, array: NDArray[np.float64]) -> None:
        self._meet()
        self._world.Bcast(array)

    def add_up(self, array: NDArray[np.float64]) -> None:
        self._meet()
        self._world.Reduce(array if self.rank else self._in_place, None if self.rank else array)

    def share_sums(self, arrays: list[Any]) -> None:
        self._meet()
        for array in arrays:
            self._world.Allreduce(self._in_place, array)

    def abort(self) -> None:
        self._world.Abort(1)
