# distutils: language = c++
# cython: boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Choosing a derivation from a forest (2007, section 6).

A decoder gives the derivation's edges, parents first and right before left. `read` turns
those into strings and dependencies.
"""

from libc.math cimport INFINITY
from libc.stdint cimport int32_t, uint64_t
from libcpp.algorithm cimport sort
from libcpp.utility cimport pair
from libcpp.vector cimport vector

from .features cimport DEPENDENCY, Part
from .forest cimport Edge, Forest, View


cdef class Path:
    """One derivation of a forest, valid until the chart reuses that forest."""

    cdef vector[int32_t] edges


cdef Path follow(View forest, const vector[int32_t]& choice):
    cdef Path path = Path.__new__(Path)
    cdef vector[int32_t] stack = vector[int32_t](1, forest.size - 1)
    cdef const Edge* edge
    while not stack.empty():
        path.edges.push_back(choice[stack.back()])
        stack.pop_back()
        edge = &forest.edges[path.edges.back()]
        if edge.left >= 0:
            stack.push_back(edge.left)
        if edge.right >= 0:
            stack.push_back(edge.right)
    return path


cdef Path best_path(View forest, const vector[double]& edge_scores):
    cdef vector[double] best = vector[double](forest.size, -INFINITY)
    cdef vector[int32_t] choice = vector[int32_t](forest.size)
    cdef int32_t d, e
    cdef double score
    with nogil:
        for d in range(forest.size):
            choice[d] = forest.nodes[d].first_edge
            for e in range(forest.nodes[d].first_edge, forest.nodes[d + 1].first_edge):
                score = edge_scores[e]
                if forest.edges[e].left >= 0:
                    score += best[forest.edges[e].left]
                if forest.edges[e].right >= 0:
                    score += best[forest.edges[e].right]
                if score > best[d]:
                    best[d], choice[d] = score, e
    return follow(forest, choice)


cdef vector[double] model_scores(Forest forest) except *:
    cdef vector[double] scores = vector[double](len(forest), 0)
    cdef size_t e
    cdef int32_t u
    for e in range(scores.size()):
        for u in range(forest.edges[e].first_use, forest.edges[e + 1].first_use):
            scores[e] += forest.scores[forest.uses[u]]
    return scores


def viterbi(Forest forest not None):
    """The most probable derivation."""
    return best_path(forest.view(), model_scores(forest))


cdef struct PackedDependency:
    int32_t head, slot, argument
    float probability


def read(Forest forest not None, Path path not None, positions):
    """A derivation's categories, steps, dependencies, vias and log probability.

    `positions` gives each word's index in the whole sentence. The layouts are `Parse`'s.
    """
    cdef list steps = [], categories = [], vias = []
    cdef list names = forest.tables.steps, via_names = forest.tables.vias
    cdef vector[pair[uint64_t, int32_t]] found
    cdef vector[PackedDependency] packed
    cdef vector[int32_t] place = positions
    cdef const Edge* edge
    cdef const Part* part
    cdef double score = 0
    cdef Py_ssize_t i
    cdef int32_t u
    if forest.marginals.size() != forest.parts.size():
        forest.weigh()
    if place.size() != forest.words.size():
        raise ValueError("there must be one position for each word")
    for i in range(<Py_ssize_t>path.edges.size() - 1, -1, -1):
        if path.edges[i] + 1 >= <int32_t>forest.edges.size():
            raise ValueError("the derivation is from another forest")
        edge = &forest.edges[path.edges[i]]
        if edge.left < 0:
            categories.append(names[edge.rule])
            steps.append("lex")
        elif edge.rule >= 0:
            steps.append(names[edge.rule])
        for u in range(edge.first_use, edge[1].first_use):
            part = &forest.parts[forest.uses[u]]
            score += forest.scores[forest.uses[u]]
            if part.kind == DEPENDENCY:
                found.push_back(pair[uint64_t, int32_t](
                    <uint64_t>part.head << 32 | part.first << 16 | part.second, u
                ))
    sort(found.begin(), found.end())
    for i in range(<Py_ssize_t>found.size()):
        u = found[i].second
        part = &forest.parts[forest.uses[u]]
        packed.push_back(PackedDependency(
            place[part.head], part.first, place[part.second],
            min(1.0, forest.marginals[forest.uses[u]]),
        ))
        vias.append(via_names[forest.vias[u]])
    deps = (<const char*>packed.data())[:packed.size() * sizeof(PackedDependency)]
    return categories, steps, deps, vias, min(0.0, score - forest.log_z)
