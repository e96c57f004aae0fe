"""Noun phrases that say when or how much, with no preposition."""

from . import words
from .structure import Structure


def is_bare_adjunct(s: Structure, word: int, top: int) -> bool:
    """Whether a modifier is a noun phrase, as *today*, *this quarter* and *five points* are."""
    if s.words[word] in words.TIMES:
        return True
    is_noun = s.pos[word] in ("NN", "NNS", "") or s.words[word] == "%"
    is_determined = top != word or (
        word > 0 and (s.words[word - 1] in words.DEICTICS or s.pos[word - 1] == "CD")
    )
    return (is_noun and is_determined) or is_date(s, word)


def is_date(s: Structure, i: int) -> bool:
    """*25 March 1961* or *March 25*, by whichever word heads it."""
    if s.words[i] in words.MONTHS:
        near = s.words[max(0, i - 1) : i + 2]
        return any(word[:1].isdigit() or word in words.DEICTICS for word in near)
    return i > 0 and s.words[i - 1] in words.MONTHS and s.words[i][:1].isdigit()


def time_start(s: Structure, i: int, *, loosely: bool = False) -> int | None:
    """Where the time that word `i` heads begins, if it can stand without a preposition."""
    word = s.words[i]
    before = s.words[i - 1] if i else ""
    if word in words.DAYS:
        return i - (before in words.DEICTICS)
    if word in words.PERIODS or (loosely and word in words.LOOSE_PERIODS):
        is_placed = before in words.DEICTICS or (
            before in words.DAYS and word in words.PARTS_OF_DAY
        )
        # *The last year* is any year, and may be an object.
        is_determined = i > 1 and s.words[i - 2] in ("the", "a", "his", "her", "its", "their")
        return i - 1 if is_placed and not is_determined else None
    if is_date(s, i):
        month = i if word in words.MONTHS else i - 1
        return month - (month > 0 and s.words[month - 1][:1].isdigit() or before in words.DEICTICS)
    return None
