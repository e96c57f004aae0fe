"""The logical form of a sentence."""

from dataclasses import dataclass

from . import smtlib, tptp
from .notation import write
from .terms import Term


@dataclass(frozen=True, repr=False)
class Formula:
    """A closed first-order formula. `str()` gives it in NLTK's syntax.

    `is_complete` is false if it is only the conjunction of a parse's fragments, or if a part was
    too large to work out. Bound variables have names such as `x1`, `e2` and `w1`.
    """

    term: Term
    is_complete: bool = True

    def __str__(self) -> str:
        return write(self.term)

    def tptp(self, name: str = "sentence", role: str = "axiom") -> str:
        """A TPTP statement, `fof(name, role, ...).` The role of a goal is "conjecture"."""
        return tptp.statement(self.term, name, role)

    def smtlib(self) -> str:
        """An SMT-LIB script that declares the formula's symbols and asserts it."""
        return smtlib.script(self.term)

    def __repr__(self) -> str:
        return f"Formula({str(self)!r}{'' if self.is_complete else ', is_complete=False'})"
