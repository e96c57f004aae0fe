# distutils: language = c++
# cython: boundscheck=False, wraparound=False, initializedcheck=False
"""A Doc's sentences and text, reached through its arrays without making a Token of each word."""

cimport cython
from libc.stdint cimport uint32_t, uint64_t
from libcpp.vector cimport vector

from spacy import attrs

# Plain integers, which spaCy takes much faster than its own enumeration.
cdef list WORD_COLUMNS = list(map(int, [attrs.ORTH, attrs.IDX, attrs.SENT_START]))
cdef list TEXT_COLUMNS = WORD_COLUMNS + list(map(int, [attrs.SPACY, attrs.DEP]))
cdef list START_COLUMN = [int(attrs.SENT_START)]

cdef enum:  # Places in a row of WORD_COLUMNS or TEXT_COLUMNS.
    ORTH = 0
    OFFSET = 1
    STARTS = 2
    WORD_ROW_SIZE = 3
    HAS_SPACE = 3
    DEP = 4

cdef uint64_t INSIDE = <uint64_t>-1  # SENT_START inside a sentence. It is 0 where undecided.

cdef enum:
    SLOTS = 1 << 14  # In the cache of texts.
    LONGEST_KEPT = 32  # Longer texts are not cached.

# Time and memory grow faster than a sentence does, so a longer one is taken as several.
MAX_TOKENS = 10_000

# A cache from spaCy's hash of a token's text to that text. A hash stands for the same text in every
# vocabulary, so an entry stays right even after `nlp.memory_zone()` has freed spaCy's own copy.
cdef uint64_t[SLOTS] kept_orths
cdef bint[SLOTS] kept_spaces
cdef list kept_texts = [""] * SLOTS


cdef str text_of_orth(strings, uint64_t orth):
    cdef size_t slot = orth % SLOTS
    if kept_orths[slot] == orth:
        return kept_texts[slot]
    cdef str text = strings[orth]
    if len(text) <= LONGEST_KEPT:
        kept_orths[slot], kept_spaces[slot], kept_texts[slot] = orth, text.isspace(), text
    return text


cdef inline bint is_space(strings, uint64_t orth) except -1:
    """Test the text itself: `token.is_space` is never set in a Doc loaded into a bare `Vocab()`."""
    if kept_orths[orth % SLOTS] == orth:
        return kept_spaces[orth % SLOTS]
    return text_of_orth(strings, orth).isspace()


cdef str joined(strings, const uint64_t[:, ::1] table):
    """The text of the rows of TEXT_COLUMNS."""
    cdef list parts = []
    cdef Py_ssize_t i
    for i in range(table.shape[0]):
        parts.append(text_of_orth(strings, table[i, ORTH]))
        if table[i, HAS_SPACE]:
            parts.append(" ")
    return "".join(parts)


def text_of(doc):
    """The same as `doc.text`."""
    return joined(doc.vocab.strings, doc.to_array(TEXT_COLUMNS))


def decide_starts(doc, find_starts):
    """Set `is_sent_start` wherever it is not yet set, unless a dependency tree fixes it.

    `find_starts(text)` gives the character offsets of the sentences after the first, in order.
    """
    array = doc.to_array(TEXT_COLUMNS)
    cdef uint64_t[:, ::1] table = array
    cdef Py_ssize_t i, start, n = table.shape[0]
    cdef bint is_decided = True
    for i in range(n):
        if table[i, DEP]:
            return
        is_decided &= table[i, STARTS] != 0
    if is_decided:
        return
    cdef str text = joined(doc.vocab.strings, table)
    i = 0
    for start in [0, *find_starts(text)]:
        while i < n and <Py_ssize_t>table[i, OFFSET] < start:
            i += 1
        if i == n or table[i, STARTS]:
            continue
        # Another tokenizer may keep "late!We" whole, and then there is no place to cut.
        if <Py_ssize_t>table[i, OFFSET] == start or text[start - 1 : start].isspace():
            table[i, STARTS] = 1
    for i in range(n):
        if not table[i, STARTS]:
            table[i, STARTS] = INSIDE
    doc.from_array(START_COLUMN, array[:, STARTS])


