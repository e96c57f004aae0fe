# cython: boundscheck=False, wraparound=False
"""Quick answers about a word of ASCII letters. Other text goes to the function `otherwise`."""

cdef enum:
    LONGEST_RUN = 4  # Of one kind of letter, in a shape.
    LONGEST_SHAPED = 99  # spaCy gives longer words no shape.


cdef bint is_letters(str text) except -1:
    cdef Py_UCS4 character
    for character in text:
        if not ("a" <= character <= "z" or "A" <= character <= "Z"):
            return False
    return len(text) > 0


def false_of_letters(otherwise, text, /):
    if type(text) is str and is_letters(text):
        return False
    return otherwise(text)


def listed_of_letters(frozenset listed, otherwise, text, /):
    if type(text) is str and is_letters(text):
        return text.lower() in listed
    return otherwise(text)


def shape_of_letters(otherwise, text, /):
    """As `token.shape_`: `Xxxxx` for `London`."""
    cdef char[LONGEST_SHAPED] shape
    cdef char kind, last = 0
    cdef int size = 0, run = 0
    cdef Py_UCS4 character
    if type(text) is not str or len(text) > LONGEST_SHAPED or not is_letters(text):
        return otherwise(text)
    for character in <str>text:
        kind = b"X" if character <= "Z" else b"x"
        run = run + 1 if kind == last else 1
        last = kind
        if run <= LONGEST_RUN:
            shape[size] = kind
            size += 1
    return shape[:size].decode("ascii")
