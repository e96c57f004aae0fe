"""Meaning postulates: what holds of numbers and comparisons, whatever a text says."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, permutations
from typing import NamedTuple

from .reader import read
from .terms import Atom, Binder, Connective, Symbol, Term, Variable, map_children, subterms
from .tidy import tidy

# In these, `first` and `second` stand for adjectives.
_SCALE = [
    "all x y.(first_more(x,y) -> -first_more(y,x))",
    "all x y z.(first_more(x,z) -> (first_more(x,y) | first_more(y,z)))",
    "all x y.(first_as(x,y) <-> -first_more(y,x))",
    "all x y.((first_a(x) & -first_a(y)) -> first_more(x,y))",
]
_OPPOSITES = [
    "all x y.(first_more(x,y) <-> second_more(y,x))",
    "all x y.((second_a(x) & -second_a(y)) -> first_more(y,x))",
]


class Postulate(NamedTuple):
    source: str  # "number" or "comparison".
    term: Term


def postulates(
    formulas: Sequence[Term], are_opposite: Callable[[str, str], bool]
) -> Iterator[Postulate]:
    """Those that bear on some formulas. `are_opposite` tells if two adjectives are antonyms."""
    atoms = [part for formula in formulas for part in subterms(formula) if isinstance(part, Atom)]
    for embedded in False, True:
        own = [atom for atom in atoms if atom.predicate.embedded == embedded]
        for source, terms in ("number", _numbers(own)), ("comparison", _scales(own, are_opposite)):
            for term in terms:
                yield Postulate(source, in_every_situation(term) if embedded else term)


def _numbers(atoms: Sequence[Atom]) -> Iterator[Term]:
    """Anything is at least one thing, and five things are at least three."""
    counts = [atom.arguments[-1] for atom in atoms if atom.predicate.lemma == "at_least"]
    numbers = {int(n.lemma) for n in counts if isinstance(n, Symbol) and n.kind == "number"}
    for number in sorted(numbers & {0, 1}):
        yield read(f"all x.at_least(x,{number})")
    if any(atom.predicate.lemma == "more_than" for atom in atoms):
        for number in sorted(numbers):
            yield read(f"all x.(more_than(x,{number}) -> at_least(x,{number + 1}))")
        numbers |= {number + 1 for number in numbers}
    for fewer, more in pairwise(sorted(numbers - {0, 1})):
        yield read(f"all x.(at_least(x,{more}) -> at_least(x,{fewer}))")


def _scales(atoms: Sequence[Atom], are_opposite: Callable[[str, str], bool]) -> Iterator[Term]:
    """An adjective orders all things, and holds from some point up. Its antonym reverses it."""
    symbols = {atom.predicate for atom in atoms}
    compared = {symbol.lemma for symbol in symbols if symbol.kind in ("comparative", "equative")}
    adjectives = compared | {symbol.lemma for symbol in symbols if symbol.kind == "adjective"}
    for adjective in sorted(compared):
        yield from (_fill(read(schema), {"first": adjective}) for schema in _SCALE)
    for first, second in permutations(sorted(adjectives), 2):
        if first in compared and are_opposite(first, second):
            lemmas = {"first": first, "second": second}
            yield from (_fill(read(schema), lemmas) for schema in _OPPOSITES)


def _fill(schema: Term, lemmas: dict[str, str]) -> Term:
    if isinstance(schema, Atom):
        predicate = schema.predicate
        return Atom(replace(predicate, lemma=lemmas[predicate.lemma]), schema.arguments)
    return map_children(lambda part: _fill(part, lemmas), schema)


def in_every_situation(term: Term) -> Term:
    situation = Variable("w")
    return tidy(Binder("all", situation, Connective("within", (situation, term))))
