# A feature forest (2007, section 5.1): the one layout behind every decoder and the trainer.
#
# Disjunctive nodes are numbered bottom-up, and the last is a single root above the chart's
# roots. A node's conjunctive nodes, here *edges*, are consecutive, as are an edge's *uses* of
# parts. So `nodes` and `edges` each end in a sentinel that closes the last run.

from libc.stdint cimport int16_t, int32_t, int64_t, uint8_t
from libcpp.vector cimport vector

from .features cimport Part, Word
from .tables cimport Tables


cdef struct Node:
    int32_t first_edge
    int16_t start, end


cdef struct Edge:
    int32_t left, right  # Daughters, or -1.
    int32_t first_use
    int32_t rule  # Its index in the tables, or -1 for the edges above roots and fragments.


cdef struct View:
    # A forest's structure, whether a `Forest` or the trainer's buffer holds the memory.
    int32_t size  # Nodes, without the sentinel.
    const Node* nodes
    const Edge* edges
    const int32_t* uses


cdef struct Scratch:
    # The working memory of `inside_outside`, which callers keep so that it is allocated once.
    vector[double] values
    vector[int32_t] edge_of_use


cdef class Forest:
    cdef Tables tables
    cdef readonly bint is_complete
    cdef vector[Node] nodes
    cdef vector[Edge] edges
    cdef vector[int32_t] uses
    cdef vector[int32_t] vias  # For each use of a dependency, what mediates it.
    cdef vector[Part] parts
    cdef vector[double] scores  # For each part.
    cdef vector[double] marginals  # For each part, once `weigh` has run.
    cdef vector[Word] words
    cdef Scratch scratch
    cdef readonly double log_z

    cdef View view(self) except *
    cdef vector[int64_t] dependency_gains(self, gold, int64_t right, int64_t wrong) except *
    cdef Forest restrict(self, const uint8_t* allowed)


cdef double inside_outside(
    View forest, const double* scores, double* marginals, Scratch& scratch
) except? -1 nogil
