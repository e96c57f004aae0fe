# The grammar as integers. The chart never unifies a category: it looks up what the Python
# grammar said the first time that it met the same categories or signs.
#
# A *rule* here is a rule instantiation: the categories of a local tree, or one lexical category.
# The rules for one or two categories are consecutive, and the last is flagged.
#
# A *program* is a `Recipe` or a `Lexical` of grammar/signs.py, written as a run of integers:
#
#   lexical rule:  sign, number of registers, and for each register after the head:
#                      number of slots, the slots
#   other rules:   sign, number of registers, number of steps, and for each step:
#                      target, number of head registers, number of waiting registers,
#                      the head registers, a (register, via) pair for each waiting one

from libc.stdint cimport int32_t, uint8_t, uint16_t, uint64_t
from libcpp.vector cimport vector

from .intmap cimport IntMap

cdef enum:
    NONE = -2  # In place of a first rule: there is none. -1 means not yet compiled.
    ORIGINS = 4  # The number of members of `rules.Origin`.


cdef struct CategoryRow:
    # Two categories can only combine if one seeks a bit that the other offers.
    uint64_t seeks_left, seeks_right, offers
    uint64_t neighbour, before, after  # See contexts.py.
    uint64_t label
    int32_t skeleton
    int32_t rank  # See `RuleSet.ranks`.
    int32_t unary  # Its first unary rule.
    uint8_t is_root, is_conj


cdef struct RuleRow:
    uint64_t label  # A hash of the categories' text, on which features are built.
    int32_t result
    uint16_t normal  # Bit `left origin * ORIGINS + right origin` is set for normal form.
    uint8_t origin
    uint8_t seen
    uint8_t last


cdef class Tables:
    cdef object compiler
    cdef dict lexical_rules
    cdef readonly list steps, vias
    cdef vector[CategoryRow] categories
    cdef vector[RuleRow] rules
    cdef vector[int32_t] programs
    cdef IntMap pairs, seen_pairs, program_index, control_words
    cdef bint has_seen_rules

    cdef int32_t lexical(self, str category, bint controls) except -1
    cdef int32_t unary(self, int32_t category) except -1 nogil
    cdef int32_t compile_pair(self, int32_t left, int32_t right, bint seen_only) except -1 nogil
    cdef int32_t program(self, int32_t rule, int32_t left, int32_t right) except -1 nogil


cdef inline uint64_t pair_key(int32_t left, int32_t right) noexcept nogil:
    return <uint64_t>left << 32 | <uint64_t>right
