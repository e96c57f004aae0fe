# The chart runs without the GIL, so in a long search it has to look for Ctrl-C itself.

from cpython.exc cimport PyErr_CheckSignals


cdef inline int heed_signals(size_t work, size_t* checked) except -1 nogil:
    """Run Python's signal handlers, if enough `work` has been done since the last time."""
    if work > checked[0] + 50_000:
        checked[0] = work
        with gil:
            PyErr_CheckSignals()
    return 0
