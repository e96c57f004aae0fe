# cython: language_level=3, boundscheck=False, wraparound=False, initializedcheck=False
# cython: cdivision=True
"""The kernels of a maximum entropy tagger (2007, section 8; Ratnaparkhi 1996).

A feature pairs a contextual predicate with a label. Predicates are numbered, and predicate `p` has
the features from `offsets[p]` to `offsets[p + 1]`. A word's context is a row of predicates, with
-1 for none, and a row of their real values.

The first predicates are the history. With `n` labels, label `n` stands before the sentence and
`n + 1` is unknown. Predicate `b` says that the last label is `b`, and `(n + 2) * (a + 1) + b`
that the last two are `a` and `b`.
"""

from array import array

from libc.math cimport exp
from libc.stdint cimport int32_t, int64_t
from libc.stdlib cimport calloc, free, realloc
from libc.string cimport memset

cdef enum:
    LARGEST_WEIGHT = 30  # The softmax clamps its input likewise, so no probability reaches 0.
    MOST_LABELS = 10000
    MOST_STATES = 500

cdef struct State:  # The last two labels of some sequences.
    int before
    int last
    int cell  # Its index in `Lattice.grid`.
    double forward
    double backward


cdef int require(bint condition, str cause) except -1:
    if not condition:
        raise ValueError(cause)
    return 0


cdef inline double factor(float weight) noexcept nogil:
    return exp(max(-LARGEST_WEIGHT, min(LARGEST_WEIGHT, <double>weight)))


cdef class Features:
    """Which labels each predicate has a weight for. It keeps checked copies of its arrays."""

    cdef int32_t[::1] offsets
    cdef int32_t[::1] labels
    cdef readonly int label_count
    cdef readonly Py_ssize_t predicate_count, size

    def __cinit__(self, const int32_t[::1] sizes not None, const int32_t[::1] labels not None,
                  int label_count):
        cdef Py_ssize_t i, total = 0
        require(0 < label_count <= MOST_LABELS, "the number of labels is out of range")
        require(sizes.shape[0] >= (label_count + 2) * (label_count + 3), "histories are missing")
        require(labels.shape[0] < 2 ** 31 - 1, "there are too many features")
        self.label_count = label_count
        self.predicate_count, self.size = sizes.shape[0], labels.shape[0]
        self.offsets = array("i", [0]) * (self.predicate_count + 1)
        self.labels = array("i", [0]) * (self.size + 1)
        for i in range(self.predicate_count):
            total += sizes[i]
            require(sizes[i] >= 0 and total <= self.size, "a predicate's features are missing")
            self.offsets[i + 1] = <int32_t>total
        require(total == self.size, "some features have no predicate")
        for i in range(self.size):
            require(0 <= labels[i] < label_count, "a feature's label is out of range")
            self.labels[i] = labels[i]

    def arrays(self):
        """The sizes and labels that it was made from."""
        cdef Py_ssize_t i
        cdef int32_t[::1] sizes = array("i", [0]) * self.predicate_count
        for i in range(self.predicate_count):
            sizes[i] = self.offsets[i + 1] - self.offsets[i]
        return sizes.base, self.labels.base[:self.size]

    def __reduce__(self):
        return Features, (*self.arrays(), self.label_count)

    cdef int check(
        self, const float[::1] weights, const int64_t[:, ::1] predicates, const float[:, ::1] scores
    ) except -1:
        cdef Py_ssize_t i, j
        require(weights.shape[0] == self.size, "the weights do not fit the features")
        require(scores.shape[0] == predicates.shape[0], "the scores do not fit the words")
        require(scores.shape[1] == self.label_count, "the scores do not fit the labels")
        for i in range(predicates.shape[0]):
            for j in range(predicates.shape[1]):
                if not -1 <= predicates[i, j] < self.predicate_count:
                    raise ValueError("a predicate is out of range")
        return 0

    def add_scores(
        self,
        const float[::1] weights not None,
        const int64_t[:, ::1] predicates not None,
        const float[:, ::1] values not None,
        float[:, ::1] scores not None,
    ):
        """Add each active feature's weight, times its value, to its label's score."""
        cdef Py_ssize_t word, j, i
        cdef int64_t predicate
        cdef float value
        cdef float* row
        cdef const int32_t* labels = &self.labels[0]
        self.check(weights, predicates, scores)
        require_alike(predicates, values)
        with nogil:
            for word in range(predicates.shape[0]):
                row = &scores[word, 0]
                for j in range(predicates.shape[1]):
                    predicate, value = predicates[word, j], values[word, j]
                    if predicate >= 0:
                        for i in range(self.offsets[predicate], self.offsets[predicate + 1]):
                            row[labels[i]] += value * weights[i]

    def add_gradient(
        self,
        float[::1] gradient not None,
        const int64_t[:, ::1] predicates not None,
        const float[:, ::1] values not None,
        const float[:, ::1] d_scores not None,
    ):
        """The transpose of `add_scores`."""
        cdef Py_ssize_t word, j, i
        cdef int64_t predicate
        cdef float value
        cdef const float* row
        cdef const int32_t* labels = &self.labels[0]
        self.check(gradient, predicates, d_scores)
        require_alike(predicates, values)
        with nogil:
            for word in range(predicates.shape[0]):
                row = &d_scores[word, 0]
                for j in range(predicates.shape[1]):
                    predicate, value = predicates[word, j], values[word, j]
                    if predicate >= 0:
                        for i in range(self.offsets[predicate], self.offsets[predicate + 1]):
                            gradient[i] += value * row[labels[i]]

    def forward_backward(
        self,
        const float[::1] weights not None,
        const int64_t[:, ::1] entries not None,
        const int64_t[::1] lengths not None,
        float[:, ::1] probabilities not None,
        double beam,
    ):
        """Turn each word's probabilities without a history into those given its sentence.

        `entries` is the tag dictionary: a word may take only the labels of the predicates in its
        row, or any label if those have none. A state is dropped if its forward probability is below
        `beam` times the best at that word. A `beam` above 0 is narrowed wherever it would keep over
        500 states, which in an untrained model is at every word.
        """
        cdef Py_ssize_t i, start = 0, longest = 0
        self.check(weights, entries, probabilities)
        for i in range(lengths.shape[0]):
            require(0 < lengths[i] <= entries.shape[0] - start, "a sentence does not fit the words")
            start += lengths[i]
            longest = max(longest, lengths[i])
        require(start == entries.shape[0], "some words are in no sentence")
        cdef Lattice lattice = Lattice(self, weights, entries, probabilities, longest)
        start = 0
        with nogil:
            for i in range(lengths.shape[0]):
                lattice.forward(start, lengths[i], beam)
                lattice.backward(start, lengths[i])
                start += lengths[i]


