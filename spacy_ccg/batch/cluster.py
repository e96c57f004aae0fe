"""Runs batches on a Dask cluster. Only the client reads and writes files."""

import pickle
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

from ..formats.source import tell
from .tasks import Document, Loader

# For a task that raises an error. The scheduler also reruns the tasks of a worker that dies.
_RETRIES = 2
_ONE_AT_A_TIME = threading.Lock()  # A worker's threads share a pipeline, which is not safe for two.


class Cluster:
    def __init__(self, client: Any, load: Loader[Any]) -> None:
        self._client = client
        self._loader = pickle.dumps(load)

    def submit(self, documents: list[Document]) -> Any:
        """Gives a future. Sent as bytes, the documents are not searched for Dask's own tasks."""
        batch = pickle.dumps(documents)
        return self._client.submit(_work, self._loader, batch, pure=False, retries=_RETRIES)

    def size(self) -> int:
        """Workers may come and go during a job. With none, a task waits for the next."""
        return max(len(self._client.nthreads()), 1)


@contextmanager
def connect(address: str, load: Loader[Any]) -> Iterator[Cluster]:
    try:
        from distributed import Client, KilledWorker
        from distributed.comm import CommClosedError
    except ImportError:
        raise ValueError(
            '--scheduler needs the dask extra, or: pip install "dask[distributed]"'
        ) from None
    try:
        client = Client(address, set_as_default=False)
    except (OSError, ValueError) as error:
        raise OSError(f"No Dask scheduler answers at {address}: {error}") from None
    try:
        if not client.nthreads():
            tell(f"Note: the scheduler at {address} has no workers yet. Waiting for one.")
        yield Cluster(client, load)
    except KilledWorker:
        raise OSError(
            "Several workers died on the same input, perhaps for lack of memory."
        ) from None
    except Exception as error:
        if client.status == "running" and not isinstance(error, CancelledError | CommClosedError):
            raise
        raise OSError(f"The scheduler at {address} has gone, or has cancelled the job.") from None
    finally:
        client.close()


def _work(loader: bytes, batch: bytes) -> Any:
    with _ONE_AT_A_TIME:
        try:
            return _load(loader)(pickle.loads(batch))
        except ValueError as error:
            raise ValueError(str(error)) from None  # Some subclasses cannot be unpickled.


@lru_cache(maxsize=2)  # A worker outlives a job, and may serve two at once.
def _load(loader: bytes) -> Callable[[list[Document]], Any]:
    return pickle.loads(loader)()
