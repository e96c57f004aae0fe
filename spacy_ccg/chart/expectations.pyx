# distutils: language = c++
# cython: boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""The log-likelihood and feature expectations of a block of training forests (2007, section 5.3).

Each sentence has a complete forest and a correct one, over the same parts. A weight vector
starts with the weights of the real-valued features, one for each kind of part. The weights of
the hashed features follow.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t
from libcpp.vector cimport vector

from .features cimport KINDS, MAX_KEYS, Part, Word, feature_keys
from .forest cimport Edge, Forest, Node, Scratch, View, inside_outside
from .intmap cimport IntMap

import numpy as np

# Where to find things among a sentence's arrays. Each forest has the three arrays of
# `Forest.structure()`, and the two of `Forest.contents()` follow.
cdef enum:
    COMPLETE = 0
    CORRECT = 3
    PARTS = 6
    WORDS = 7
    ARRAYS = 8  # How many each sentence has.

cdef double NEGLIGIBLE = 1e-12


@cython.auto_pickle(False)
cdef class FeatureIndex:
    """Gives each feature key its place in the weight vector."""

    cdef IntMap places
    cdef readonly Py_ssize_t size

    def __init__(self, const uint64_t[::1] keys):
        cdef Py_ssize_t i
        for i in range(keys.shape[0]):
            self.places.setdefault(keys[i], KINDS + i)
        self.size = KINDS + keys.shape[0]