cdef int require_alike(const int64_t[:, ::1] predicates, const float[:, ::1] values) except -1:
    cdef bint rows = predicates.shape[0] == values.shape[0]
    return require(rows and predicates.shape[1] == values.shape[1], "the values do not fit")


cdef class Lattice:
    """One call's working memory. Transitions are computed twice, so only states are stored.

    The states before word `t` are those from `bounds[t]` to `bounds[t + 1]`, ordered by their
    last label. Those that share a last label form a group. `grid` holds a score for each state that
    can follow the current word, with a row for each group and a column for each allowed label.
    """

    cdef const int32_t[::1] offsets, labels
    cdef const float[::1] weights
    cdef const int64_t[:, ::1] entries
    cdef float[:, ::1] probabilities
    cdef int width, choices
    cdef int[::1] allowed, places, groups  # `places` gives a label's index in `allowed`, or -1.
    cdef double[::1] after_last, following
    cdef double total  # Of `after_last`.
    cdef int64_t[::1] bounds
    cdef double* grid
    cdef State* states
    cdef Py_ssize_t capacity

    def __cinit__(self, Features features not None, weights, entries, probabilities, longest):
        self.offsets, self.labels = features.offsets, features.labels
        self.weights, self.entries, self.probabilities = weights, entries, probabilities
        self.width = features.label_count
        self.allowed = array("i", [0]) * self.width
        self.places = array("i", [0]) * self.width
        self.groups = array("i", [0]) * self.width
        self.after_last = array("d", [0]) * self.width
        self.following = array("d", [0]) * self.width
        self.bounds = array("q", [0]) * (longest + 2)
        self.grid = <double*>calloc(self.width * self.width, sizeof(double))
        if self.grid == NULL:
            raise MemoryError()

    def __dealloc__(self):
        free(self.grid)
        free(self.states)

    cdef int reserve(self, Py_ssize_t size) except -1 nogil:
        cdef void* grown
        if size > self.capacity:
            grown = realloc(self.states, 2 * size * sizeof(State))
            if grown == NULL:
                with gil:
                    raise MemoryError()
            self.states, self.capacity = <State*>grown, 2 * size
        return 0

    cdef void look_up(self, Py_ssize_t word) noexcept nogil:
        """Set the labels that a word may take."""
        cdef Py_ssize_t j, i
        cdef int64_t entry
        cdef int label
        cdef bint listed = False
        memset(&self.places[0], -1, self.width * sizeof(int))
        for j in range(self.entries.shape[1]):
            entry = self.entries[word, j]
            if entry >= 0:
                for i in range(self.offsets[entry], self.offsets[entry + 1]):
                    self.places[self.labels[i]] = 0
                    listed = True
        self.choices = 0
        for label in range(self.width):
            if self.places[label] == 0 or not listed:
                self.places[label] = self.choices
                self.allowed[self.choices] = label
                self.choices += 1

    cdef void start_group(self, Py_ssize_t word, int last) noexcept nogil:
        """Set `after_last` to the word's scores of all labels, given only the last label."""
        cdef Py_ssize_t i
        cdef double total = 0
        for i in range(self.width):
            self.after_last[i] = self.probabilities[word, i]
        for i in range(self.offsets[last], self.offsets[last + 1]):
            self.after_last[self.labels[i]] *= factor(self.weights[i])
        for i in range(self.width):
            total += self.after_last[i]
        self.total = total

    cdef double follow(self, State* state) noexcept nogil:
        """Score the allowed labels after a state. Returns the normaliser, over all labels."""
        cdef Py_ssize_t i, pair = (self.width + 2) * (state.before + 1) + state.last
        cdef double untouched = self.total, touched = 0, score
        cdef int label
        for i in range(self.choices):
            self.following[i] = self.after_last[self.allowed[i]]
        for i in range(self.offsets[pair], self.offsets[pair + 1]):
            label = self.labels[i]
            score = self.after_last[label] * factor(self.weights[i])
            untouched -= self.after_last[label]
            touched += score
            if self.places[label] >= 0:
                self.following[self.places[label]] = score
        return max(untouched, 0.0) + touched

    cdef double threshold(self, int cells, double best, double beam) noexcept nogil:
        """The least score that a state needs. The beam narrows until few enough states pass."""
        cdef int cell, kept
        while 0 < beam < 1 and cells > MOST_STATES:
            kept = 0
            for cell in range(cells):
                kept += self.grid[cell] >= beam * best
            if kept <= MOST_STATES:
                break
            beam *= 2
        return min(beam, 1.0) * best

    cdef int forward(self, Py_ssize_t start, Py_ssize_t length, double beam) except -1 nogil:
        cdef Py_ssize_t t, s, end, limit
        cdef int groups, group, i, cell
        cdef double share, best, least
        cdef double* row = NULL
        self.reserve(1)
        self.states[0] = State(self.width, self.width, 0, 1, 1)
        self.bounds[0], self.bounds[1] = 0, 1
        for t in range(length):
            self.look_up(start + t)
            groups, end = 0, self.bounds[t + 1]
            for s in range(self.bounds[t], end):
                if groups == 0 or self.states[s].last != self.groups[groups - 1]:
                    self.start_group(start + t, self.states[s].last)
                    self.groups[groups] = self.states[s].last
                    row = self.grid + groups * self.choices
                    groups += 1
                share = self.states[s].forward / self.follow(&self.states[s])
                for i in range(self.choices):
                    row[i] += share * self.following[i]
            best = 0
            for cell in range(groups * self.choices):
                best = max(best, self.grid[cell])
            least = self.threshold(groups * self.choices, best, beam)
            # Ties can put more than MOST_STATES above the threshold, so the count is capped too.
            limit = end + (MOST_STATES if beam > 0 else groups * self.choices)
            self.reserve(limit)
            for i in range(self.choices):
                for group in range(groups):
                    cell = group * self.choices + i
                    if self.grid[cell] >= least and self.grid[cell] > 0 and end < limit:
                        self.states[end] = State(
                            self.groups[group], self.allowed[i], cell, self.grid[cell] / best, 1
                        )
                        end += 1
                    self.grid[cell] = 0
            self.bounds[t + 2] = end
        return 0

    cdef void backward(self, Py_ssize_t start, Py_ssize_t length) noexcept nogil:
        cdef Py_ssize_t t, s
        cdef int groups, i
        cdef double total, normaliser, onward
        cdef double* row = NULL
        cdef State* state
        for t in range(length - 1, -1, -1):
            total = 0
            for s in range(self.bounds[t + 1], self.bounds[t + 2]):
                total += self.states[s].forward * self.states[s].backward
            for s in range(self.bounds[t + 1], self.bounds[t + 2]):
                self.grid[self.states[s].cell] = self.states[s].backward / total
            self.look_up(start + t)
            groups = 0
            for s in range(self.bounds[t], self.bounds[t + 1]):
                state = &self.states[s]
                if groups == 0 or state.last != self.states[s - 1].last:
                    self.start_group(start + t, state.last)
                    row = self.grid + groups * self.choices
                    groups += 1
                normaliser, onward = self.follow(state), 0
                for i in range(self.choices):
                    onward += self.following[i] * row[i]
                state.backward = onward / normaliser
            memset(&self.probabilities[start + t, 0], 0, self.width * sizeof(float))
            for s in range(self.bounds[t + 1], self.bounds[t + 2]):
                state = &self.states[s]
                self.probabilities[start + t, state.last] += state.forward * self.grid[state.cell]
                self.grid[state.cell] = 0
