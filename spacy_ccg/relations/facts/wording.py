"""The facts of predicates. None may read as more than the text says."""

from collections.abc import Iterator

from .. import words
from ..predicates import Filler, Frame
from ..slots import is_verb
from ..statements import Extent, Statement
from ..status import Stance, Stances
from ..structure import Structure
from .clauses import Clause, clauses_of
from .extents import Trimmer, holds_of_each, with_marker
from .ranking import Ranker
from .vocabulary import CONNECTIVES, DENYING

# A clause after one of these is a remark of its own, which the main clause does not rest on.
_LOOSE = frozenset(["although", "though", "while", "whilst", "whereas", "as"])
# *If Ana buys tea and rum* sets no condition on tea alone.
_DISTRIBUTING = ("asserted", "reported", "modal", "command")
_LAST = 1 << 20  # More than any sentence has words.


def clause_facts(
    s: Structure, frames: list[Frame], stances: Stances, trimmer: Trimmer
) -> Iterator[Statement]:
    governed = {filler.word for frame in frames for filler in frame.arguments}
    ranker = Ranker(s)
    for clause in clauses_of(s, frames, trimmer):
        frame = clause.frame
        stance = stances.of(frame.word)
        if not _can_stand(s, clause, stance, is_governed=frame.word in governed):
            continue
        relation = (*sorted(set(clause.relation)), *_stranded(s, clause))
        for objects in _objects(s, clause, stance, trimmer):
            if stance.positive or _shows_denial(s, clause, objects):
                probability = ranker.probability(clause, objects)
                yield Statement(
                    frame.word, clause.subject, relation, objects, frame, stance, probability
                )


def _can_stand(s: Structure, clause: Clause, stance: Stance, *, is_governed: bool) -> bool:
    """Whether it reads as a sentence. One that does not is a part of its governor's fact."""
    if not (clause.frame.auxiliaries or is_verb(s.categories[clause.frame.word])):
        return False
    if clause.subject is None:
        is_stated = clause.is_finite and bool(clause.arguments or clause.others)
        return is_stated or stance.status == "command"
    if clause.is_finite or stance.status == "asserted":
        return True
    # *Bo | stealing | it* would read as true, where he is only accused of it.
    return not is_governed and s.categories[min(clause.relation)].feature not in ("b", "to")


def _stranded(s: Structure, clause: Clause) -> Iterator[int]:
    """Prepositions that are apart from their nouns, as in *the house that she lived in*."""
    for conjuncts in clause.arguments:
        marker = conjuncts[0].marker
        if marker is None or marker < conjuncts[-1].end or marker in clause.relation:
            continue
        if conjuncts[0].role == "oblique" and s.words[marker] not in words.WH_WORDS:
            yield marker


def _objects(
    s: Structure, clause: Clause, stance: Stance, trimmer: Trimmer
) -> Iterator[tuple[Extent, ...]]:
    """Those of each fact. There are several facts where the direct object is a list."""
    frame = clause.frame
    placed = [(_place(extent[0], frame), extent) for extent in clause.others]
    listed: list[Filler] = []
    may_split = stance.positive and stance.status in _DISTRIBUTING
    for conjuncts in clause.arguments:
        first = conjuncts[0]
        if _is_remark(s, first):
            continue
        is_list = len(conjuncts) > 1 and first.role == "object"
        if is_list and may_split and not listed and holds_of_each(s, conjuncts):
            listed = conjuncts
            continue
        extent = with_marker(s, trimmer.extent(conjuncts, frame.word), first.marker, frame.word)
        placed.append((_place_of(first, frame), extent))
    if not listed:
        yield _in_order(placed)
    for item in listed:
        yield _in_order([*placed, (_place_of(item, frame), trimmer.extent([item], frame.word))])


def _is_remark(s: Structure, filler: Filler) -> bool:
    if filler.role != "oblique" or filler.marker is None:
        return False
    if " ".join(s.words[filler.marker : filler.end]) in CONNECTIVES:
        return True
    category = s.categories[filler.marker]
    return s.words[filler.marker] in _LOOSE and category.text.endswith("/S[dcl]")


def _place(start: int, frame: Frame) -> int:
    """Objects come in the text's order, but what opens the sentence goes last."""
    return start if start >= frame.start else start + _LAST


def _place_of(filler: Filler, frame: Frame) -> int:
    """An extracted object goes back to its verb, and the noun of a stranded preposition too."""
    is_stranded = filler.marker is not None and filler.marker > frame.word > filler.word
    if filler.word < frame.word and (filler.role != "oblique" or is_stranded):
        return frame.word
    return _place(filler.start, frame)


def _in_order(placed: list[tuple[int, Extent]]) -> tuple[Extent, ...]:
    """Without those that lie inside the one before."""
    objects: list[Extent] = []
    for _, (start, end) in sorted(placed):
        if not (objects and objects[-1][0] <= start and end <= objects[-1][1]):
            objects.append((start, end))
    return tuple(objects)


def _shows_denial(s: Structure, clause: Clause, objects: tuple[Extent, ...]) -> bool:
    """Whether the fact's own words say that it is not so."""
    own = [s.words[i] for i in clause.relation]
    for start, end in (clause.subject, *objects) if clause.subject else objects:
        own += s.words[start:end]
    return clause.has_governor or not DENYING.isdisjoint(own)
