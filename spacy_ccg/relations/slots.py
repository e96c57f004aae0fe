"""What each slot of a category is for, from the category's shape alone."""

from enum import IntEnum, auto
from functools import lru_cache

from ..grammar.category import BACKWARD, Category
from ..grammar.scheme import ENGLISH

_VERB_FEATURES = frozenset({*ENGLISH.verb_features, "q", "inv"})


class Kind(IntEnum):
    INNER = auto()  # A slot of what a modifier modifies. It makes no dependency.
    MODIFIED = auto()
    DETERMINED = auto()
    SUBJECT = auto()
    OBJECT = auto()
    SECOND_OBJECT = auto()
    NOUN = auto()  # Of a determiner that heads its phrase: *which* firm, *this* year.
    NUMBER = auto()  # Of a currency sign or a month.
    PREPOSITIONAL = auto()
    OPEN = auto()  # A verb or adjective phrase that lacks its subject.
    CLAUSE = auto()  # A clause, perhaps with a gap left by extraction.
    FUNCTOR = auto()  # A modifier, determiner or preposition taken as an argument.
    UNKNOWN = auto()  # An atom that the scheme does not give to arguments.


def is_verb(category: Category) -> bool:
    return not category.is_atomic and category.base == "S" and category.feature in _VERB_FEATURES


@lru_cache(maxsize=1 << 12)
def is_adjective(category: Category) -> bool:
    """A predicative one. An attributive adjective is a modifier."""
    return category.feature == "adj" and Kind.SUBJECT in slot_kinds(category).values()


@lru_cache(maxsize=1 << 12)
def slot_kinds(category: Category) -> dict[int, Kind]:
    """The kind of every slot, in the order in which the category takes its arguments."""
    spine: dict[int, Category] = {}
    rest = category
    while not rest.is_atomic:
        spine[len(rest.arguments)] = rest
        rest = rest.result
    modifies = (k for k, c in spine.items() if ENGLISH.is_modifier(c) or ENGLISH.is_determiner(c))
    modified = next(modifies, 0)
    subject = 0 if modified else _subject_slot(category, spine)
    kinds: dict[int, Kind] = {}
    for slot, functor in spine.items():
        if slot < modified:
            kind = Kind.INNER
        elif slot == modified:
            kind = Kind.DETERMINED if ENGLISH.is_determiner(functor) else Kind.MODIFIED
        else:
            kind = Kind.SUBJECT if slot == subject else _complement_kind(functor.argument)
        second = kind is Kind.OBJECT and Kind.OBJECT in kinds.values()
        kinds[slot] = Kind.SECOND_OBJECT if second else kind
    return kinds


def _subject_slot(category: Category, spine: dict[int, Category]) -> int:
    """The noun phrase on the left or, where a verb is inverted, the first on the right."""
    if category.base != "S":
        return 0
    nominal = [slot for slot, functor in spine.items() if ENGLISH.is_nominal(functor.argument)]
    if on_the_left := [slot for slot in nominal if spine[slot].slash == BACKWARD]:
        return on_the_left[-1]
    return nominal[0] if nominal and is_verb(category) else 0


def _complement_kind(argument: Category) -> Kind:
    if argument.base == "PP" and not ENGLISH.is_modifier(argument):
        return Kind.PREPOSITIONAL
    if ENGLISH.is_nominal(argument):
        if argument.base == "NP":
            return Kind.OBJECT
        return Kind.NUMBER if argument.feature == "num" else Kind.NOUN
    if argument.is_atomic:
        return Kind.CLAUSE if argument.base == "S" else Kind.UNKNOWN
    if argument.base != "S" or Kind.MODIFIED in slot_kinds(argument).values():
        return Kind.FUNCTOR
    return Kind.CLAUSE if argument.feature in ("dcl", "q", "inv") else Kind.OPEN
