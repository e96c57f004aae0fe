# cython: language_level=3
"""What the network sees of a word's spelling. A change here needs a new model format."""

from libc.stdint cimport int64_t, uint32_t

import re
import unicodedata

import numpy as np

from ...grammar.quotes import EDITORS_MARKS, FOOTNOTE_MARK

cdef enum:
    HASHES = 7

FEATURES = HASHES  # How many hashes `spell` gives.

cdef dict PLAIN = str.maketrans(
    {
        **dict.fromkeys("‘’‚′ʼ`", "'"),
        **dict.fromkeys("“”„«»″", '"'),
        **dict.fromkeys("‐‑−", "-"),
        **dict.fromkeys("–—―", "--"),
        **dict.fromkeys("123456789", "0"),
        "…": "...",
    }
)

cdef object FOOTNOTE = re.compile(
    "|".join([FOOTNOTE_MARK, "[⁰¹²³⁴-⁹]+", *map(re.escape, EDITORS_MARKS)])
)
cdef object BRACKET_SUFFIX = re.compile(r"\w+(?:\(\w{1,4}\))+")
cdef object SPLIT_CLITIC = re.compile(r"n ?' ?t|' (?:s|d|m|ve|ll)")

cdef enum:
    SHAPE_LENGTH = 24
    LONGEST_RUN = 4

# The hash is zlib's CRC-32 of the UTF-8 text. It is computed here, from this table, because a
# call to zlib would take longer than the few bytes of a word do.
cdef uint32_t[256] CRC
cdef uint32_t byte, value
for byte in range(256):
    value = byte
    for _ in range(8):
        value = value >> 1 ^ (0xEDB88320U if value & 1 else 0)
    CRC[byte] = value


cdef uint32_t add_character(uint32_t crc, Py_UCS4 character) except? 0:
    cdef unsigned char unit
    if character < 128:
        return CRC[(crc ^ <uint32_t>character) & 255] ^ crc >> 8
    for unit in <bytes>chr(character).encode():
        crc = CRC[(crc ^ unit) & 255] ^ crc >> 8
    return crc


cdef uint32_t affix_hash(str key, Py_ssize_t start, Py_ssize_t end, uint32_t kind) except? 0:
    """The hash of `key[start:end]`. `kind` seeds it, so a prefix and a like suffix differ."""
    cdef uint32_t crc = ~kind
    cdef Py_ssize_t i
    for i in range(max(start, 0), min(end, len(key))):
        crc = add_character(crc, key[i])
    return ~crc


cdef uint32_t shape_hash(str text) except? 0:
    """The hash of a word's shape, such as `Xxxxx` for `London`. Long runs are cut short."""
    cdef uint32_t crc = 0xFFFFFFFFU
    cdef Py_UCS4 shape, last = 0
    cdef int run = 0
    for shape in text[:SHAPE_LENGTH]:
        if shape.isupper():
            shape = "X"
        elif shape.isalpha():
            shape = "x"
        run = run + 1 if shape == last else 1
        last = shape
        if run <= LONGEST_RUN:
            crc = add_character(crc, shape)
    return ~crc


def normalize(str text):
    """A word's key in the table: lower case, plain punctuation, and 0 for every digit."""
    return plain(text).lower()


cpdef str plain(str text):
    """The text with composed accents, ASCII quotes and dashes, and 0 for every digit.

    Tokens that treebanks hardly have are spelled like ones that they do: `[3]` as a closing
    bracket, `owner(s)` as `owners`, and `n 't` as `n't`.
    """
    if text.isascii() and text.isalpha():
        return text
    if FOOTNOTE.fullmatch(text):
        return "]"
    text = unicodedata.normalize("NFC", text).translate(PLAIN).replace("''", '"')
    if text.endswith(")") and BRACKET_SUFFIX.fullmatch(text):
        return text.replace("(", "").replace(")", "")
    if " " in text and SPLIT_CLITIC.fullmatch(text):
        return text.replace(" ", "")
    return text


cdef str spell_into(str text, uint32_t* hashes):
    text = plain(text)
    cdef str key = text.lower()
    cdef Py_ssize_t n = len(key)
    hashes[0] = shape_hash(text)
    hashes[1] = affix_hash(key, 0, 2, 1)
    hashes[2] = affix_hash(key, 0, 3, 2)
    hashes[3] = affix_hash(key, n - 1, n, 3)
    hashes[4] = affix_hash(key, n - 2, n, 4)
    hashes[5] = affix_hash(key, n - 3, n, 5)
    hashes[6] = affix_hash(key, n - 4, n, 6)
    return key


def spell(str text not None):
    """A word's key, and hashes of its shape, prefixes and suffixes."""
    cdef uint32_t[HASHES] hashes
    key = spell_into(text, hashes)
    return key, tuple([hashes[k] for k in range(HASHES)])


def look_up(list texts not None, dict rows not None, uint32_t affix_rows):
    """Each word's row in the word table, or 0, and the rows of its hashes in the affix table."""
    words, affixes = np.empty(len(texts), np.int64), np.empty((len(texts), HASHES), np.int64)
    cdef int64_t[::1] word_view = words
    cdef int64_t[:, ::1] affix_view = affixes
    cdef uint32_t[HASHES] hashes
    cdef Py_ssize_t i, k
    for i in range(len(texts)):
        word_view[i] = rows.get(spell_into(texts[i], hashes), 0)
        for k in range(HASHES):
            affix_view[i, k] = hashes[k] % affix_rows
    return words, affixes
