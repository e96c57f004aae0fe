# cython: boundscheck=False, wraparound=False
"""Writes tags, parts of speech, features and lemmas into a Doc's array, with no Token for each."""

cimport cython
from cpython.buffer cimport PyBUF_WRITABLE, PyBuffer_Release, PyObject_GetBuffer
from libc.stdint cimport uint64_t

from spacy import attrs
from spacy.strings import get_string_id

cdef enum:  # Places in a row.
    TAG
    POS
    MORPH
    LEMMA
    ORTH
    ROW_SIZE

# Plain integers, which spaCy takes much faster than its own enumeration.
cdef list WRITTEN_COLUMNS = list(map(int, [attrs.TAG, attrs.POS, attrs.MORPH, attrs.LEMMA]))
cdef list READ_COLUMNS = WRITTEN_COLUMNS + [int(attrs.ORTH)]

cdef enum:
    MOST_KEPT = 1 << 16  # Entries in the cache of predictions.
    LONGEST_KEPT = 64  # Longer words are not cached.

cdef object UNKNOWN = object()


@cython.final
@cython.no_gc
@cython.auto_pickle(False)
cdef class Labels:
    """A tag, a part of speech and features, with their hashes. They suit any vocabulary."""

    cdef readonly str tag, pos, morph
    cdef uint64_t tag_id, pos_id, morph_id

    def __init__(self, tag, pos, morph):
        self.tag, self.pos, self.morph = str(tag), pos, morph
        self.tag_id = get_string_id(tag)
        self.pos_id = get_string_id(pos)
        self.morph_id = get_string_id(morph)


@cython.final
@cython.auto_pickle(False)
cdef class Kind:
    """What is known about the words that have a certain predicted tag and category."""

    cdef Labels usual  # None if there are no usual labels.
    cdef dict lemmas  # By word. All kinds with the same usual tag share it.
    cdef dict others  # The labels and lemma of each word that is not a usual one.


@cython.final
@cython.auto_pickle(False)
cdef class Predictions:
    """Finds a word's labels and lemma, and remembers each part of the work by itself.

    `predict(word, tag, category)` gives both. The other two functions are a quicker way to the same
    result, and give None where they do not apply: `usual_labels(tag, category)`, and then
    `usual_lemma(word, tag)` with the tag of those labels.
    """

    cdef object predict, usual_labels, usual_lemma
    cdef dict kinds  # By tag, and then by category.
    cdef dict lemmas  # By tag, and then by word.
    cdef Py_ssize_t size

    def __init__(self, predict, *, usual_labels, usual_lemma):
        self.predict, self.usual_labels, self.usual_lemma = predict, usual_labels, usual_lemma
        self.clear()

    cdef int clear(self) except -1:
        self.kinds, self.lemmas, self.size = {}, {}, 0
        return 0

    cdef int keep(self, dict kept, word, value) except -1:
        if len(word) <= LONGEST_KEPT:
            kept[word] = value
            self.size += 1
        return 0

    cdef Kind kind(self, tag, category):
        cdef dict kinds = self.kinds.get(tag)
        if kinds is None:
            kinds = self.kinds[tag] = {}
        cdef Kind kind = kinds.get(category)
        if kind is None:
            kind = Kind.__new__(Kind)
            kind.usual, kind.others = self.usual_labels(tag, category), {}
            if kind.usual is not None:
                kind.lemmas = self.lemmas.setdefault(kind.usual.tag, {})
            kinds[category] = kind
            self.size += 1
        return kind

    cpdef tuple get(self, word, tag, category):
        if self.size >= MOST_KEPT:
            self.clear()
        cdef Kind kind = self.kind(tag, category)
        if kind.usual is not None:
            lemma = kind.lemmas.get(word, UNKNOWN)
            if lemma is UNKNOWN:
                lemma = self.usual_lemma(word, kind.usual.tag)
                self.keep(kind.lemmas, word, lemma)
            if lemma is not None:
                return kind.usual, lemma
        found = kind.others.get(word)
        if found is None:
            found = self.predict(word, tag, category)
            self.keep(kind.others, word, found)
        return found


@cython.final
@cython.auto_pickle(False)
cdef class AttributeTable:
    """A copy of a Doc's attributes. Unless `overwrite` is set, a value that is there stays.

    `added` has the labels that are known to be in the Doc's vocabulary, and grows.
    """

    cdef readonly bint has_tags  # Whether any token had one to begin with.
    cdef object doc, array, add_string
    cdef uint64_t* rows  # The data of `array`. A memoryview would take much longer to compile.
    cdef Py_ssize_t size
    cdef set added
    cdef bint overwrite

    def __init__(self, doc, set added not None, *, bint overwrite):
        cdef Py_ssize_t i
        cdef Py_buffer buffer
        self.doc, self.added, self.overwrite = doc, added, overwrite
        self.add_string = doc.vocab.strings.add
        self.array = doc.to_array(READ_COLUMNS)
        PyObject_GetBuffer(self.array, &buffer, PyBUF_WRITABLE)
        self.rows, self.size = <uint64_t*>buffer.buf, buffer.len // (ROW_SIZE * sizeof(uint64_t))
        PyBuffer_Release(&buffer)
        for i in range(self.size):
            self.has_tags |= self.rows[i * ROW_SIZE + TAG] != 0

    cdef inline void put(self, uint64_t* cell, uint64_t value) noexcept:
        if value != 0 and (self.overwrite or cell[0] == 0):
            cell[0] = value

    def write(self, Py_ssize_t i, word, Labels labels not None, lemma):
        """Give token `i`, whose text is `word`, its labels and lemma."""
        self.write_row(i, word, labels, lemma)

    cdef int write_row(self, Py_ssize_t i, word, Labels labels, lemma) except -1:
        if not 0 <= i < self.size:
            raise IndexError(f"The Doc has no token {i}.")
        if labels not in self.added:
            # The table of features outlives a memory zone, and so must the labels.
            self.add_string(labels.tag, allow_transient=False)
            self.add_string(labels.morph, allow_transient=False)
            self.added.add(labels)
        cdef uint64_t* row = self.rows + i * ROW_SIZE
        self.put(row + TAG, labels.tag_id)
        self.put(row + POS, labels.pos_id)
        self.put(row + MORPH, labels.morph_id)
        # A memory zone forgets its strings, so a lemma is added every time.
        self.put(row + LEMMA, row[ORTH] if lemma == word else <uint64_t>self.add_string(lemma))
        return 0

    def predict(self, Predictions predictions not None, indices, list words, tags, categories):
        """Write what is predicted for each word of a sentence."""
        cdef Py_ssize_t k = 0
        cdef tuple own_tags = tuple(tags)
        cdef list own_categories = list(categories)
        if not len(indices) == len(words) == len(own_tags) == len(own_categories):
            raise ValueError("A sentence needs one tag and one category for each word.")
        for i in indices:
            labels, lemma = predictions.get(words[k], own_tags[k], own_categories[k])
            self.write_row(i, words[k], labels, lemma)
            k += 1

    def store(self):
        """Copy the values to the Doc."""
        self.doc.from_array(WRITTEN_COLUMNS, self.array[:, :ORTH])
