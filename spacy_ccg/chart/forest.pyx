# distutils: language = c++
# cython: boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Feature forests, and inside-outside over them (2007, sections 5.1 to 5.3)."""

cimport cython
from libc.math cimport INFINITY, exp, log

from .features cimport DEPENDENCY, LEXICAL, dependency_key, part_key, text_key
from .intmap cimport IntMap

# What `restrict` has found out about a node.
cdef enum:
    UNBUILT = 0
    BUILT = 1  # Allowed edges alone build it.
    REACHED = 2  # It is built, and such edges also lead down to it from the root.


cdef double inside_outside(
    View forest, const double* scores, double* marginals, Scratch& scratch
) except? -1 nogil:
    """Return log Z, and add each part's expected count to `marginals`.

    Inside scores are logarithms. The outside pass carries inside * outside / Z, which is a
    probability, so it cannot overflow and needs no further exponential.
    """
    cdef int32_t d, e, u, first, end, n_edges = forest.nodes[forest.size].first_edge
    cdef int32_t n_uses = forest.edges[n_edges].first_use
    cdef double best, total
    cdef const Edge* edge
    # Two tricks avoid branches that the CPU would mispredict half of the time. `inside` and `mass`
    # have a spare place at index -1, for a missing daughter. And the scores of edges are summed in
    # one loop over all uses, not in a short loop for each edge.
    scratch.values.assign(2 * (forest.size + 1) + n_edges, 0)
    scratch.edge_of_use.assign(n_uses + 1, 0)
    cdef double* inside = scratch.values.data() + 1
    cdef double* mass = inside + forest.size + 1  # The probability of each node.
    # Each edge's score, then its share of its node's inside score, and at last its probability.
    cdef double* share = mass + forest.size
    cdef int32_t* edge_of_use = scratch.edge_of_use.data()

    # Count the edges that start at each use. The running total is then the use's edge.
    for e in range(1, n_edges):
        edge_of_use[forest.edges[e].first_use] += 1
    e = 0
    for u in range(n_uses):
        e += edge_of_use[u]
        edge_of_use[u] = e
        share[e] += scores[forest.uses[u]]

    # The inside pass.
    for d in range(forest.size):
        first, end = forest.nodes[d].first_edge, forest.nodes[d + 1].first_edge
        best = -INFINITY
        for e in range(first, end):
            share[e] += inside[forest.edges[e].left] + inside[forest.edges[e].right]
            best = max(best, share[e])
        if end == first + 1:
            inside[d], share[first] = best, 1
            continue
        total = 0
        for e in range(first, end):
            share[e] = exp(share[e] - best)
            total += share[e]
        inside[d], total = best + log(total), 1 / total
        for e in range(first, end):
            share[e] *= total

    # The outside pass.
    mass[forest.size - 1] = 1
    d = forest.size - 1
    for e in range(n_edges - 1, -1, -1):
        d -= e < forest.nodes[d].first_edge  # Step down to the node that owns this edge.
        edge = &forest.edges[e]
        share[e] *= mass[d]
        mass[edge.left] += share[e]
        mass[edge.right] += share[e]
    for u in range(n_uses):
        marginals[forest.uses[u]] += share[edge_of_use[u]]
    return inside[forest.size - 1]


cdef bytes raw(const void* data, size_t size):
    return (<const char*>data)[:size]


