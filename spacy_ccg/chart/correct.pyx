# distutils: language = c++
# cython: boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""The part of a forest that agrees with the gold standard (2007, section 5.4)."""

from libc.stdint cimport int32_t, uint8_t, uint64_t
from libcpp.vector cimport vector

from .features cimport DEPENDENCY, Part, dependency_key, part_key, text_key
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


def with_categories(Forest forest not None, categories):
    """The derivations from these lexical categories, or None."""
    cdef View view = forest.view()
    cdef vector[uint8_t] allowed = vector[uint8_t](len(forest), 1)
    cdef vector[uint64_t] labels = [text_key(category) for category in categories]
    cdef size_t e
    cdef const Part* part
    if labels.size() != forest.words.size():
        raise ValueError("there must be one category for each word")
    for e in range(allowed.size()):
        if view.edges[e].left < 0:
            part = &forest.parts[view.uses[view.edges[e].first_use]]
            allowed[e] = part.label == labels[part.head]
    return forest.restrict(allowed.data())


def with_dependencies(Forest forest not None, gold, bint partial=False):
    """The correct forest (2004, figure 1), or with `partial` the consistent one (2006, figure 2).

    Its derivations have exactly, or at least, the set `gold` of (head, category, slot, argument).
    Gives None if there are none.
    """
    cdef View view = forest.view()
    cdef vector[uint8_t] allowed = vector[uint8_t](len(forest), 0)
    # The papers' dmax: the most gold dependencies below, or -1 if a wrong one cannot be avoided.
    cdef vector[int32_t] edge_most = vector[int32_t](len(forest), -1)
    cdef vector[int32_t] node_most = vector[int32_t](view.size, -1)
    cdef IntMap wanted
    cdef int32_t d, e, u, left, right, most
    cdef Edge edge
    cdef const Part* part
    for head, category, slot, argument in gold:
        wanted.setdefault(dependency_key(text_key(category), head, slot, argument), 1)
    for d in range(view.size):
        for e in range(view.nodes[d].first_edge, view.nodes[d + 1].first_edge):
            edge = view.edges[e]
            left = node_most[edge.left] if edge.left >= 0 else 0
            right = node_most[edge.right] if edge.right >= 0 else 0
            if left < 0 or right < 0:
                continue
            most = left + right
            for u in range(edge.first_use, view.edges[e + 1].first_use):
                part = &forest.parts[view.uses[u]]
                if part.kind != DEPENDENCY:
                    continue
                if wanted.get(part_key(part)) > 0:
                    most += 1
                elif not partial:
                    most = -1
                    break
            edge_most[e], node_most[d] = most, max(node_most[d], most)
        for e in range(view.nodes[d].first_edge, view.nodes[d + 1].first_edge):
            allowed[e] = edge_most[e] == node_most[d] >= 0
    if node_most[view.size - 1] != len(gold):
        return None
    return forest.restrict(allowed.data())
