"""Runs batches in this process or in several. With several, the parent loads no model."""

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from functools import partial
from typing import Any, TypeVar

from ..processes import one_blas_thread
from .tasks import InputBatch, Item, Task, Written

_BATCHES_PER_WORKER = 2  # One in hand and one waiting. More would only use memory.

Result = TypeVar("Result")
Loader = Callable[[], Callable[[list[Any]], Result]]


def run(task: Task, batches: Iterable[InputBatch], *, jobs: int) -> Generator[Written, None, None]:
    """Yield the parses of each batch, in the task's output format."""
    return run_loaded(partial(_load, task), batches, jobs=jobs)


def run_loaded(
    load: Loader[Result], batches: Iterable[InputBatch], *, jobs: int
) -> Generator[Result, None, None]:
    """Yield the result of each batch in order, reading only a few batches ahead.

    Each process calls `load` once, for the function that does a batch. It must be picklable.
    """
    with one_blas_thread():
        if jobs == 1:
            runner = load()
            yield from (runner(batch.items) for batch in batches if batch.items)
            return
        # A fork would inherit a BLAS that is already loaded, with all its threads.
        context = multiprocessing.get_context("spawn" if "numpy" in sys.modules else None)
        pool = ProcessPoolExecutor(jobs, mp_context=context, initializer=_start_worker)
        pending: deque[Future[Result]] = deque()
        try:
            for batch in batches:
                if batch.items:
                    pending.append(pool.submit(_work, load, batch.items))
                while pending and (batch.is_awaited or len(pending) >= _BATCHES_PER_WORKER * jobs):
                    yield pending.popleft().result()
            while pending:
                yield pending.popleft().result()
        except BrokenExecutor:
            raise OSError("A worker died, perhaps for lack of memory. Try fewer --jobs.") from None
        finally:
            pool.shutdown(cancel_futures=True)


def _load(task: Task) -> Callable[[list[Item]], Written]:
    from .running import Runner  # It imports NumPy, which must wait for `one_blas_thread`.

    return Runner(task)


def _start_worker() -> None:
    def leave_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent answers Ctrl-C.
    threading.Thread(target=leave_with_parent, daemon=True).start()


_runner: Callable[[list[Any]], Any] | None = None  # A worker loads its pipeline once.


def _work(load: Loader[Result], items: list[Any]) -> Result:
    global _runner
    try:
        _runner = _runner or load()
        return _runner(items)
    except ValueError as error:
        # The parent could not unpickle some subclasses of ValueError, so send a plain one.
        raise ValueError(str(error)) from None
