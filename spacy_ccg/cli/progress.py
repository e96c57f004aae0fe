"""A running count on standard error, for a person who is watching."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import monotonic


@contextmanager
def progress(wanted: bool) -> Iterator[Callable[[int, int], None]]:
    """Gives a function to call with the sentences and words so far. Wipes its line at the end."""
    start, width = monotonic(), 0

    def show(sentences: int, words: int) -> None:
        nonlocal width
        if wanted and sys.stderr.isatty():
            line = f"Sentences: {sentences:,}  Words: {words:,}  Seconds: {monotonic() - start:.0f}"
            width = len(line)
            print(f"\r{line}", end="", file=sys.stderr, flush=True)

    show(0, 0)
    try:
        yield show
    finally:
        if width:
            print(f"\r{' ' * width}\r", end="", file=sys.stderr, flush=True)
