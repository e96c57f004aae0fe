# distutils: language = c++
# cython: boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""The packed chart (2007, section 5.1): the second pass, which adds heads and dependencies.

Each surviving item of the coarse chart splits into *entries*, the article's equivalence
classes. There is one for each head and set of unfilled dependencies. In the terms of
`grammar/signs.py`, an entry is a sign together with the contents of its registers. The contents
of a register are a sorted list, and equal lists share one number.

Most of a pruned forest is the same in all its derivations. Scores there change no choice and no
probability, so a forest that is only to be decoded can do without them.
"""

cimport cython
from libc.math cimport INFINITY
from libc.stdint cimport int16_t, int32_t, int64_t, uint64_t
from libcpp.algorithm cimport sort
from libcpp.utility cimport pair
from libcpp.vector cimport vector

from .coarse cimport CoarseChart, Item, ItemEdge, Leaf
from .features cimport (
    DEPENDENCY, HEAD_HEAD, HEAD_HEAD_GROUPS, LEXICAL, ROOT, RULE, SPAN, Part, Weights,
)
from .forest cimport Edge, Forest, Node
from .intmap cimport IntMap, mix
from .signals cimport heed_signals
from .tables cimport Tables

# Each element of a list has 64 bits. A head is just the index of its word. A dependency that waits
# for its argument packs, from the high bits down, its word, slot, leaf and via.
cdef enum:
    WORD_SHIFT = 49
    SLOT_SHIFT = 41
    LEAF_SHIFT = 21
    SLOT_MASK = 0xFF
    LEAF_MASK = 0xFFFFF
    VIA_MASK = 0x1FFFFF

# An entry's `number` before it has its place in the forest.
cdef enum:
    UNREACHED = -1
    REACHED = 0


cdef struct ChartEntry:
    int32_t sign
    int32_t first_register, size  # Its run of `registers`.
    int32_t last_edge  # The start of a list that is linked by `EntryEdge.previous`.
    int32_t number  # Its node in the forest, or UNREACHED if no root needs it.
    int16_t head, start, end
    double inside  # The score of its best derivation.


cdef struct EntryEdge:
    int32_t left, right, rule, first_use, end_use, previous


cdef inline int64_t size_of(pair[int32_t, int32_t] run) noexcept nogil:
    return run.second - run.first


@cython.final
@cython.auto_pickle(False)
cdef class PackedChart:
    cdef CoarseChart coarse
    cdef Tables tables
    cdef Weights weights
    cdef Forest forest
    cdef vector[ChartEntry] entries
    cdef vector[EntryEdge] edges
    cdef vector[int32_t] uses, vias
    cdef vector[int32_t] registers  # The number of the list in each register of each entry.
    cdef vector[int32_t] operands, result  # The registers that the current rule reads and writes.
    cdef vector[uint64_t] elements  # All lists, end to end.
    cdef vector[int32_t] list_starts
    cdef vector[uint64_t] gathered  # The list that is being built.
    cdef vector[Part] parts
    cdef vector[double] scores
    cdef vector[int32_t] part_numbers
    cdef vector[int32_t] live  # Each item's entries that the beam has kept, consecutively.
    cdef vector[pair[int32_t, int32_t]] live_ranges
    cdef vector[pair[double, int32_t]] ranked
    cdef vector[int32_t] kept  # The items that survived pruning, children first.
    # A derivation has one edge for each word, and one that joins two constituents at each gap.
    # These count the kept edges that could be that one.
    cdef vector[int32_t] word_choices, gap_choices
    cdef bint choices_only
    cdef bint is_scored  # Whether the edge that is being built gets a score.
    cdef IntMap entry_index, list_index, part_index
    cdef double score  # The total of the parts on the edge that is being built.
    cdef int32_t first_use

    def __init__(self, CoarseChart coarse not None, Weights weights not None):
        self.coarse, self.tables, self.weights = coarse, coarse.tables, weights
        self.forest = Forest()

    cdef int32_t intern(self) except -1 nogil:
        """Finish the list in `gathered` and return its number, which equal lists share."""
        cdef uint64_t key = 1
        cdef size_t i
        cdef int32_t new = self.list_starts.size() - 1
        if self.gathered.size() > 1:
            sort(self.gathered.begin(), self.gathered.end())
        for i in range(self.gathered.size()):
            key = mix(key, self.gathered[i])
        cdef int32_t number = self.list_index.setdefault(key, new)
        if number == new:
            for i in range(self.gathered.size()):
                if i == 0 or self.gathered[i] != self.gathered[i - 1]:
                    self.elements.push_back(self.gathered[i])
            self.list_starts.push_back(self.elements.size())
        self.gathered.clear()
        return number

    cdef int gather(self, int32_t contents, int32_t via) except -1 nogil:
        """Add the list `contents` to `gathered`. A `via` other than 0 replaces its elements'."""
        cdef int32_t i
        cdef uint64_t element
        for i in range(self.list_starts[contents], self.list_starts[contents + 1]):
            element = self.elements[i]
            self.gathered.push_back(element & ~<uint64_t>VIA_MASK | via if via else element)
        return 0

    cdef double score_of(self, const Part* part) noexcept nogil:
        # A long list multiplies the dependencies of its slot. Their scores would outweigh all
        # others, and were not learnt at such distances.
        if part.kind == DEPENDENCY:
            if self.coarse.sections[part.head] != self.coarse.sections[part.second]:
                return 0
        return self.weights.score(part, self.coarse.words.data())

    cdef int use(self, Part part, int32_t via) except -1 nogil:
        """Put a part on the edge that is being built."""
        if not self.is_scored:
            self.uses.push_back(self.parts.size())
            self.vias.push_back(via)
            self.parts.push_back(part)
            self.scores.push_back(0)
            return 0
        cdef uint64_t place = (
            <uint64_t>part.kind << 48 | <uint64_t>part.head << 32 | part.first << 16 | part.second
        )
        cdef int32_t new = self.parts.size()
        cdef int32_t number = self.part_index.setdefault(mix(part.label, place), new)
        if number == new:
            self.parts.push_back(part)
            self.scores.push_back(self.score_of(&part))
        self.uses.push_back(number)
        self.vias.push_back(via)
        self.score += self.scores[number]
        return 0

    cdef int fill_slots(self, int32_t waiting, int32_t via, int32_t heads) except -1 nogil:
        """Fill each dependency in the list `waiting` with each word in the list `heads`."""
        cdef int32_t i, j
        cdef uint64_t element
        cdef const Leaf* leaf
        cdef Part part = Part(0, 0, DEPENDENCY, 0, 0, 0)
        for i in range(self.list_starts[waiting], self.list_starts[waiting + 1]):
            element = self.elements[i]
            leaf = &self.coarse.leaves[element >> LEAF_SHIFT & LEAF_MASK]
            part.label, part.head = self.tables.rules[leaf.rule].label, leaf.word
            part.first = element >> SLOT_SHIFT & SLOT_MASK
            for j in range(self.list_starts[heads], self.list_starts[heads + 1]):
                part.second = self.elements[j]
                if self.is_scored and not self.coarse.links.empty():
                    part.value = self.coarse.links[part.head * self.coarse.length + part.second]
                self.use(part, via if via else element & VIA_MASK)
        return 0

    cdef int32_t entry(self, int32_t item, int32_t sign) except -1 nogil:
        """The item's entry for a sign and the registers in `result`."""
        cdef uint64_t key = mix(item, sign)
        cdef size_t i
        for i in range(self.result.size()):
            key = mix(key, self.result[i])
        cdef int32_t new = self.entries.size()
        cdef int32_t number = self.entry_index.setdefault(key, new)
        if number == new:
            self.entries.push_back(ChartEntry(
                sign, self.registers.size(), self.result.size(), -1, UNREACHED,
                self.elements[self.list_starts[self.result[0]]],
                self.coarse.items[item].start, self.coarse.items[item].end, -INFINITY,
            ))
            for i in range(self.result.size()):
                self.registers.push_back(self.result[i])
        return number

    cdef int add_edge(
        self, int32_t parent, int32_t rule, int32_t left, int32_t right
    ) except -1 nogil:
        cdef ChartEntry* entry = &self.entries[parent]
        self.edges.push_back(
            EntryEdge(left, right, rule, self.first_use, self.uses.size(), entry.last_edge)
        )
        if left >= 0:
            self.score += self.entries[left].inside
        if right >= 0:
            self.score += self.entries[right].inside
        entry.last_edge, entry.inside = self.edges.size() - 1, max(entry.inside, self.score)
        self.score, self.first_use = 0, self.uses.size()
        return 0

    cdef int add_word(self, int32_t item, int32_t index) except -1 nogil:
        cdef Leaf leaf = self.coarse.leaves[index]
        cdef int32_t start = self.tables.program(leaf.rule, -1, -1), i
        cdef const int32_t* program = &self.tables.programs[start]
        cdef int32_t sign = program[0], n_registers = program[1]
        cdef const int32_t* slots = program + 2  # For each register a count, then that many slots.
        cdef uint64_t source = <uint64_t>leaf.word << WORD_SHIFT | <uint64_t>index << LEAF_SHIFT
        self.result.clear()
        self.gathered.push_back(leaf.word)
        self.result.push_back(self.intern())
        for _ in range(1, n_registers):
            for i in range(slots[0]):
                self.gathered.push_back(source | <uint64_t>slots[1 + i] << SLOT_SHIFT)
            self.result.push_back(self.intern())
            slots += 1 + slots[0]
        cdef uint64_t label = self.tables.rules[leaf.rule].label
        self.use(Part(label, -leaf.log_probability, LEXICAL, leaf.word, 0, 0), 0)
        return self.add_edge(self.entry(item, sign), leaf.rule, -1, -1)

    cdef const int32_t* run_step(self, const int32_t* step) except NULL nogil:
        """Run one step of a recipe over `operands`, and return the next."""
        cdef int32_t target = step[0], n_heads = step[1], n_waiting = step[2], i, contents
        cdef const int32_t* heads = step + 3
        cdef const int32_t* waiting = heads + n_heads
        if n_heads == 1:
            contents = self.operands[heads[0]]
        elif n_heads:
            for i in range(n_heads):
                self.gather(self.operands[heads[i]], 0)
            contents = self.intern()
        elif n_waiting == 1 and not waiting[1]:
            contents = self.operands[waiting[0]]
        else:
            for i in range(n_waiting):
                self.gather(self.operands[waiting[2 * i]], waiting[2 * i + 1])
            contents = self.intern()
        if n_heads:
            for i in range(n_waiting):
                self.fill_slots(self.operands[waiting[2 * i]], waiting[2 * i + 1], contents)
        if target >= 0:
            self.result[target] = contents
        return waiting + 2 * n_waiting

    cdef int apply(self, int32_t item, int32_t rule, int32_t left, int32_t right) except -1 nogil:
        """Apply a rule to two entries, or to one if `right` is -1, and add the edge to `item`."""
        cdef ChartEntry a = self.entries[left]
        cdef ChartEntry b = self.entries[right if right >= 0 else left]
        cdef int32_t i, start = self.tables.program(rule, a.sign, b.sign if right >= 0 else -1)
        cdef const int32_t* program = &self.tables.programs[start]
        cdef int32_t sign = program[0], n_registers = program[1], n_steps = program[2]
        cdef const int32_t* step = program + 3
        self.operands.resize(a.size + b.size)
        for i in range(a.size):
            self.operands[i] = self.registers[a.first_register + i]
        for i in range(b.size):
            self.operands[a.size + i] = self.registers[b.first_register + i]
        self.result.resize(n_registers)
        for _ in range(n_steps):
            step = self.run_step(step)
        cdef int32_t parent = self.entry(item, sign)
        if not self.is_scored:
            return self.add_edge(parent, rule, left, right)
        cdef int16_t head = self.entries[parent].head
        cdef uint64_t label = self.tables.rules[rule].label
        self.use(Part(label, 0, RULE, head, 0, 0), 0)
        if right >= 0 and self.weights.groups & HEAD_HEAD_GROUPS:
            self.use(Part(label, 0, HEAD_HEAD, head, a.head, b.head), 0)
        if right >= 0 and not self.coarse.spans.empty():
            i = a.start * self.coarse.length + b.end - 1
            self.use(Part(0, self.coarse.spans[i], SPAN, a.start, b.end - 1, 0), 0)
        return self.add_edge(parent, rule, left, right)

    cdef int keep_best(
        self, int32_t item, int32_t first, size_t beam, double width
    ) except -1 nogil:
        """Of the item's entries, which start at `first`, put those in the beam into `live`."""
        cdef int32_t i
        cdef size_t k
        self.live_ranges[item].first = self.live.size()
        self.ranked.clear()
        for i in range(first, <int32_t>self.entries.size()):
            self.ranked.push_back(pair[double, int32_t](-self.entries[i].inside, i))
        if self.ranked.size() > 1:
            sort(self.ranked.begin(), self.ranked.end())
        for k in range(min(beam, self.ranked.size())):
            if self.ranked[k].first <= self.ranked[0].first + width:
                self.live.push_back(self.ranked[k].second)
        self.live_ranges[item].second = self.live.size()
        return 0

    cdef int count_choices(self) except -1 nogil:
        cdef int32_t item, e
        cdef const ItemEdge* edge
        self.kept.clear()
        self.word_choices.assign(self.coarse.length, 0)
        self.gap_choices.assign(self.coarse.length, 0)
        for item in self.coarse.order:
            if self.coarse.items[item].outside == -INFINITY:
                continue
            self.kept.push_back(item)
            e = self.coarse.items[item].first_edge
            while e >= 0:
                edge = &self.coarse.edges[e]
                e = edge.next
                if edge.is_kept and edge.left < 0:
                    self.word_choices[self.coarse.items[item].start] += 1
                elif edge.is_kept and edge.right >= 0:
                    self.gap_choices[self.coarse.items[edge.right].start] += 1
        return 0

    cdef bint is_choice(self, int32_t item, const ItemEdge* edge) noexcept nogil:
        """False if the edge gives just one edge between entries, which every derivation has."""
        if edge.left < 0:
            return self.word_choices[self.coarse.items[item].start] > 1
        if edge.right < 0 or self.gap_choices[self.coarse.items[edge.right].start] > 1:
            return True
        return size_of(self.live_ranges[edge.left]) * size_of(self.live_ranges[edge.right]) > 1

    cdef bint expand(self, size_t beam, double width, size_t limit) except -1 nogil:
        """Build the entries of each item that survived pruning. False if past `limit` edges."""
        cdef size_t checked = 0
        cdef int32_t item, e, i, j, first
        cdef ItemEdge edge
        cdef pair[int32_t, int32_t] left, right
        self.count_choices()
        for item in self.kept:
            first, e = self.entries.size(), self.coarse.items[item].first_edge
            while e >= 0:
                edge = self.coarse.edges[e]
                e = edge.next
                if not edge.is_kept:
                    continue
                self.is_scored = not self.choices_only or self.is_choice(item, &edge)
                if edge.left < 0:
                    self.add_word(item, edge.right)
                    continue
                left = self.live_ranges[edge.left]
                for i in range(left.first, left.second):
                    if edge.right < 0:
                        self.apply(item, edge.rule, self.live[i], -1)
                        continue
                    right = self.live_ranges[edge.right]
                    for j in range(right.first, right.second):
                        self.apply(item, edge.rule, self.live[i], self.live[j])
                    heed_signals(self.edges.size(), &checked)
                    if self.edges.size() > limit:
                        return False
            self.keep_best(item, first, beam, width)
        return True

    cdef int32_t add_top(self, int16_t start, int16_t end) except -1 nogil:
        self.entries.push_back(ChartEntry(-1, 0, 0, -1, UNREACHED, 0, start, end, -INFINITY))
        return self.entries.size() - 1

    cdef int add_roots(self) except -1 nogil:
        """Put one entry above all roots, or one above each fragment and a chain above those."""
        cdef size_t k
        cdef int32_t i, top = -1, previous
        cdef const Item* item
        self.is_scored = True
        for k in range(self.coarse.tops.size()):
            item, previous = &self.coarse.items[self.coarse.tops[k]], -1
            if k == 0 or not self.coarse.is_complete:
                previous, top = top, self.add_top(item.start, item.end)
            for i in range(
                self.live_ranges[self.coarse.tops[k]].first,
                self.live_ranges[self.coarse.tops[k]].second,
            ):
                self.use(Part(
                    self.tables.categories[item.category].label, 0, ROOT,
                    self.entries[self.live[i]].head, 0, 0,
                ), 0)
                self.add_edge(top, -1, self.live[i], -1)
            if previous >= 0:
                self.add_edge(self.add_top(0, item.end), -1, previous, top)
                top += 1
        return 0

    cdef int copy_edge(self, const EntryEdge* edge) except -1 nogil:
        cdef int32_t u, part
        self.forest.edges.push_back(Edge(
            self.entries[edge.left].number if edge.left >= 0 else -1,
            self.entries[edge.right].number if edge.right >= 0 else -1,
            self.forest.uses.size(),
            edge.rule,
        ))
        for u in range(edge.first_use, edge.end_use):
            part = self.uses[u]
            if self.part_numbers[part] < 0:
                self.part_numbers[part] = self.forest.parts.size()
                self.forest.parts.push_back(self.parts[part])
                self.forest.scores.push_back(self.scores[part])
            self.forest.uses.push_back(self.part_numbers[part])
            self.forest.vias.push_back(self.vias[u])
        return 0

    cdef int write_forest(self) except -1 nogil:
        """Copy out what the root reaches, with each entry's edges together."""
        cdef int32_t d, e, size = self.entries.size()
        cdef ChartEntry* entry
        self.entries[size - 1].number = REACHED
        for d in range(size - 1, -1, -1):
            e = self.entries[d].last_edge if self.entries[d].number == REACHED else -1
            while e >= 0:
                if self.edges[e].left >= 0:
                    self.entries[self.edges[e].left].number = REACHED
                if self.edges[e].right >= 0:
                    self.entries[self.edges[e].right].number = REACHED
                e = self.edges[e].previous
        self.part_numbers.assign(self.parts.size(), -1)
        for d in range(size):
            entry = &self.entries[d]
            if entry.number == UNREACHED:
                continue
            entry.number, e = self.forest.nodes.size(), entry.last_edge
            self.forest.nodes.push_back(Node(self.forest.edges.size(), entry.start, entry.end))
            while e >= 0:
                self.copy_edge(&self.edges[e])
                e = self.edges[e].previous
        self.forest.nodes.push_back(Node(self.forest.edges.size(), 0, 0))
        self.forest.edges.push_back(Edge(-1, -1, self.forest.uses.size(), -1))
        return 0

    cdef void clear(self) noexcept:
        self.entries.clear()
        self.edges.clear()
        self.uses.clear()
        self.vias.clear()
        self.registers.clear()
        self.elements.clear()
        self.gathered.clear()
        self.parts.clear()
        self.scores.clear()
        self.live.clear()
        self.entry_index.clear()
        self.list_index.clear()
        self.part_index.clear()
        self.forest.nodes.clear()
        self.forest.edges.clear()
        self.forest.uses.clear()
        self.forest.vias.clear()
        self.forest.parts.clear()
        self.forest.scores.clear()
        self.forest.marginals.clear()
        self.score, self.first_use = 0, 0

    def build(
        self, double margin, size_t beam, double width, size_t limit, bint choices_only=False
    ):
        """The forest of the coarse derivations within `margin` of the best.

        An item keeps at most `beam` entries (0 for all), within `width` of its best. Gives
        None past `limit` edges. The forest's memory is reused by the next call. With
        `choices_only`, what all derivations share has no scores and no parts for rules.
        """
        cdef bint finished
        if self.coarse.tops.empty():
            raise ValueError("the coarse chart has neither a root nor fragments")
        self.coarse.prune(margin)
        self.clear()
        self.choices_only = choices_only
        self.list_starts.assign(1, 0)
        self.live_ranges.assign(self.coarse.items.size(), pair[int32_t, int32_t](0, 0))
        self.forest.tables, self.forest.words = self.tables, self.coarse.words
        self.forest.is_complete = self.coarse.is_complete
        with nogil:
            finished = self.expand(beam if beam else <size_t>-1, width, limit)
            if finished:
                self.add_roots()
                self.write_forest()
        return self.forest if finished else None
