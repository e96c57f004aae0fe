"""Runs `parse`'s batches in this process or in several. Their parent loads no model."""

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from typing import Any, NamedTuple

from ..grammar.analysis import Analysis
from ..grammar.sentence import TaggedSentence
from ..processes import one_blas_thread

# A worker cannot know a sentence's number, so it writes this: no real text has a lone surrogate.
ID = "\ud800"

Item = str | TaggedSentence | Analysis


class Task(NamedTuple):
    model: str
    overrides: dict[str, Any]
    input_format: str
    output_format: str
    nbest: int | None


class Batch(NamedTuple):
    items: list[Item]
    is_awaited: bool  # No more input is ready, so nothing may be held back.


class Written(NamedTuple):
    sentences: list[str]
    words: int


def run(task: Task, batches: Iterable[Batch], jobs: int) -> Generator[Written, None, None]:
    """The results in the order of the batches, of which at most two a worker are under way."""
    with one_blas_thread():
        if jobs == 1:
            runner = _load(task)
            yield from (runner(batch.items) for batch in batches if batch.items)
            return
        # A fork would inherit a BLAS that is already loaded, with all its threads.
        context = multiprocessing.get_context("spawn" if "numpy" in sys.modules else None)
        pool = ProcessPoolExecutor(jobs, context, _start_worker)
        pending: deque[Future[Written]] = deque()
        try:
            for batch in batches:
                if batch.items:
                    pending.append(pool.submit(_work, task, batch.items))
                while pending and (batch.is_awaited or len(pending) >= 2 * jobs):
                    yield pending.popleft().result()
            while pending:
                yield pending.popleft().result()
        except BrokenExecutor:
            raise OSError("A worker died, perhaps for lack of memory. Try fewer --jobs.") from None
        finally:
            pool.shutdown(cancel_futures=True)


def _load(task: Task) -> Callable[[list[Item]], Written]:
    from .running import Runner

    return Runner(task)


def _start_worker() -> None:
    def leave_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent answers Ctrl-C.
    threading.Thread(target=leave_with_parent, daemon=True).start()


_runner: Callable[[list[Item]], Written] | None = None


def _work(task: Task, items: list[Item]) -> Written:
    global _runner
    try:
        _runner = _runner or _load(task)
        return _runner(items)
    except ValueError as error:
        raise ValueError(str(error)) from None  # Some of its subclasses cannot be unpickled.
