# distutils: language = c++
# cython: boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""The part of a forest that agrees with the gold standard (2007, section 5.4).

All of it is the algorithm of the 2004 paper's figure 1: give each edge a gain, find the most that
a derivation below each node can gain, and keep the edges that reach it.

A dependency is (head, category, slot, argument). A local tree is (label, start, middle, end),
where `middle` is the end of its first child, or 0 for a word. The root counts as one more local
tree, with its category as the label and a `middle` of -1.
"""

from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t
from libcpp.vector cimport vector

from .features cimport Part, text_key
from .forest cimport Edge, Forest, View
from .intmap cimport IntMap, mix

cdef int64_t FORBIDDEN = -(1 << 30)  # A loss that no gains in a derivation can make up for.


cdef inline uint64_t signature(uint64_t label, int start, int middle, int end) noexcept:
    return mix(label, <uint64_t>start << 32 | (middle + 1) << 16 | end)


cdef class Gains:
    """A gain for each edge of a forest. Each method adds one way of comparing it with the gold."""

    cdef Forest forest
    cdef View view
    cdef vector[int64_t] gains

    def __init__(self, Forest forest not None):
        self.forest, self.view = forest, forest.view()
        self.gains.assign(len(forest), 0)

    cdef Gains dependencies(self, gold, int64_t right, int64_t wrong):
        cdef vector[int64_t] gains = self.forest.dependency_gains(gold, right, wrong)
        cdef size_t e
        for e in range(gains.size()):
            self.gains[e] += gains[e]
        return self

    cdef Gains categories(self, gold, int64_t wrong):
        cdef vector[uint64_t] labels = [text_key(category) for category in gold]
        cdef size_t e
        cdef const Part* part
        if labels.size() != self.forest.words.size():
            raise ValueError("there must be one category for each word")
        for e in range(self.gains.size()):
            if self.view.edges[e].left < 0:
                part = &self.forest.parts[self.view.uses[self.view.edges[e].first_use]]
                if part.label != labels[part.head]:
                    self.gains[e] += wrong
        return self

    cdef Gains local_trees(self, gold, int64_t wrong):
        cdef IntMap wanted
        cdef int32_t d, e
        cdef int middle
        cdef uint64_t key
        cdef Edge edge
        cdef View view = self.view
        for label, start, middle, end in gold:
            wanted.setdefault(signature(text_key(label), start, middle, end), 1)
        for d in range(view.size):
            for e in range(view.nodes[d].first_edge, view.nodes[d + 1].first_edge):
                edge, key, middle = view.edges[e], 0, -1
                if edge.rule >= 0:
                    key = self.forest.tables.rules[edge.rule].label
                    middle = view.nodes[edge.left].end if edge.left >= 0 else 0
                elif edge.right < 0:
                    key = self.forest.parts[view.uses[edge.first_use]].label
                if wanted.get(signature(key, view.nodes[d].start, middle, view.nodes[d].end)) < 0:
                    self.gains[e] += wrong
        return self

    cdef Forest best(self, least):
        """The derivations that gain most, or None if that is under `least`."""
        cdef vector[uint8_t] allowed = vector[uint8_t](self.gains.size(), 0)
        cdef vector[int64_t] most = vector[int64_t](self.view.size, 0)  # The papers' dmax.
        cdef int32_t d, e, first, end
        for d in range(self.view.size):
            first, end = self.view.nodes[d].first_edge, self.view.nodes[d + 1].first_edge
            for e in range(first, end):
                if self.view.edges[e].left >= 0:
                    self.gains[e] += most[self.view.edges[e].left]
                if self.view.edges[e].right >= 0:
                    self.gains[e] += most[self.view.edges[e].right]
                if e == first or self.gains[e] > most[d]:
                    most[d] = self.gains[e]
            for e in range(first, end):
                allowed[e] = self.gains[e] == most[d]
        if least is not None and most.back() < least:
            return None
        return self.forest.restrict(allowed.data())


def with_derivation(forest, local_trees):
    """The forest of one derivation, or None if it is not there."""
    return Gains(forest).local_trees(local_trees, wrong=FORBIDDEN).best(least=0)


def with_categories(forest, categories):
    """The derivations from these lexical categories, or None."""
    return Gains(forest).categories(categories, wrong=FORBIDDEN).best(least=0)


def with_dependencies(forest, gold, bint partial=False):
    """The correct forest, or with `partial` the consistent one (2006, figure 2), or None.

    Its derivations have exactly, or at least, the set of dependencies `gold`.
    """
    cdef int64_t wrong = 0 if partial else FORBIDDEN
    return Gains(forest).dependencies(gold, right=1, wrong=wrong).best(least=len(gold))


def nearest(forest, categories, dependencies, bint partial=False, local_trees=None):
    """The derivations with the fewest mistakes, which are the correct ones if there are any.

    A wrong or missing dependency counts as much as a wrong category. Local trees break ties.
    """
    cdef int64_t unit = 1 << 16  # One mistake, which outweighs all wrong local trees together.
    cdef Gains gains = Gains(forest).categories(categories, wrong=-unit)
    gains.dependencies(dependencies, right=unit, wrong=0 if partial else -unit)
    if local_trees is not None:
        gains.local_trees(local_trees, wrong=-1)
    return gains.best(least=None)
