"""What a word like *if*, *because* or *without* says about the clause that it opens."""

from enum import Enum, auto

from .graph import places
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
    "considering, in spite, thanks for, thanks to, due, besides, albeit",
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
_LONGEST_FIRST = sorted(_OPENINGS, key=len, reverse=True)
# The phrases that each word is in, with its place in them.
_PLACES = {
    word: [
        (phrase, place) for phrase in _LONGEST_FIRST for place, w in enumerate(phrase) if w == word
    ]
    for word in {word for phrase in _OPENINGS for word in phrase}
}
_CONDITIONS = [phrase for phrase, opening in _OPENINGS.items() if opening is Opening.CONDITION]
_CONDITION_STARTS = frozenset(phrase[0] for phrase in _CONDITIONS)
# Most sentences have an *in* or a *to*, but few have the longest word of such a phrase.
_CONDITION_CUES = frozenset(max(phrase, key=len) for phrase in _CONDITIONS)


def opening(s: Structure, i: int) -> Opening | None:
    """The kind of the subordinator that word `i` is part of."""
    phrase = _phrase_at(s, i)
    return _OPENINGS[phrase] if phrase else None


def conditions(s: Structure) -> list[tuple[int, int]]:
    """The first and last word of each subordinator like *if* or *as long as*."""
    if _CONDITION_CUES.isdisjoint(s.words):
        return []
    found = []
    for i in places(s.words, _CONDITION_STARTS):
        phrase = _phrase_at(s, i)
        if phrase in _CONDITIONS and tuple(s.words[i : i + len(phrase)]) == phrase:
            found.append((i, i + len(phrase) - 1))
    return found


def _phrase_at(s: Structure, i: int) -> tuple[str, ...] | None:
    """The longest. Any word of it may be its head, so the match is on the words around."""
    for phrase, place in _PLACES.get(s.words[i], ()):
        if place <= i and tuple(s.words[i - place : i - place + len(phrase)]) == phrase:
            return phrase
    return None
