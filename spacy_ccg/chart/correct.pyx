# distutils: language = c++
# cython: boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""The part of a forest that agrees with the gold standard (2007, section 5.4)."""

from libc.stdint cimport int32_t, uint8_t, uint64_t
from libcpp.vector cimport vector

from .features cimport text_key
from .forest cimport Edge, Forest, View
from .intmap cimport IntMap, mix


cdef inline uint64_t signature(uint64_t label, int start, int middle, int end) noexcept:
    return mix(label, <uint64_t>start << 32 | middle << 16 | end)


def with_derivation(Forest forest not None, local_trees, str root):
    """The forest of one derivation, or None if it is not there.

    `local_trees` are (label, start, end of the first child, end); a word has 0 for the third.
    """
    cdef View view = forest.view()
    cdef vector[uint8_t] allowed = vector[uint8_t](len(forest), 0)
    cdef IntMap gold
    cdef int32_t d, e
    cdef Edge edge
    cdef uint64_t root_label = text_key(root)
    for label, start, middle, end in local_trees:
        gold.setdefault(signature(text_key(label), start, middle, end), 1)
    for d in range(view.size):
        for e in range(view.nodes[d].first_edge, view.nodes[d + 1].first_edge):
            edge = view.edges[e]
            if edge.rule < 0:
                allowed[e] = (
                    forest.is_complete
                    and forest.parts[view.uses[edge.first_use]].label == root_label
                )
            else:
                allowed[e] = 0 < gold.get(signature(
                    forest.tables.rules[edge.rule].label,
                    view.nodes[d].start,
                    view.nodes[edge.left].end if edge.left >= 0 else 0,
                    view.nodes[d].end,
                ))
    return forest.restrict(allowed.data())
