# Features are defined on *parts*: the local pieces of a derivation that the model can see.
# Conjunctive nodes share parts, so that each is scored once a sentence.

from libc.stdint cimport int16_t, int32_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from .intmap cimport mix

# What each kind of part keeps in the fields of a `Part`. The value of a dependency or a span is
# the supertagger's log odds for it, or 0 if it gave none. A kind's number is hashed into feature
# keys, so saved models depend on this order.
cdef enum Kind:
    LEXICAL  # label: the category; head: the word; value: the supertagger's -log probability
    ROOT  # label: the category; head: its head word
    RULE  # label: the rule instantiation; head: the result's head word
    HEAD_HEAD  # label and head: as in RULE; first and second: the children's head words
    DEPENDENCY  # label: the lexical category; head: its word; first: the slot; second: the argument
    SPAN  # head: its first word; first: its last word
    KINDS  # The number of kinds.

cdef enum:
    MAX_KEYS = 10  # The most features that one part can have.
    GROUP_MASK = 15  # A feature key's low bits name its group.
    HEAD_HEAD_GROUPS = 0b110000  # Bits of the two groups that are defined on HEAD_HEAD parts.


cdef struct Part:
    uint64_t label
    double value
    int16_t kind, head, first, second


cdef struct Word:
    uint64_t form, pos
    int32_t marks, verbs  # The numbers of punctuation marks and verbs so far, with this word.


cdef struct Weight:
    uint32_t check  # The low bits of the feature's key, or 0 in an empty slot.
    float value


cdef uint64_t text_key(str text) except? 0
cdef uint64_t word_key(str word) except? 0
cdef int feature_keys(
    const Part* part, const Word* words, int groups, uint64_t* keys
) noexcept nogil


cdef class Weights:
    cdef readonly int groups
    cdef double dense[<int>KINDS]
    cdef vector[Weight] slots
    cdef int shift

    cdef double score(self, const Part* part, const Word* words) noexcept nogil


cdef inline uint64_t dependency_key(
    uint64_t category, int head, int slot, int argument
) noexcept nogil:
    return mix(category, <uint64_t>head << 32 | slot << 16 | argument)


cdef inline uint64_t part_key(const Part* part) noexcept nogil:
    return dependency_key(part.label, part.head, part.first, part.second)
