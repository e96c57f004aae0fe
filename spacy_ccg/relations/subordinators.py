"""What a word like *if*, *because* or *without* says about the clause that it opens."""

from enum import Enum, auto

from .structure import Structure


class Opening(Enum):
    CONDITION = auto()  # Both clauses are conditional.
    CONCESSION = auto()  # *Even if*: only its own clause is.
    GIVEN = auto()  # The clause is taken for granted.
    TIME = auto()  # It is taken for granted if it is in the past.
    LIMIT = auto()  # *Before* and *until*, whose clause may never come about.
    PURPOSE = auto()
    ABSENCE = auto()
    PRETENCE = auto()


_PHRASES = {
    Opening.CONDITION: "if, unless, provided, providing, assuming, supposing, as long as, "
    "so long as, on condition, on the condition, in the event, to the extent",
    Opening.CONCESSION: "even if, whether, in case, no matter, whatever, whoever, whichever, "
    "however, regardless",
    Opening.GIVEN: "because, since, although, though, whereas, despite, given, now that, "
    "in spite, thanks, due, besides, albeit",
    Opening.TIME: "after, when, whenever, while, whilst, once, as, as soon as, upon, where, "
    "wherever",
    Opening.LIMIT: "before, until, till, prior",
    Opening.PURPOSE: "so that, in order, so as, lest",
    Opening.ABSENCE: "without, instead of, rather than, far from, short of",
    Opening.PRETENCE: "as if, as though",
}
_OPENINGS = {
    tuple(phrase.split()): opening
    for opening, phrases in _PHRASES.items()
    for phrase in phrases.split(", ")
}
_LONGEST = max(map(len, _OPENINGS))
WORDS = frozenset(word for phrase in _OPENINGS for word in phrase)
CONDITION_WORDS = frozenset(
    phrase[0] for phrase, opening in _OPENINGS.items() if opening is Opening.CONDITION
)


def opening(s: Structure, i: int) -> Opening | None:
    """The kind of the longest subordinator that word `i` is part of.

    Any word of one like *as long as* may be its head, so the match is on the words around.
    """
    if s.words[i] in WORDS:
        for length in range(_LONGEST, 0, -1):
            for start in range(max(0, i - length + 1), i + 1):
                phrase = tuple(s.words[start : start + length])
                if len(phrase) == length and phrase in _OPENINGS:
                    return _OPENINGS[phrase]
    return None
