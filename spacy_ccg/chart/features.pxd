# Features are defined on *parts*: the local pieces of a derivation that the model can see.
# Conjunctive nodes share parts, so that each is scored once a sentence.

from libc.stdint cimport int16_t, int32_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from .intmap cimport mix

# The value of a dependency or a span is the supertagger's log odds for it, if it gave any.
cdef enum Kind:
    LEXICAL  # label: the category; head: the word; value: the supertagger's -log probability
    ROOT  # label: the category; head
    RULE  # label: the rule instantiation; head: the result's
    LINK  # as RULE, with first and second: the children's heads
    DEPENDENCY  # label: the lexical category; head; first: the slot; second: the argument
    SPAN  # head and first: its first and last words
    KINDS

cdef enum:
    MAX_KEYS = 10  # Features on one part.
    GROUP_MASK = 15  # A feature key's low bits name its group.
    LINK_GROUPS = 0b110000


cdef struct Part:
    uint64_t label
    double value
    int16_t kind, head, first, second


cdef struct Word:
    uint64_t form, pos
    int32_t marks, verbs  # Punctuation marks and verbs, up to and including this word.


cdef struct Weight:
    uint32_t check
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
