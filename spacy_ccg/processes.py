"""A process's threads and memory. This imports no NumPy, so it can be used before BLAS loads."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager

# The environment variables from which the BLAS libraries take their number of threads.
THREAD_VARIABLES = (
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "BLIS_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
)


@contextmanager
def one_blas_thread() -> Iterator[None]:
    """Limit BLAS to one thread in every process that first imports NumPy inside the block.

    BLAS reads the variables as it loads, so a process that already has NumPy is not affected.
    """
    before = {name: os.environ[name] for name in THREAD_VARIABLES if name in os.environ}
    os.environ.update(dict.fromkeys(THREAD_VARIABLES, "1"))
    try:
        yield
    finally:
        for name in THREAD_VARIABLES:
            del os.environ[name]
        os.environ.update(before)


def peak_bytes() -> float:
    """This process's peak memory, or 0 where it is not known."""
    if sys.platform == "win32":
        return 0.0
    import resource

    unit = 1 if sys.platform == "darwin" else 1024  # macOS counts bytes, and the others kilobytes.
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit
