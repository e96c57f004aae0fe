"""The logical form of a sentence."""

from dataclasses import dataclass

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

    def __repr__(self) -> str:
        return f"Formula({str(self)!r}{'' if self.is_complete else ', is_complete=False'})"
