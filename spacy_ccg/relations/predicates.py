"""Who did what to whom: a frame for each content verb and predicative adjective or noun."""

from dataclasses import dataclass

from ..grammar.analysis import Analysis
from .arguments import Arguments, Filler, Role
from .groups import Group, Groups, modal_of, particle_and_adverbs
from .negation import Negation
from .phrases import phrase, trim
from .slots import Kind
from .structure import Structure

__all__ = ["Filler", "Frame", "Role", "frames", "frames_of"]


@dataclass(slots=True)
class Frame:
    """A predicate, over word indices."""

    word: int
    negated: bool
    passive: bool
    arguments: tuple[Filler, ...]
    lemma: str  # With its particle.
    start: int  # The phrase of a noun or adjective. That of a verb runs to an adjacent particle.
    end: int
    modal: int | None
    particle: int | None
    adverbs: tuple[int, ...]  # Their head words. *Not* is none, but *never* is one.
    auxiliaries: tuple[int, ...]  # In the text's order, with the modal, a copula and *to*.


def frames(analysis: Analysis) -> list[Frame]:
    return frames_of(Structure(analysis))


def frames_of(structure: Structure) -> list[Frame]:
    """The frames of a sentence, in the order of their words."""
    groups, negation = Groups(structure), Negation(structure)
    found = []
    for i in groups.candidates():
        if frame := _frame(groups, negation, i):
            found.append(frame)
    return found


def _frame(groups: Groups, negation: Negation, i: int) -> Frame | None:
    s = groups.s
    use, group, lemma = s.usages[i], groups.group(i), s.lemma(i)
    arguments = Arguments(groups, i, group, lemma)
    if not (
        use.is_verb or len(group) > 1 or arguments.found["subject"] or s.filled(i, Kind.SUBJECT)
    ):
        return None  # *More* in *more than ten* has an adjective's category.
    fillers = arguments.fillers(negation)
    negated = bool(negation.words) and _is_negated(negation, i, group, fillers)
    auxiliaries = tuple(sorted(group.keys() - {i})) if len(group) > 1 else ()
    particle, adverbs = particle_and_adverbs(s, i, group)
    if use.is_verb:
        start, end = i, i + 2 if particle == i + 1 else i + 1
    else:
        start, end = phrase(s, i, -1, None)
        if arguments.phrase_end:
            start, end = trim(s, start, min(end, arguments.phrase_end))
    if particle is not None:
        lemma = f"{lemma} {s.words[particle]}"
    passive = use.category.feature == "pss"
    modal = modal_of(s, auxiliaries) if auxiliaries else None
    return Frame(
        i, negated, passive, fillers, lemma, start, end, modal, particle, adverbs, auxiliaries
    )


def _is_negated(negation: Negation, i: int, group: Group, fillers: tuple[Filler, ...]) -> bool:
    return not negation.words.isdisjoint(group) or any(
        negation.spreads(filler.word, i) for filler in fillers
    )
