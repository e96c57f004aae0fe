# The first pass: CKY over plain categories, scored by the supertagger alone.
#
# An item is a category over a span, with its origin for the normal-form constraints. A cell's
# items are consecutive. Each item heads a linked list of the edges that build it.
#
# Any constituent that ends at a final stop could absorb it, with the same dependencies. So with
# `stop_at_root` none does while the cells are filled. Then each root over the other words does, or
# else the last fragment. Those items are in no cell, and no rule applies to them.

from libc.stdint cimport int16_t, int32_t, int64_t, uint8_t, uint64_t
from libcpp.vector cimport vector

from .features cimport Word
from .tables cimport Tables


cdef extern from "splits.h" nogil:
    cdef cppclass Splits:
        void reset(int length) except +
        void add(int start, int end)
        bint has(int start, int end)
        int next(int start, int end, int after)

# How an item stands to the gold lexical categories, which training keeps from being pruned.
cdef enum:
    NOT_GOLD = 0
    GOLD_BUILT = 1  # Gold categories alone build it.
    GOLD_ROOTED = 2  # It is also part of a whole derivation from gold categories.


cdef struct Leaf:
    # One candidate category of one word.
    int32_t word
    int32_t name  # The index of its category in `CoarseChart.names`.
    int32_t rule  # Its lexical rule, or -1 until a search needs it.
    float log_probability
    float score  # Relative to the word's best category, so at most 0.
    bint is_gold
    uint64_t neighbour  # Its bit as the neighbour of a constituent. See contexts.py.


cdef struct Item:
    int32_t category, first_edge
    float inside, outside
    float score  # What is held against the floor: `inside` without the costs that were forgiven.
    float before, after  # The best score of a category that it allows on the word to either side.
    int16_t start, end
    uint8_t origin
    uint8_t gold  # NOT_GOLD, GOLD_BUILT or GOLD_ROOTED.


cdef struct ItemEdge:
    int32_t rule, left, right, next  # For a word, `left` is -1 and `right` is the leaf.
    float inside
    bint is_kept


cdef struct Place:
    # Finds the current cell's item for one category and origin.
    int64_t cell  # The cell that wrote this. In any other cell it is out of date.
    int32_t item  # Or -1 if there is none yet.
    float before, after


cdef struct Candidate:
    # What combining needs to know of an item. A cell's candidates are in order of score, so that
    # the search can stop at the floor. A gold item scores 0 here, so the floor never stops it.
    uint64_t seeks_left, seeks_right, offers
    float score
    float as_left, as_right  # `score` plus the item's `before`, and plus its `after`.
    int32_t item, category, origin


cdef struct Cell:
    int32_t first, end  # Its run of items, and of candidates.
    float best
    uint64_t seeks_left, seeks_right, offers  # The unions of its candidates' masks.


cdef class LoadedSentence:
    cdef readonly int length
    cdef frozenset verb_tags, punctuation_tags
    cdef tuple names  # The leaves' categories, as text.
    cdef vector[Word] words
    cdef vector[Leaf] leaves
    cdef vector[int32_t] first_leaves  # Where each word's leaves start, and where the last end.
    cdef vector[uint8_t] constraints  # For each cell, flags such as CLOSED.
    cdef vector[float] spans, links  # Log odds by `first * length + second`, or empty.
    cdef vector[int16_t] sections  # For each word, how many separators of long lists reach it.
    cdef bint spares_gold, stop_at_root
    cdef int32_t stop_leaf  # The final stop that is kept for the root, or -1.

    cdef void forget(self) noexcept
    cdef int add_word(self, str text, str tag) except -1
    cdef int add_leaves(self, int32_t first, int32_t count, const float* shares, gold) except -1
    cdef int constrain(self, constituents, int n) except -1
    cdef int find_stop_leaf(self, int n) except -1
    cdef void flag_cells(self, int start, int least_end, int limit, uint8_t flags) noexcept
    cdef void open_section(self, int first) noexcept
    cdef void take_as_listed(self, int start, int least_end, int limit) noexcept


cdef class CoarseChart(LoadedSentence):
    cdef readonly Tables tables
    cdef readonly bint is_complete
    cdef vector[Item] items
    cdef vector[Candidate] candidates
    cdef vector[ItemEdge] edges
    cdef vector[Cell] cells  # Only those that `splits` has are up to date.
    cdef Splits splits
    cdef vector[int32_t] order  # Items, each after those that it is built from.
    cdef vector[int32_t] tops  # The roots, or else the fragments from left to right.
    cdef vector[Place] places
    cdef vector[uint64_t] neighbours  # For each word, the bits of all its leaves.
    cdef int64_t cell  # Counts every cell ever filled, so that `places` needs no clearing.
    cdef size_t work  # How many cells and candidates the search has looked at.
    cdef int32_t cell_first  # The current cell's first item.
    cdef int16_t start, end  # The current cell's span.
    cdef uint8_t cell_flags  # The current cell's `constraints`.
    cdef bint normal_form, seen_only, in_context
    cdef int32_t stop  # The item of `stop_leaf`, or -1.
    cdef float floor, span_weight, threshold
    cdef float span_cost  # What the current cell's span adds to a score, at most 0.

    cdef Cell cell_at(self, int start, int end) noexcept nogil
    cdef int look_up_leaves(self) except -1
    cdef float best_score(self) noexcept
    cdef float neighbour_score(self, int word, uint64_t allowed) noexcept nogil
    cdef int add(self, int32_t rule, int32_t left, int32_t right) except -1 nogil
    cdef int combine(self, const Cell* left, const Cell* right) except -1 nogil
    cdef int add_candidate(self, int32_t index, Cell* cell) except -1 nogil
    cdef void forgive(self) noexcept nogil
    cdef int close_cell(self) except -1 nogil
    cdef int fill_cell(self, int middle) except -1 nogil
    cdef bint fill(self, float least, size_t limit) except -1 nogil
    cdef void find_stop(self) noexcept nogil
    cdef int32_t absorb_stop(self, int32_t item) except -2 nogil
    cdef int find_roots(self) except -1 nogil
    cdef void sweep(self, float margin) noexcept nogil
