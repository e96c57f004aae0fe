"""Runs batches in this process, or in several or on a cluster while this one loads no model."""

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from itertools import chain, islice
from typing import Any

from ..processes import one_blas_thread
from .cluster import connect
from .tasks import Document, InputBatch, Loader, Result, Workers

_BATCHES_PER_WORKER = 2  # One in hand and one waiting. More would only use memory.


def run_loaded(
    load: Loader[Result], batches: Iterable[InputBatch], workers: Workers
) -> Generator[Result, None, None]:
    """Yield the result of each batch in order, reading only a few batches ahead."""
    with one_blas_thread():
        if workers.scheduler:
            with connect(workers.scheduler, load) as cluster:
                yield from _in_order(batches, cluster.submit, cluster.size)
        elif workers.jobs > 1:
            yield from _run_in_pool(load, batches, workers.jobs)
        else:
            runner = load()
            yield from (runner(batch.items) for batch in batches if batch.items)


def _in_order(
    batches: Iterable[InputBatch],
    submit: Callable[[list[Document]], Future[Result]],
    count_workers: Callable[[], int],
) -> Iterator[Result]:
    pending: deque[Future[Result]] = deque()
    for batch in batches:
        if batch.items:
            pending.append(submit(batch.items))
        most = 0 if batch.is_awaited else _BATCHES_PER_WORKER * count_workers()
        while pending and len(pending) >= most:
            yield pending.popleft().result()
    while pending:
        yield pending.popleft().result()


def _run_in_pool(
    load: Loader[Result], batches: Iterable[InputBatch], jobs: int
) -> Iterator[Result]:
    # A fork would inherit the threads of a BLAS that is already loaded. A reader may load one, so
    # the choice waits for the first batch.
    remaining = iter(batches)
    first = list(islice(remaining, 1))
    context = multiprocessing.get_context("spawn" if "numpy" in sys.modules else None)
    pool = ProcessPoolExecutor(jobs, mp_context=context, initializer=_start_worker)

    def submit(items: list[Document]) -> Future[Result]:
        return pool.submit(_work, load, items)

    try:
        yield from _in_order(chain(first, remaining), submit, lambda: jobs)
    except BrokenExecutor:
        raise OSError("A worker died, perhaps for lack of memory. Try fewer --jobs.") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker() -> None:
    def leave_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent answers Ctrl-C.
    threading.Thread(target=leave_with_parent, daemon=True).start()


_runner: Callable[[list[Document]], Any] | None = None  # A worker loads its pipeline once.


def _work(load: Loader[Result], items: list[Document]) -> Result:
    global _runner
    try:
        _runner = _runner or load()
        return _runner(items)
    except ValueError as error:
        # The parent could not unpickle some subclasses of ValueError, so send a plain one.
        raise ValueError(str(error)) from None
