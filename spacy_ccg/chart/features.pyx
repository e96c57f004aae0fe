# distutils: language = c++
# cython: boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""The feature templates of both models (2007, section 7), and a table of their weights.

A feature is a 64-bit hash of its template and contents. It departs from the article in that
words are lower-cased, and a coordinated phrase shows rule features its first head alone.
"""

cimport cython
from cpython.unicode cimport Py_UNICODE_TOLOWER

from .intmap cimport mix, prefetch

cdef enum Group:
    LEXICAL_GROUP
    ROOT_GROUP
    RULE_GROUP
    HEAD_GROUP
    HEAD_HEAD_GROUP
    DISTANCE_GROUP
    DEPENDENCY_GROUP
    DEPENDENCY_DISTANCE_GROUP

GROUPS = (
    "lexical", "root", "rule", "head", "head_head", "distance", "dependency", "dependency_distance"
)
# Each kind of part has one real-valued feature, its value, whose index is the kind's number.
DENSE_FEATURES = KINDS
TAG_FEATURE = LEXICAL
LINK_FEATURE = DEPENDENCY  # The supertagger's score for the link from a head to its argument.
SPAN_FEATURE = SPAN
KEY_GROUP = GROUP_MASK  # `key & KEY_GROUP` is the index of a feature's group.

cdef uint64_t FNV_START = 0xCBF29CE484222325ULL, FNV_PRIME = 0x100000001B3ULL


cdef uint64_t text_key(str text) except? 0:
    cdef uint64_t key = FNV_START
    cdef Py_UCS4 character
    for character in text:
        key = (key ^ <uint64_t>character) * FNV_PRIME
    return key


cdef uint64_t word_key(str word) except? 0:
    """Words that differ only in case, digits or the shape of an apostrophe share a key."""
    cdef uint64_t key = FNV_START
    cdef Py_UCS4 character
    for character in word:
        if "a" <= character <= "z":
            key = (key ^ <uint64_t>character) * FNV_PRIME
            continue
        if character == "’":
            character = "'"
        elif "0" <= character <= "9":
            character = "0"
        key = (key ^ <uint64_t>Py_UNICODE_TOLOWER(character)) * FNV_PRIME
    return key


cdef inline uint64_t grouped(int group, uint64_t base, uint64_t content) noexcept nogil:
    """A feature key, with the number of its group in the low bits."""
    return mix(base, content) & ~<uint64_t>GROUP_MASK | group


cdef inline int word_and_pos(
    int group, uint64_t base, const Word* word, uint64_t* keys
) noexcept nogil:
    keys[0] = grouped(group, base, word.form)
    keys[1] = grouped(group, base + 1, word.pos)
    return 2


cdef inline int pairs(
    int group, uint64_t base, const Word* a, const Word* b, uint64_t* keys
) noexcept nogil:
    """Pair the form and the part of speech of `a` with those of `b`."""
    word_and_pos(group, mix(base, a.form), b, keys)
    word_and_pos(group, mix(base + 1, a.pos), b, keys + 2)
    return 4


cdef inline int distances(
    int group, uint64_t base, const Word* head, const Word* a, const Word* b, uint64_t* keys
) noexcept nogil:
    """Pair `head` with the numbers of words, punctuation marks and verbs between `a` and `b`.

    The counts stop at 3, 3 and 2. Adding 4 and 8 keeps the three kinds of count apart.
    """
    if a > b:
        a, b = b, a
    cdef const Word* last = b - 1 if b > a else a
    word_and_pos(group, mix(base, min(last - a, 3)), head, keys)
    word_and_pos(group, mix(base, 4 + min(last.marks - a.marks, 3)), head, keys + 2)
    word_and_pos(group, mix(base, 8 + min(last.verbs - a.verbs, 2)), head, keys + 4)
    return 6


cdef int feature_keys(
    const Part* part, const Word* words, int groups, uint64_t* keys
) noexcept nogil:
    """Write the keys of the part's features in the given groups, and return how many."""
    cdef int n = 0
    cdef uint64_t base = mix(part.label, part.kind)
    cdef const Word* head = words + part.head
    cdef const Word* first
    cdef const Word* second = words + part.second
    if part.kind == LEXICAL:
        if groups >> LEXICAL_GROUP & 1:
            n += word_and_pos(LEXICAL_GROUP, base, head, keys)
    elif part.kind == ROOT:
        if groups >> ROOT_GROUP & 1:
            keys[0] = grouped(ROOT_GROUP, base, 0)
            n += 1 + word_and_pos(ROOT_GROUP, base, head, keys + 1)
    elif part.kind == RULE:
        if groups >> RULE_GROUP & 1:
            keys[0] = grouped(RULE_GROUP, base, 0)
            n += 1
        if groups >> HEAD_GROUP & 1:
            n += word_and_pos(HEAD_GROUP, base, head, keys + n)
    elif part.kind == HEAD_HEAD:
        first = words + part.first
        if groups >> HEAD_HEAD_GROUP & 1:
            n += pairs(HEAD_HEAD_GROUP, base, first, second, keys)
        if groups >> DISTANCE_GROUP & 1:
            n += distances(DISTANCE_GROUP, base, head, first, second, keys + n)
    elif part.kind == DEPENDENCY:
        base = mix(base, part.first)
        if groups >> DEPENDENCY_GROUP & 1:
            n += pairs(DEPENDENCY_GROUP, base, head, second, keys)
        if groups >> DEPENDENCY_DISTANCE_GROUP & 1:
            n += distances(DEPENDENCY_DISTANCE_GROUP, base, head, head, second, keys + n)
    return n


cdef inline uint32_t check_of(uint64_t key) noexcept nogil:
    return <uint32_t>key | 16  # Never 0, which marks an empty slot.


@cython.auto_pickle(False)
cdef class Weights:
    """A read-only table. A key's high bits choose its slot, and its low bits confirm it."""

    def __init__(self, const uint64_t[::1] keys, const float[::1] values, dense, int groups):
        cdef Py_ssize_t i, slot
        cdef int bits = 4
        if keys.shape[0] != values.shape[0] or len(dense) != KINDS:
            raise ValueError("there must be one weight for each feature")
        while (<Py_ssize_t>1 << bits) < 2 * keys.shape[0]:
            bits += 1
        self.groups, self.shift = groups, 64 - bits
        for i in range(<int>KINDS):
            self.dense[i] = dense[i]
        self.slots.resize(<size_t>1 << bits, Weight(0, 0))
        for i in range(keys.shape[0]):
            slot = keys[i] >> self.shift
            while self.slots[slot].check:
                slot = (slot + 1) & (self.slots.size() - 1)
            self.slots[slot] = Weight(check_of(keys[i]), values[i])

    cdef double score(self, const Part* part, const Word* words) noexcept nogil:
        cdef uint64_t[MAX_KEYS] keys
        cdef int i, n = feature_keys(part, words, self.groups, keys)
        cdef size_t slot, mask = self.slots.size() - 1
        cdef uint32_t check
        cdef double total = self.dense[part.kind] * part.value
        for i in range(n):
            prefetch(&self.slots[keys[i] >> self.shift])
        for i in range(n):
            slot, check = keys[i] >> self.shift, check_of(keys[i])
            while self.slots[slot].check != check and self.slots[slot].check:
                slot = (slot + 1) & mask
            total += self.slots[slot].value
        return total
