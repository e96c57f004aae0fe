"""What a proof may assume besides the premises."""

from typing import NamedTuple

from .formula import Formula
from .notation import write
from .reader import read
from .terms import Binder, Term, Variable, free_variables, is_first_order


class Axiom(NamedTuple):
    source: str  # Such as "hypernym" or "user".
    term: Term
    is_certain: bool = True  # If not, it gives way to a text that contradicts it.
    only_denies: bool = False  # It may help to prove "no", but not "yes".

    def __str__(self) -> str:
        return write(self.term)


def user_axiom(axiom: str | Formula) -> Axiom:
    if not isinstance(axiom, str | Formula):
        raise TypeError(f"An axiom must be a string or a Formula, not {type(axiom).__name__}.")
    term = read(axiom) if isinstance(axiom, str) else axiom.term
    try:
        if not is_first_order(term):
            raise ValueError(f"the axiom '{axiom}' is not a first-order formula")
        if free := sorted(variable.name for variable in free_variables(term)):
            raise ValueError(
                f"nothing binds {free[0]} in the axiom '{axiom}'. "
                f"Put brackets around a quantifier's scope, as in all {free[0]}.(... -> ...)"
            )
    except RecursionError:
        raise ValueError("the axiom is nested too deeply") from None
    return Axiom("user", term)


def general(source: str, term: Term) -> Axiom:
    """An uncertain axiom, which says that the term holds for all values of its free variables."""
    for name in sorted((variable.name for variable in free_variables(term)), reverse=True):
        term = Binder("all", Variable(name), term)
    return Axiom(source, term, is_certain=False)