@cython.final
@cython.auto_pickle(False)
cdef class Block:
    """The forests of many sentences, in one buffer."""

    cdef const uint8_t[::1] data
    cdef const int64_t[::1] offsets
    cdef readonly Py_ssize_t sentences
    cdef Py_ssize_t n_weights
    cdef vector[int32_t] features, feature_starts
    cdef vector[double] scores, marginals
    cdef Scratch scratch

    def __init__(self, const uint8_t[::1] data, const int64_t[:, ::1] extents):
        """`extents` has the start and end of each array, which starts on a multiple of 8."""
        self.data, self.offsets = data, np.asarray(extents).ravel()
        self.sentences = extents.shape[0] // ARRAYS
        if self.sentences and np.max(extents) > data.shape[0]:
            raise ValueError("the forests are truncated")

    cdef inline const void* array(self, Py_ssize_t sentence, int which) noexcept nogil:
        return &self.data[self.offsets[2 * (sentence * ARRAYS + which)]]

    cdef inline Py_ssize_t size(self, Py_ssize_t sentence, int which) noexcept nogil:
        cdef Py_ssize_t i = 2 * (sentence * ARRAYS + which)
        return self.offsets[i + 1] - self.offsets[i]

    cdef inline View view(self, Py_ssize_t sentence, int which) noexcept nogil:
        return View(
            self.size(sentence, which) // sizeof(Node) - 1,
            <const Node*>self.array(sentence, which),
            <const Edge*>self.array(sentence, which + 1),
            <const int32_t*>self.array(sentence, which + 2),
        )

    def correct_features(self, int groups):
        """The feature keys of the correct forests, once for each part that they are on."""
        cdef vector[uint64_t] found
        cdef Py_ssize_t s
        for s in range(self.sentences):
            append_features(
                self.view(s, CORRECT), <const Part*>self.array(s, PARTS),
                self.size(s, PARTS) // sizeof(Part), <const Word*>self.array(s, WORDS),
                groups, found,
            )
        return key_array(found)

    def index(self, FeatureIndex index not None, int groups):
        """Look up each part's features in `index`, so that no iteration has to hash them."""
        cdef uint64_t[MAX_KEYS] keys
        cdef Py_ssize_t s, p
        cdef int i
        cdef int32_t place
        cdef const Part* parts
        self.n_weights = index.size
        self.features.clear()
        self.feature_starts.assign(1, 0)
        for s in range(self.sentences):
            parts = <const Part*>self.array(s, PARTS)
            for p in range(self.size(s, PARTS) // <Py_ssize_t>sizeof(Part)):
                for i in range(
                    feature_keys(parts + p, <const Word*>self.array(s, WORDS), groups, keys)
                ):
                    place = index.places.get(keys[i])
                    if place >= 0:
                        self.features.push_back(place)
                self.feature_starts.push_back(self.features.size())
        self.features.shrink_to_fit()

    cdef void score_parts(
        self, Py_ssize_t sentence, const int32_t* starts, const double* weights
    ) noexcept nogil:
        cdef const Part* parts = <const Part*>self.array(sentence, PARTS)
        cdef size_t p
        cdef int32_t f
        cdef double score
        for p in range(self.scores.size()):
            score = weights[parts[p].kind] * parts[p].value
            for f in range(starts[p], starts[p + 1]):
                score += weights[self.features[f]]
            self.scores[p] = score

    cdef double add_expectations(
        self, Py_ssize_t sentence, int which, const int32_t* starts, double* totals, bint variance
    ) except? -1 nogil:
        """Add each feature's expected value, or its variance, to `totals`. Return log Z."""
        cdef const Part* parts = <const Part*>self.array(sentence, PARTS)
        cdef size_t p
        cdef int32_t f
        cdef double amount
        self.marginals.assign(self.scores.size(), 0)
        cdef double log_z = inside_outside(
            self.view(sentence, which), self.scores.data(), self.marginals.data(), self.scratch
        )
        for p in range(self.scores.size()):
            amount = self.marginals[p]
            if variance:
                amount *= 1 - amount
            if amount > NEGLIGIBLE:
                totals[parts[p].kind] += amount * parts[p].value * (
                    parts[p].value if variance else 1
                )
                for f in range(starts[p], starts[p + 1]):
                    totals[self.features[f]] += amount
        return log_z

    cdef double sweep(
        self, const double[::1] weights, double[::1] empirical, double[::1] expected, bint variance
    ) except? -1:
        cdef double likelihood = 0
        cdef Py_ssize_t s
        cdef const int32_t* starts = self.feature_starts.data()
        if not weights.shape[0] == empirical.shape[0] == expected.shape[0] == self.n_weights > 0:
            raise ValueError("the vectors do not fit the block's feature index")
        with nogil:
            for s in range(self.sentences):
                self.scores.resize(self.size(s, PARTS) // sizeof(Part))
                self.score_parts(s, starts, &weights[0])
                if not variance:
                    likelihood += self.add_expectations(
                        s, CORRECT, starts, &empirical[0], variance=False
                    )
                likelihood -= self.add_expectations(s, COMPLETE, starts, &expected[0], variance)
                starts += self.scores.size()
        return likelihood

    def accumulate(self, weights, empirical, expected):
        """Add to the expectations over correct and complete forests; return the log-likelihood."""
        return self.sweep(weights, empirical, expected, variance=False)

    def add_curvature(self, weights, curvature):
        """Add the diagonal of the Hessian as it would be if parts were independent."""
        self.sweep(weights, curvature, curvature, variance=True)

    def largest_total(self):
        """The most that the features of any one derivation add up to: the constant of GIS."""
        # With every weight this large, log Z is the best derivation's score, or just above.
        cdef double large = 1e6, total = 0
        cdef vector[double] weights = vector[double](self.n_weights, large)
        cdef const int32_t* starts = self.feature_starts.data()
        cdef Py_ssize_t s
        for s in range(self.sentences if self.n_weights else 0):
            self.scores.resize(self.size(s, PARTS) // sizeof(Part))
            self.marginals.resize(self.scores.size())
            self.score_parts(s, starts, weights.data())
            total = max(total, inside_outside(
                self.view(s, COMPLETE), self.scores.data(), self.marginals.data(), self.scratch
            ))
            starts += self.scores.size()
        return total / large


def forest_features(Forest forest not None, int groups):
    """The forest's feature keys, once for each part that they are on."""
    cdef vector[uint64_t] found
    append_features(
        forest.view(), forest.parts.data(), forest.parts.size(), forest.words.data(), groups, found
    )
    return key_array(found)


cdef int append_features(
    View forest, const Part* parts, size_t n_parts, const Word* words, int groups,
    vector[uint64_t]& found,
) except -1:
    cdef vector[uint8_t] done = vector[uint8_t](n_parts, 0)
    cdef uint64_t[MAX_KEYS] keys
    cdef int32_t u, i
    for u in range(forest.edges[forest.nodes[forest.size].first_edge].first_use):
        if not done[forest.uses[u]]:
            done[forest.uses[u]] = 1
            for i in range(feature_keys(parts + forest.uses[u], words, groups, keys)):
                found.push_back(keys[i])
    return 0


cdef key_array(const vector[uint64_t]& keys):
    return np.frombuffer((<const char*>keys.data())[:keys.size() * sizeof(uint64_t)], np.uint64)
