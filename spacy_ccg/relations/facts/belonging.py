"""The facts of possessives and places: *Bo's boat* and *the mill in Leeds*.

Only things count. *Bo's death* is nothing that he has, and *the rise in Japan* is not in a place.
"""

from .. import words
from ..graph import places
from ..phrases import phrase
from ..slots import Kind
from ..statements import Statement
from ..status import Stances
from ..structure import Structure
from . import ranking
from .extents import Trimmer
from .nouns import is_name, is_plural, is_thing
from .vocabulary import NOT_OWNED

_LOCATING = frozenset(["in", "at", "near"])
_CUES = _LOCATING | {"'s", "'"}
_NOT_OWNERS = words.TIMES | {"one", "world", "decade", "century", "quarter", "season"}


def belongings(s: Structure, stances: Stances, trimmer: Trimmer) -> list[Statement]:
    facts = []
    for i in places(s.words, _CUES):
        read = _place if s.words[i] in _LOCATING else _possession
        if found := read(s, i, stances, trimmer):
            facts.append(found)
    return facts


def _possession(s: Structure, mark: int, stances: Stances, trimmer: Trimmer) -> Statement | None:
    owners, owned = s.filled(mark, Kind.OBJECT), s.filled(mark, Kind.DETERMINED)
    if len(owners) != 1 or len(owned) != 1 or not s.is_possessive(mark):
        return None
    owner, thing = owners[0].argument, owned[0].argument
    start, _ = phrase(s, owner, mark, None)
    if s.words[owner] in _NOT_OWNERS or not (is_name(s, owner) or s.words[start] == "the"):
        return None
    modifiers = s.words[mark + 1 : thing]
    if not NOT_OWNED.isdisjoint(s.words[mark + 1 : thing + 1]) or any(
        word.endswith("est") for word in modifiers
    ):
        return None
    if thing <= mark or not is_thing(s, thing):
        return None
    verb = "have" if is_plural(s, owner) else "has"
    objects = ((mark + 1, thing + 1),)
    stance = stances.at(thing)
    return Statement(thing, (start, mark), (), objects, None, stance, ranking.POSSESSION, verb)


def _place(s: Structure, preposition: int, stances: Stances, trimmer: Trimmer) -> Statement | None:
    host = preposition - 1
    if host < 0 or s.categories[host].base == "S":
        return None
    hosts, nouns = s.filled(preposition, Kind.MODIFIED), s.filled(preposition, Kind.OBJECT)
    if len(hosts) != 1 or len(nouns) != 1 or hosts[0].argument != host:
        return None
    if not is_name(s, place := nouns[0].argument):
        return None
    start, _ = phrase(s, host, preposition, None)
    is_specific = is_name(s, host) or s.words[start] == "the"
    if not (is_specific and (is_name(s, host) or is_thing(s, host))):
        return None
    _, end = trimmer.trim(place, *phrase(s, place, host, preposition))
    verb = "are" if is_plural(s, host) else "is"
    subject, objects = (start, preposition), ((preposition, end),)
    return Statement(place, subject, (), objects, None, stances.at(host), ranking.PLACE, verb)
