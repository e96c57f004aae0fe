"""Axioms about the words of a problem, from WordNet."""

from collections.abc import Iterator, Sequence
from itertools import permutations

from .axioms import Axiom, general
from .expressions import expressions
from .terms import Term, implies, negate
from .wordnet import relation


def lexical_axioms(formulas: Sequence[Term]) -> Iterator[Axiom]:
    found = dict.fromkeys(each for formula in formulas for each in expressions(formula))
    for first, second in permutations(found, 2):
        source = relation(first.word, second.word)
        if source == "antonym":
            yield general(source, implies(first.condition, negate(second.condition)))
        elif source:
            yield general(source, implies(first.condition, second.condition))
