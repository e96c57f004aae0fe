"""The content words behind prepositions, complementizers, auxiliaries and determiners."""

from dataclasses import dataclass

from . import words
from .groups import Groups
from .slots import Kind
from .structure import Structure


@dataclass(slots=True)
class Reached:
    """A content word, found by following dependencies through function words."""

    word: int
    top: int  # The word that heads its phrase, which may be an auxiliary.
    marker: int | None
    probability: float  # The lowest among the dependencies that were followed.
    extent: tuple[int, int] | None = None  # Its phrase, where the derivation does not show it.


# The first four fields of a `Reached`, and whether `top` is settled.
_Pending = tuple[int, int, int | None, float, bool]


def follow(groups: Groups, start: int, taker: int, probability: float) -> list[Reached]:
    """The content words of the phrase that `start` heads and `taker` takes."""
    s = groups.s
    if not s.usages[start].may_lead_on:
        return [Reached(start, start, None, probability)]
    found = []
    stack: list[_Pending] = [(start, start, None, probability, False)]
    seen = {start}
    while stack:
        i, top, marker, least, is_inside = stack.pop()
        use = s.usages[i]
        if use.is_marker:
            below = s.complements(i)
            if not is_inside:
                # *Whether* stays in the phrase of *depends on whether it rains*.
                is_inside = use.takes_small_clause or (marker is not None and use.word == "whether")
                if marker is None or _gives_way(s, marker):
                    marker = _opener(s, i)
        elif use.is_question_word and not s.asks_about(i, taker):
            below, is_inside = s.complements(i), True
        elif i in groups.supported:
            below, is_inside = groups.supported[i], True
        elif use.is_heading_determiner and not s.asks_about(i, taker):
            below, is_inside = s.filled(i, Kind.NOUN), True
        else:
            found.append(Reached(i, top, marker, least))
            continue
        for dep in below:
            if (word := dep.argument) not in seen:
                seen.add(word)
                lowest = min(least, dep.probability)
                stack.append((word, top if is_inside else word, marker, lowest, is_inside))
    return found


def _gives_way(s: Structure, marker: int) -> bool:
    """Of *up to* the second word is the marker, and of *compared to* and *out of* the first."""
    word = s.words[marker]
    return word in words.PARTICLES and word != "out" and bool(s.takes(marker, Kind.PREPOSITIONAL))


def _opener(s: Structure, i: int) -> int:
    """The first word of a preposition like *because of*, where that modifies the second."""
    for dep in s.modifiers[i]:
        if dep.head == i - 1 and s.words[i - 1] in words.PREPOSITION_OPENERS:
            return i - 1
    return i
