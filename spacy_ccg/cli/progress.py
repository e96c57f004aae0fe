"""A running count on standard error, for a person who is watching."""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager


@contextmanager
def progress(*, wanted: bool) -> Iterator[Callable[[int, int], None]]:
    """Gives a function to call with the sentences and words so far. Wipes its line at the end."""
    if not (wanted and sys.stderr.isatty()):
        yield lambda sentences, words: None
        return
    from tqdm import tqdm

    # Workers are forked while the count is showing, so tqdm must not start a thread. They never
    # draw, so it needs no lock between processes either.
    tqdm.monitor_interval = 0
    tqdm.set_lock(threading.RLock())
    with tqdm(
        desc="Sentences: 0",
        bar_format="{desc}  Words: {n:,}  Seconds: {elapsed_s:.0f}",
        leave=False,
        # Left to measure the terminal, tqdm would show nothing on one that reports no size.
        ncols=0,
        nrows=0,
    ) as count:

        def show(sentences: int, words: int) -> None:
            count.n = words
            count.set_description_str(f"Sentences: {sentences:,}")

        yield show