@cython.auto_pickle(False)
cdef class Forest:
    """The derivations of one sentence. A PackedChart fills it."""

    def __len__(self):
        """The number of conjunctive nodes."""
        return self.edges.size() - 1 if self.edges.size() else 0

    cdef View view(self) except *:
        if self.nodes.size() < 2:
            raise ValueError("the forest is empty")
        return View(self.nodes.size() - 1, self.nodes.data(), self.edges.data(), self.uses.data())

    def weigh(self, bint uniform=False):
        """Find log Z and every part's probability. `uniform` makes all derivations equal."""
        cdef View view = self.view()
        if uniform:
            self.scores.assign(self.parts.size(), 0)
        self.marginals.assign(self.parts.size(), 0)
        with nogil:
            self.log_z = inside_outside(
                view, self.scores.data(), self.marginals.data(), self.scratch
            )

    def dependency_probabilities(self):
        """The probability of each dependency in the forest, by its `Dep.key`."""
        cdef Py_ssize_t e
        cdef Part part
        if self.marginals.size() != self.parts.size():
            self.weigh()
        names = {}
        for e in range(len(self)):
            if self.edges[e].left < 0:
                part = self.parts[self.uses[self.edges[e].first_use]]
                assert part.kind == LEXICAL
                names[part.label] = self.tables.steps[self.edges[e].rule]
        found = {}
        for use in set(self.uses):
            part = self.parts[use]
            if part.kind == DEPENDENCY:
                found[part.head, names[part.label], part.first, part.second] = self.marginals[use]
        return found

    cdef vector[int64_t] dependency_gains(self, gold, int64_t right, int64_t wrong) except *:
        """Each edge's gain: `right` for each dependency in `gold`, and `wrong` for each other."""
        cdef vector[int64_t] gains = vector[int64_t](len(self), 0)
        cdef IntMap wanted
        cdef size_t e
        cdef int32_t u
        cdef const Part* part
        for head, category, slot, argument in gold:
            wanted.setdefault(dependency_key(text_key(category), head, slot, argument), 1)
        for e in range(gains.size()):
            for u in range(self.edges[e].first_use, self.edges[e + 1].first_use):
                part = &self.parts[self.uses[u]]
                if part.kind == DEPENDENCY:
                    gains[e] += right if wanted.get(part_key(part)) > 0 else wrong
        return gains

    cdef Forest restrict(self, const uint8_t* allowed):
        """The derivations made of allowed edges alone, or None. Parts keep their numbers."""
        cdef View view = self.view()
        cdef Forest result = Forest()
        cdef vector[uint8_t] viable = vector[uint8_t](len(self), 0)
        cdef vector[uint8_t] state = vector[uint8_t](view.size, UNBUILT)
        cdef vector[int32_t] number = vector[int32_t](view.size, -1)
        cdef int32_t d, e, u
        cdef Edge edge
        for d in range(view.size):
            for e in range(view.nodes[d].first_edge, view.nodes[d + 1].first_edge):
                edge = view.edges[e]
                if allowed[e] and (edge.left < 0 or state[edge.left] == BUILT):
                    if edge.right < 0 or state[edge.right] == BUILT:
                        viable[e], state[d] = True, BUILT
        if state[view.size - 1] == UNBUILT:
            return None
        state[view.size - 1] = REACHED
        for d in range(view.size - 1, -1, -1):
            for e in range(view.nodes[d].first_edge, view.nodes[d + 1].first_edge):
                if state[d] == REACHED and viable[e]:
                    if view.edges[e].left >= 0:
                        state[view.edges[e].left] = REACHED
                    if view.edges[e].right >= 0:
                        state[view.edges[e].right] = REACHED
        for d in range(view.size):
            if state[d] != REACHED:
                continue
            number[d] = result.nodes.size()
            result.nodes.push_back(
                Node(result.edges.size(), view.nodes[d].start, view.nodes[d].end)
            )
            for e in range(view.nodes[d].first_edge, view.nodes[d + 1].first_edge):
                if not viable[e]:
                    continue
                edge = view.edges[e]
                result.edges.push_back(Edge(
                    number[edge.left] if edge.left >= 0 else -1,
                    number[edge.right] if edge.right >= 0 else -1,
                    result.uses.size(),
                    edge.rule,
                ))
                for u in range(edge.first_use, view.edges[e + 1].first_use):
                    result.uses.push_back(self.uses[u])
                    result.vias.push_back(self.vias[u])
        result.nodes.push_back(Node(result.edges.size(), 0, 0))
        result.edges.push_back(Edge(-1, -1, result.uses.size(), -1))
        result.tables, result.is_complete = self.tables, self.is_complete
        result.parts, result.scores, result.words = self.parts, self.scores, self.words
        return result

    def structure(self):
        """The nodes, edges and uses, as the trainer stores them."""
        return (
            raw(self.nodes.data(), self.nodes.size() * sizeof(Node)),
            raw(self.edges.data(), self.edges.size() * sizeof(Edge)),
            raw(self.uses.data(), self.uses.size() * sizeof(int32_t)),
        )

    def contents(self):
        """The parts and words, as the trainer stores them."""
        return (
            raw(self.parts.data(), self.parts.size() * sizeof(Part)),
            raw(self.words.data(), self.words.size() * sizeof(Word)),
        )
