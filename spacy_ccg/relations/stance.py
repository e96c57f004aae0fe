"""How far a writer stands behind a clause, and what embedding the clause does to that."""

from typing import Literal, NamedTuple, get_args

from .word_classes import WordClass

# From the firmest to the weakest. A clause that is under two of them has the later one.
Status = Literal["asserted", "reported", "modal", "conditional", "command", "question", "mentioned"]
Extent = tuple[int, int]  # The start and end of a phrase, as word indices.

_RANKS = {status: rank for rank, status in enumerate(get_args(Status))}


class Stance(NamedTuple):
    status: Status
    positive: bool
    source: Extent | None  # Who says or thinks so.

    @property
    def stands(self) -> bool:
        """Whether the writer, or someone whom they report, is committed to it."""
        return self.status in ("asserted", "reported")

    def under(self, status: Status) -> "Stance":
        is_weaker = _RANKS[status] > _RANKS[self.status]
        return Stance(status, self.positive, self.source) if is_weaker else self

    def held_by(self, source: Extent | None) -> "Stance":
        """Nobody holds what they only may have said."""
        return Stance("reported", self.positive, source) if self.stands else self

    def flipped(self) -> "Stance":
        return Stance(self.status, not self.positive, self.source)

    def affirmed(self) -> "Stance":
        """For a clause that the negation of the one above does not reach."""
        return self if self.positive else self.flipped()

    def mentioned(self) -> "Stance":
        return Stance("mentioned", True, self.source)


ASSERTED = Stance("asserted", True, None)


def embedded(kind: WordClass, outer: Stance, *, holder: Extent | None, is_past: bool) -> Stance:
    """The stance of a clause, from the class and the stance of the word that takes it.

    `holder` is that word's subject. A factive's clause escapes `outer` where it is presupposed,
    which the caller decides.
    """
    match kind:
        case WordClass.FACTIVE:
            return outer.affirmed()
        case WordClass.IMPLICATIVE:
            return outer
        case WordClass.FAILING:
            return outer.flipped()
        case WordClass.CAUSING if outer.positive:
            return outer
        case WordClass.PREVENTING if outer.positive:
            return outer.flipped()
        case WordClass.HESITATING:
            return outer.under("modal") if outer.positive else outer.flipped()
        case WordClass.ENABLING | WordClass.UNABLE:
            able = outer if kind is WordClass.ENABLING else outer.flipped()
            return able if is_past else able.under("modal")
        case WordClass.REPORTING if outer.positive:
            return outer.held_by(holder)
        case WordClass.BELIEVING:
            return outer.held_by(holder)
        case WordClass.SEEMING:
            return outer.held_by(outer.source)
        case WordClass.DENYING if outer.positive:
            return outer.flipped().held_by(holder)
        case WordClass.DOUBTING if not outer.positive:
            return outer.flipped().held_by(holder) if holder else outer.flipped()
        case WordClass.WISHING:
            return outer.under("modal")
        case WordClass.FORBIDDING:
            return outer.flipped().under("modal")
        case WordClass.ORDERING if outer.positive:
            return Stance("command", True, holder) if outer.stands else outer
        case WordClass.ASKING:
            return outer.affirmed().under("question")
    return outer.mentioned()
