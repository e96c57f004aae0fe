# cython: boundscheck=False, wraparound=False
"""Quick answers for the tokenizer and the vocabulary, mostly about words of ASCII letters.

Where a function has none, it asks the general one that it is given.
"""

cdef enum:
    LONGEST_RUN = 4  # Of one kind of letter, in a shape.
    LONGEST_SHAPED = 99  # spaCy gives longer words no shape.


cdef inline bint is_small(Py_UCS4 character) noexcept:
    return "a" <= character <= "z"


cdef inline bint is_capital(Py_UCS4 character) noexcept:
    return "A" <= character <= "Z"


cdef Py_ssize_t leading_letters(str text) except -1:
    cdef Py_ssize_t count = 0
    cdef Py_UCS4 character
    for character in text:
        if not (is_small(character) or is_capital(character)):
            break
        count += 1
    return count


cdef bint is_letters(text) except -1:
    return type(text) is str and 0 < leading_letters(text) == len(<str>text)


# The attributes of a word.

def false_of_letters(otherwise, text, /):
    return False if is_letters(text) else otherwise(text)


def listed_of_letters(frozenset listed, otherwise, text, /):
    return text.lower() in listed if is_letters(text) else otherwise(text)


def shape_of_letters(otherwise, text, /):
    """As `token.shape_`: `Xxxxx` for `London`."""
    cdef char[LONGEST_SHAPED] shape
    cdef char kind, last = 0
    cdef int size = 0, run = 0
    cdef Py_UCS4 character
    if not is_letters(text) or len(text) > LONGEST_SHAPED:
        return otherwise(text)
    for character in <str>text:
        kind = b"X" if is_capital(character) else b"x"
        run = run + 1 if kind == last else 1
        last = kind
        if run <= LONGEST_RUN:
            shape[size] = kind
            size += 1
    return shape[:size].decode("ascii")


def listed_in_lower_case(listed, text, /):
    return text.lower() in listed


def looked_up_or_lower_case(table, text, /):
    return table[text] if text in table else text.lower()


def constant(value, text, /):
    return value


# The methods of the tokenizer's patterns. Each suits a pattern that cannot match where it skips.

def search_unless_word(search, text, /):
    """Skip a text that starts with a small letter, or with a capital and then one."""
    cdef str word
    if type(text) is str and len(word := text) > 1:
        if is_small(word[0]) or (is_capital(word[0]) and is_small(word[1])):
            return None
    return search(text)


def search_after_letters(search, text, /):
    """Skip the letters that the text starts with. A lookbehind still sees them."""
    cdef Py_ssize_t start = leading_letters(text) if type(text) is str else 0
    return None if start == len(text) else search(text, start)


def finditer_after_letters(finditer, text, /):
    cdef Py_ssize_t start = leading_letters(text) if type(text) is str else 0
    return iter(()) if start == len(text) else finditer(text, start)


def match_if_long(Py_ssize_t shortest, match, text, /):
    return match(text) if len(text) >= shortest else None


def match_if_dotted(match, text, /):
    return match(text) if "." in text else None
