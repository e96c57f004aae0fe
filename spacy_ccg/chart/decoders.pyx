# distutils: language = c++
# cython: boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Choosing a derivation from a forest (2007, section 6).

A decoder gives a `Path`: the derivation's edges, parents first and right before left. `read`
turns those into strings and dependencies.
"""

from libc.math cimport INFINITY, exp, fabs, log1p, pow
from libc.stdint cimport int32_t, int64_t, uint64_t
from libc.string cimport memcpy
from libcpp.algorithm cimport sort
from libcpp.utility cimport pair
from libcpp.vector cimport vector

from .features cimport DEPENDENCY, Part, part_key
from .forest cimport Edge, Forest, View
from .intmap cimport IntMap, mix
from .signals cimport heed_signals

from .parse import Reading

# How much the model's score counts in decoders for which it only breaks ties.
cdef double TIE_BREAK = 1e-7


cdef class Path:
    """One derivation of a forest, valid until the chart reuses that forest."""

    cdef vector[int32_t] edges


cdef Path follow(View forest, const vector[int32_t]& choice):
    """The derivation that takes the edge `choice[d]` at each node `d`, from the root down."""
    cdef Path path = Path.__new__(Path)
    cdef vector[int32_t] stack = vector[int32_t](1, forest.size - 1)
    cdef const Edge* edge
    path.edges.reserve(forest.size)
    stack.reserve(forest.size)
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


cdef vector[double] model_scores(Forest forest, double scale) except *:
    """The score of each edge's own parts, times `scale`."""
    cdef vector[double] scores = vector[double](len(forest), 0)
    cdef size_t e
    cdef int32_t u
    for e in range(scores.size()):
        for u in range(forest.edges[e].first_use, forest.edges[e + 1].first_use):
            scores[e] += scale * forest.scores[forest.uses[u]]
    return scores


def viterbi(Forest forest not None):
    """The most probable derivation."""
    return best_path(forest.view(), model_scores(forest, 1))


def max_recall(Forest forest not None):
    """A derivation of the dependencies with the highest expected recall.

    The dependencies of one slot on several conjuncts count as their average.
    """
    cdef View view = forest.view()
    cdef vector[double] scores = model_scores(forest, TIE_BREAK)
    cdef size_t e
    cdef int32_t u, end, n
    cdef double total
    cdef const Part* part
    if forest.marginals.size() != forest.parts.size():
        forest.weigh()
    for e in range(scores.size()):
        u, end = view.edges[e].first_use, view.edges[e + 1].first_use
        while u < end:
            part, total, n = &forest.parts[view.uses[u]], 0, 0
            if part.kind != DEPENDENCY:
                u += 1
                continue
            # The chart puts a slot's fillers next to each other.
            while u < end and same_slot(part, &forest.parts[view.uses[u]]):
                total += forest.marginals[view.uses[u]]
                u, n = u + 1, n + 1
            scores[e] += total / n
    return best_path(view, scores)


cdef inline bint same_slot(const Part* a, const Part* b) noexcept:
    return a.kind == b.kind and a.head == b.head and a.first == b.first


def random(Forest forest not None, uint64_t seed=0):
    """A walk from the root that takes each conjunctive node with equal probability."""
    cdef View view = forest.view()
    cdef vector[int32_t] choice = vector[int32_t](view.size)
    cdef int32_t d, first
    for d in range(<int32_t>forest.words.size()):
        seed = mix(seed, forest.words[d].form)
    for d in range(view.size):
        first = view.nodes[d].first_edge
        choice[d] = first + mix(seed, d) % (view.nodes[d + 1].first_edge - first)
    return follow(view, choice)


def oracle(Forest forest not None, gold):
    """The derivation whose right dependencies outnumber its wrong ones by most.

    `gold` has (head, category, slot, argument) tuples. This shows the best that a decoder could do.
    """
    cdef View view = forest.view()
    cdef vector[double] scores = model_scores(forest, TIE_BREAK)
    cdef vector[int64_t] gains = forest.dependency_gains(gold, right=1, wrong=-1)
    cdef size_t e
    for e in range(scores.size()):
        scores[e] += gains[e]
    return best_path(view, scores)


