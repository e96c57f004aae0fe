# distutils: language = c++
# cython: boundscheck=False, wraparound=False, initializedcheck=False
"""A Doc's sentences and text, read from its arrays without making a Token of each word."""

cimport cython
from libc.stdint cimport uint32_t, uint64_t
from libcpp.vector cimport vector

from spacy import attrs

# Plain integers, which spaCy takes much faster than its own enumeration.
cdef list WORD_COLUMNS = list(map(int, [attrs.ORTH, attrs.IDX, attrs.IS_SPACE, attrs.SENT_START]))
cdef list TEXT_COLUMNS = list(map(int, [attrs.ORTH, attrs.SPACY]))

cdef enum:
    ORTH = 0
    OFFSET = 1
    IS_SPACE = 2
    STARTS = 3
    SLOTS = 1 << 14
    LONGEST_KEPT = 32

# A hash has the same text in every vocabulary, so an entry outlives a memory zone unharmed.
cdef uint64_t[SLOTS] kept_orths
cdef list kept_texts = [""] * SLOTS


cdef str text_of_orth(strings, uint64_t orth):
    cdef size_t slot = orth % SLOTS
    if kept_orths[slot] == orth:
        return kept_texts[slot]
    cdef str text = strings[orth]
    if len(text) <= LONGEST_KEPT:
        kept_orths[slot], kept_texts[slot] = orth, text
    return text


def text_of(doc):
    """The same as `doc.text`."""
    cdef const uint64_t[:, ::1] table = doc.to_array(TEXT_COLUMNS)
    cdef list parts = []
    cdef Py_ssize_t i
    strings = doc.vocab.strings
    for i in range(table.shape[0]):
        parts.append(text_of_orth(strings, table[i, ORTH]))
        if table[i, 1]:
            parts.append(" ")
    return "".join(parts)


@cython.final
@cython.no_gc
@cython.auto_pickle(False)
cdef class Sentence:
    """The words of one sentence, that is, its tokens other than white space."""

    cdef vector[uint64_t] hashes
    cdef readonly object indices  # Of the words in the Doc.
    cdef readonly Py_ssize_t offset  # Of the first word, in characters.
    cdef readonly Py_ssize_t extent  # From there to the start of the last word.

    @property
    def orths(self):
        return self.hashes

    @property
    def fingerprint(self):
        """Docs store this, so changing it changes the format of their records."""
        cdef uint64_t orth, key = 0
        for orth in self.hashes:
            key = (key ^ key >> 32 ^ orth) * 0x9E3779B97F4A7C15ULL
        return <uint32_t>(key >> 32)

    def words(self, doc):
        cdef uint64_t orth
        strings = doc.vocab.strings
        return [text_of_orth(strings, orth) for orth in self.hashes]


cdef Sentence read(const uint64_t* rows, Py_ssize_t start, Py_ssize_t end):
    """The sentence of the tokens from `start` to `end`, whose rows are given, or None."""
    cdef Sentence sentence = Sentence.__new__(Sentence)
    cdef vector[Py_ssize_t] indices
    cdef Py_ssize_t i
    sentence.hashes.reserve(end - start)
    indices.reserve(end - start)
    for i in range(start, end):
        if not rows[IS_SPACE]:
            if indices.empty():
                sentence.offset = rows[OFFSET]
            sentence.extent = rows[OFFSET] - sentence.offset
            sentence.hashes.push_back(rows[ORTH])
            indices.push_back(i)
        rows += STARTS + 1
    if indices.empty():
        return None
    if <Py_ssize_t>indices.size() == end - start:
        sentence.indices = range(start, end)
    else:
        sentence.indices = indices
    return sentence


def sentences(doc):
    """The sentences that have a word. A Doc with no boundaries is one sentence."""
    cdef uint64_t[:, ::1] table = doc.to_array(WORD_COLUMNS)
    cdef Py_ssize_t i, start = 0, n = table.shape[0]
    cdef list found = []
    if "sents" in doc.user_hooks:
        table[:, STARTS] = 0
        for span in doc.sents:
            if 0 <= (i := span.start) < n:
                table[i, STARTS] = 1
    for i in range(1, n + 1):
        if i == n or table[i, STARTS] == 1:
            if (sentence := read(&table[start, 0], start, i)) is not None:
                found.append(sentence)
            start = i
    return found


def sentence_of(token):
    """The sentence of a token that is not white space, found without reading the whole Doc."""
    doc = token.doc
    if "sents" in doc.user_hooks:
        return [found for found in sentences(doc) if found.offset <= token.idx].pop()
    span = token.sent if doc.has_annotation("SENT_START") else doc[:]
    cdef const uint64_t[:, ::1] table = span.to_array(WORD_COLUMNS)
    return read(&table[0, 0], span.start, span.start + table.shape[0])
