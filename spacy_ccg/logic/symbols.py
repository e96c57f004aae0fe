"""The symbols of a formula, and their names in ASCII, which provers need."""

import re
from collections.abc import Iterable

from .notation import spell
from .terms import EQUALS, Atom, Symbol, Term, subterms


def signature(terms: Iterable[Term]) -> list[tuple[Symbol, int | None]]:
    """Each predicate with its number of arguments and each constant with None, in order of use."""
    found: dict[tuple[Symbol, int | None], None] = {}
    for term in terms:
        for part in subterms(term):
            if isinstance(part, Symbol):
                found[part, None] = None
            elif isinstance(part, Atom) and part.predicate != EQUALS:
                found[part.predicate, len(part.arguments)] = None
    return list(found)


def ascii_name(symbol: Symbol) -> str:
    """The printed name, with `__HEX_` for letters beyond ASCII as it has for punctuation."""
    return re.sub(r"[^A-Za-z0-9_]", lambda found: f"__{ord(found[0]):x}_", spell(symbol))