cdef struct Structure:
    # A set of dependencies below a node, with the best derivation of it.
    uint64_t key  # The sum of the dependencies' keys, so that their order does not matter.
    double total, best  # The scores of the structure, and of its best derivation.
    int32_t edge  # The top edge of that derivation.
    int32_t left, right  # The structures of that edge's daughters.


cdef int add_structure(
    vector[Structure]& found, IntMap& index, Structure new, bint summed
) except -1 nogil:
    """Add a structure to a node's, or merge it with one that has the same dependencies."""
    cdef int32_t size = found.size(), i = index.setdefault(new.key, size)
    cdef double total
    if i == size:
        found.push_back(new)
        return 0
    total = max(found[i].total, new.total)
    if summed:
        total += log1p(exp(-fabs(found[i].total - new.total)))
    if new.best > found[i].best:
        found[i] = new
    found[i].total = total
    return 0


def best_structures(Forest forest not None, size_t n, bint summed):
    """A derivation of each of the `n` best dependency structures (2003, section 7.1).

    A structure scores as its best derivation, and then the result is exact. With `summed` it
    scores as the sum of its derivations. Each node keeps only `n` structures, so sums are exact
    only if no node has more.
    """
    cdef View view = forest.view()
    cdef vector[double] scores = model_scores(forest, 1)
    cdef vector[Structure] kept = vector[Structure](1, Structure(0, 0, 0, -1, 0, 0)), found
    # Node d has kept[starts[d + 1]:starts[d + 2]]. A missing daughter has the empty structure.
    cdef vector[int32_t] starts = [0, 1]
    cdef vector[pair[double, int32_t]] ranked
    cdef IntMap index
    cdef int32_t d, e, u, i, j, first, end
    cdef size_t k, work = 0, checked = 0
    cdef uint64_t key
    cdef Edge edge
    if not 1 <= n <= 10**9:
        raise ValueError("n must be from 1 to a billion")
    with nogil:
        for d in range(view.size):
            found.clear()
            index.clear()
            for e in range(view.nodes[d].first_edge, view.nodes[d + 1].first_edge):
                edge, key = view.edges[e], 0
                for u in range(edge.first_use, view.edges[e + 1].first_use):
                    if forest.parts[view.uses[u]].kind == DEPENDENCY:
                        key += part_key(&forest.parts[view.uses[u]])
                for i in range(starts[edge.left + 1], starts[edge.left + 2]):
                    first, end = starts[edge.right + 1], starts[edge.right + 2]
                    if not summed:
                        # Both lists are best first, so any later pair has `n` better ones.
                        end = min(end, first + <int32_t>n // (i - starts[edge.left + 1] + 1))
                    work += end - first
                    heed_signals(work, &checked)
                    for j in range(first, end):
                        add_structure(found, index, Structure(
                            key + kept[i].key + kept[j].key,
                            scores[e] + kept[i].total + kept[j].total,
                            scores[e] + kept[i].best + kept[j].best,
                            e, i, j,
                        ), summed)
            ranked.clear()
            for k in range(found.size()):
                ranked.push_back(pair[double, int32_t](-found[k].total, k))
            sort(ranked.begin(), ranked.end())
            for k in range(min(n, ranked.size())):
                kept.push_back(found[ranked[k].second])
            starts.push_back(kept.size())
    paths = []
    for i in range(starts[view.size], starts[view.size + 1]):
        paths.append(unfold(kept, i))
    return paths


cdef Path unfold(const vector[Structure]& kept, int32_t top):
    cdef Path path = Path.__new__(Path)
    cdef vector[int32_t] stack = vector[int32_t](1, top)
    cdef Structure structure
    while not stack.empty():
        structure = kept[stack.back()]
        stack.pop_back()
        if structure.edge >= 0:
            path.edges.push_back(structure.edge)
            stack.push_back(structure.left)
            stack.push_back(structure.right)
    return path


cdef struct PackedDependency:
    # The layout of `parse.DEPENDENCY`.
    int32_t head, slot, argument
    float probability


def read(Forest forest not None, Path path not None, positions, double doubt=0, double power=1):
    """The `Reading` of a derivation. `positions` gives each word's index in the whole sentence.

    A pruned forest lacks most readings of a word that the supertagger is unsure of, so its
    marginals are too high. To correct that, each dependency's log probability is lowered by
    `doubt * (unsure[head] + unsure[argument] / 2)`, where `unsure` is the chance that the word's
    category is wrong, to this `power`.
    """
    cdef list steps = [], categories = [], vias = []
    cdef list names = forest.tables.steps, via_names = forest.tables.vias
    cdef vector[pair[uint64_t, int32_t]] found
    cdef vector[PackedDependency] packed
    cdef vector[int32_t] place = positions
    cdef vector[double] unsure
    cdef const Edge* edge
    cdef const Part* part
    cdef double score = 0
    cdef Py_ssize_t i
    cdef int32_t u
    if forest.marginals.size() != forest.parts.size():
        forest.weigh()
    if place.size() != forest.words.size():
        raise ValueError("there must be one position for each word")
    found.reserve(2 * place.size())
    packed.reserve(2 * place.size())
    unsure.reserve(place.size())
    for i in range(<Py_ssize_t>path.edges.size() - 1, -1, -1):
        if path.edges[i] + 1 >= <int32_t>forest.edges.size():
            raise ValueError("the derivation is from another forest")
        edge = &forest.edges[path.edges[i]]
        if edge.left < 0:
            categories.append(names[edge.rule])
            steps.append("lex")
            part = &forest.parts[forest.uses[edge.first_use]]
            unsure.push_back(pow(max(0.0, 1 - exp(-part.value)), power))
        elif edge.rule >= 0:
            steps.append(names[edge.rule])
        for u in range(edge.first_use, edge[1].first_use):
            part = &forest.parts[forest.uses[u]]
            score += forest.scores[forest.uses[u]]
            if part.kind == DEPENDENCY:
                found.push_back(pair[uint64_t, int32_t](
                    <uint64_t>part.head << 32 | part.first << 16 | part.second, u
                ))
    if unsure.size() != place.size():
        raise ValueError("the derivation is from another forest")
    sort(found.begin(), found.end())  # By head, slot and argument.
    for i in range(<Py_ssize_t>found.size()):
        u = found[i].second
        part = &forest.parts[forest.uses[u]]
        packed.push_back(PackedDependency(
            place[part.head], part.first, place[part.second],
            min(1.0, forest.marginals[forest.uses[u]])
            * exp(-doubt * (unsure[part.head] + unsure[part.second] / 2)),
        ))
        vias.append(via_names[forest.vias[u]])
    deps = (<const char*>packed.data())[:packed.size() * sizeof(PackedDependency)]
    return Reading(categories, steps, deps, vias, min(0.0, score - forest.log_z))


def unpack(parse, list words, kind):
    """A `Parse`'s dependencies as instances of `kind`, with `words` in place of positions.

    `kind` is a named tuple of head, category, slot, argument, via and probability.
    """
    cdef bytes deps = parse.deps
    cdef list categories = parse.categories.split(" "), vias = parse.vias.split(" "), found = []
    cdef Py_ssize_t i, size = min(len(words), len(categories))
    cdef PackedDependency dep
    make = tuple.__new__  # Twice as fast as the class's own constructor.
    for i in range(min(len(deps) // <Py_ssize_t>sizeof(dep), len(vias))):
        memcpy(&dep, <const char*>deps + i * sizeof(dep), sizeof(dep))
        if not (0 <= dep.head < size and 0 <= dep.argument < size):
            raise IndexError("a dependency is outside its sentence")
        found.append(make(kind, (
            words[dep.head], categories[dep.head], dep.slot, words[dep.argument],
            vias[i] or None, dep.probability,
        )))
    return found