@cython.final
@cython.no_gc
@cython.auto_pickle(False)
cdef class Sentence:
    """The words of one sentence, that is, its tokens other than white space."""

    cdef vector[uint64_t] hashes
    cdef readonly object indices  # Of the words in the Doc.
    cdef readonly Py_ssize_t offset  # Of the first word, in characters.
    cdef readonly Py_ssize_t extent  # From there to the start of the last word.
    # A hash of the words. Docs store it, so a change to it needs a new format of record.
    cdef readonly uint32_t fingerprint

    @property
    def orths(self):
        return self.hashes

    def words(self, doc):
        cdef uint64_t orth
        strings = doc.vocab.strings
        return [text_of_orth(strings, orth) for orth in self.hashes]

    @cython.boundscheck(True)
    def among(self, list tokens):
        """The sentence's words, out of a list of all the Doc's tokens."""
        return [tokens[i] for i in self.indices]


cdef Sentence read(strings, const uint64_t* rows, Py_ssize_t start, Py_ssize_t end):
    """The tokens from `start` to `end` as a sentence, or None if they are all white space.

    `rows` points at the row of token `start`.
    """
    cdef Sentence sentence = Sentence.__new__(Sentence)
    cdef vector[Py_ssize_t] indices
    cdef Py_ssize_t i
    cdef uint64_t key = 0
    sentence.hashes.reserve(end - start)
    indices.reserve(end - start)
    for i in range(start, end):
        if not is_space(strings, rows[ORTH]):
            if indices.empty():
                sentence.offset = rows[OFFSET]
            sentence.extent = rows[OFFSET] - sentence.offset
            sentence.hashes.push_back(rows[ORTH])
            key = (key ^ key >> 32 ^ rows[ORTH]) * 0x9E3779B97F4A7C15ULL
            indices.push_back(i)
        rows += WORD_ROW_SIZE
    if indices.empty():
        return None
    sentence.fingerprint = key >> 32
    if <Py_ssize_t>indices.size() == end - start:
        sentence.indices = range(start, end)
    else:
        sentence.indices = indices
    return sentence


cdef int add_sentences(
    list found, strings, const uint64_t* rows, Py_ssize_t first, Py_ssize_t n
) except -1:
    """Append the `n` tokens from `first` as one sentence, or as equal parts if it is too long."""
    cdef Py_ssize_t start, limit = MAX_TOKENS, parts = (n - 1) // limit + 1
    cdef Py_ssize_t k, size = (n - 1) // parts + 1
    for k in range(parts):
        start = k * size
        sentence = read(
            strings, rows + start * WORD_ROW_SIZE, first + start, first + min(n, start + size)
        )
        if sentence is not None:
            found.append(sentence)
    return 0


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
            add_sentences(found, doc.vocab.strings, &table[start, 0], start, i - start)
            start = i
    return found


def sentence_of(token):
    """The sentence of a token that is not white space. Its cost does not grow with the Doc."""
    doc = token.doc
    cdef const uint64_t[:, ::1] table
    cdef list found = []
    span = token.sent if doc.has_annotation("SENT_START") else doc[:]
    # Per token, `Span.to_array` is some 30 times as slow as `Doc.to_array`. So it is quicker to
    # read the whole Doc unless the sentence is a small part of it.
    if "sents" in doc.user_hooks or 30 * len(span) > len(doc):
        found = sentences(doc)
    else:
        table = span.to_array(WORD_COLUMNS)
        add_sentences(found, doc.vocab.strings, &table[0, 0], span.start, table.shape[0])
    return [sentence for sentence in found if sentence.offset <= token.idx].pop()
