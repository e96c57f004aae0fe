"""The facts of predicates. None may read as more than the text says."""

from collections.abc import Iterator
from dataclasses import dataclass

from . import words
from .fact_phrases import Trimmer, coordinated, holds_of_each
from .phrases import phrase
from .predicates import Filler, Frame
from .slots import Kind, is_adjective, is_verb
from .statements import Extent, Statement
from .status import Stance, Stances
from .structure import Structure
from .word_classes import lemmas_of

_FINITE = ("dcl", "q", "inv")
_DENYING = words.NEGATIONS | frozenset(
    "no nobody none nothing nowhere cannot 't t without almost nearly hardly scarcely barely "
    "rarely seldom few little".split()
)


@dataclass(slots=True)
class _Clause:
    """The parts of a fact, while they are gathered."""

    frame: Frame
    subjects: list[Filler]
    subject: Extent | None
    relation: list[int]
    arguments: list[list[Filler]]  # Each is one argument, or the conjuncts of one.
    others: list[Extent]  # Objects that are no arguments: a predicative phrase, or an adverb.
    is_finite: bool
    governor: "_Clause | None" = None
    is_absorbed: bool = False


def clause_facts(
    s: Structure, frames: list[Frame], stances: Stances, trimmer: Trimmer
) -> Iterator[Statement]:
    clauses = {frame.word: _clause(s, frame, trimmer) for frame in frames}
    for clause in clauses.values():
        _pass_down(s, clause, clauses)
    for word, clause in clauses.items():
        stance = stances.of(word)
        if not clause.is_absorbed and _can_stand(s, clause, stance):
            yield from _statements(s, clause, stance, trimmer)


def _clause(s: Structure, frame: Frame, trimmer: Trimmer) -> _Clause:
    i = frame.word
    arguments = coordinated(s, frame)
    group = [*frame.auxiliaries, i]
    relation, others = list(frame.auxiliaries), []
    if is_verb(s.categories[i]):
        relation.append(i)
        inside = range(i, i + 1)
    else:
        inside = range(frame.start, frame.end)
        if is_adjective(s.categories[i]) and any(g[0].word > i for g in arguments):
            # *Is fond | of eels* shows what the adjective relates.
            inside = range(frame.start, i + 1)
            relation += inside
        else:
            others.append(trimmer.trim(i, frame.start, frame.end))
            arguments = [g for g in arguments if g[0].word not in inside]
    if frame.particle is not None:
        relation.append(frame.particle)
    for adverb in frame.adverbs:
        if adverb not in inside:
            _place_adverb(s, adverb, group, relation, others)
    if frame.negated or "not" in s.words[group[0] : i]:
        relation += _negators(s, min(group), max(group), inside)
    subjects, subject = _subject(s, frame, arguments, relation, trimmer)
    is_finite = any(s.categories[word].feature in _FINITE for word in group)
    return _Clause(frame, subjects, subject, relation, arguments, others, is_finite)


def _place_adverb(
    s: Structure, adverb: int, group: list[int], relation: list[int], others: list[Extent]
) -> None:
    """One that opens the sentence is left out, unless the truth rests on it."""
    start, end = phrase(s, adverb, group[-1], None)
    word = s.words[adverb]
    if word in _DENYING or word in lemmas_of("adverb"):
        relation += range(start, end)
    elif adverb > group[-1]:
        others.append((start, end))
    elif len(s.categories[adverb].arguments) > 1 and end >= group[0]:
        relation += range(start, end)


def _negators(s: Structure, first: int, last: int, inside: range) -> list[int]:
    """The words of denial in and around a verb group, which may be shared with a conjunct."""
    found = []
    for i in range(max(0, first - 2), min(len(s.words), last + 3)):
        word = s.words[i]
        if i in inside:
            continue
        if word == "no" and s.words[i + 1 : i + 2] == ["longer"]:
            found += i, i + 1
        elif word in ("'t", "t"):
            found += range(i - (s.words[i - 1] == "'"), i + 1)
        elif word in words.NEGATIONS and i not in found:
            hosts = s.filled(i, Kind.MODIFIED)
            if first - 1 <= i < last or any(first <= dep.argument <= last for dep in hosts):
                found.append(i)
    return found


def _subject(
    s: Structure, frame: Frame, arguments: list[list[Filler]], relation: list[int], trimmer: Trimmer
) -> tuple[list[Filler], Extent | None]:
    """Takes the subject as the sentence has it out of `arguments`."""
    first = min(frame.auxiliaries, default=frame.word)
    if s.words[frame.word] in words.BE or frame.lemma == "be":
        for i in first - 1, first + 1:
            if 0 <= i < len(s.words) and s.words[i] == "there":
                if not any(g[0].role == "subject" and g[0].word < first for g in arguments):
                    return [], (i, i + 1)
    for role in ("indirect_object", "object", "oblique") if frame.passive else ("subject",):
        for conjuncts in arguments:
            marker = conjuncts[0].marker
            if conjuncts[0].role != role:
                continue
            if role == "oblique":  # *The case was referred to*.
                if marker is None or marker < conjuncts[0].word:
                    continue
                relation.append(marker)
            arguments.remove(conjuncts)
            start, end = trimmer.extent(conjuncts, frame.word)
            return conjuncts, (start - (marker == start - 1), end)
    return [], None


def _pass_down(s: Structure, clause: _Clause, clauses: dict[int, _Clause]) -> None:
    """Make one relation of *failed to open*, since *open* alone would read as true."""
    frame = clause.frame
    later = [g for g in clause.arguments if g[0].word > frame.word]
    if not later or later[0][0].role != "complement" or clause.others:
        return
    complements = later[0]
    if any(g[0].role != "oblique" or g[0].word < complements[0].word for g in later[1:]):
        return
    if len(complements) > 1 and "or" in s.words[complements[0].end : complements[-1].start]:
        return
    heirs = [clauses[filler.word] for filler in complements if filler.word in clauses]
    if len(heirs) < len(complements) or not all(_is_controlled(s, h, clause) for h in heirs):
        return
    rest = [g for g in clause.arguments if g is not complements]
    for heir, filler in zip(heirs, complements, strict=True):
        heir.relation += clause.relation
        if filler.marker is not None:
            heir.relation.append(filler.marker)
        own = {g[0].word for g in heir.arguments}
        heir.arguments += [g for g in rest if g[0].word not in own]
        heir.subjects, heir.subject = clause.subjects, clause.subject
        heir.is_finite, heir.governor = clause.is_finite, clause
    clause.is_absorbed = True


def _is_controlled(s: Structure, heir: _Clause, governor: _Clause) -> bool:
    if (
        heir.is_finite
        or not heir.relation
        or is_adjective(s.categories[heir.frame.word])
        and not heir.frame.auxiliaries
    ):
        return False
    return [f.word for f in heir.subjects] == [f.word for f in governor.subjects]


def _can_stand(s: Structure, clause: _Clause, stance: Stance) -> bool:
    """Whether it reads as a sentence. One that does not is a part of its governor's fact."""
    frame = clause.frame
    if not clause.relation or not (is_verb(s.categories[frame.word]) or frame.auxiliaries):
        return False
    if clause.subject is None and not (clause.arguments or clause.others):
        return stance.status == "command"
    if clause.is_finite or stance.status == "command":
        return True
    if clause.subject is None:
        return False
    first = min(clause.relation)
    is_infinitive = s.categories[first].feature in ("b", "to")
    return stance.status == "asserted" or not is_infinitive


def _statements(
    s: Structure, clause: _Clause, stance: Stance, trimmer: Trimmer
) -> Iterator[Statement]:
    frame, relation = clause.frame, clause.relation
    placed = [(_place(start, frame), (start, end)) for start, end in clause.others]
    probability = min((filler.probability for filler in clause.subjects), default=1.0)
    listed: list[Filler] = []
    stranded = []
    for conjuncts in clause.arguments:
        first = conjuncts[0]
        start, end = trimmer.extent(conjuncts, frame.word)
        place = _place(start, frame) if first.role == "oblique" or start > frame.word else -1
        if first.marker is not None:
            if first.marker < start and not start > frame.word > first.marker:
                start = first.marker
            elif not start <= first.marker < end and s.words[first.marker] not in words.WH_WORDS:
                stranded.append(first.marker)  # *The house that she lived in*.
                place = -1 if first.role != "oblique" else frame.word
        if first.role != "oblique":
            probability = min(probability, first.probability)
        if len(conjuncts) > 1 and first.role == "object" and stance.positive and not listed:
            if holds_of_each(s, conjuncts):
                listed, listed_place = conjuncts, place
                continue
        placed.append((place, (start, end)))
    indices = (*sorted(set(relation)), *(i for i in stranded if i not in relation))
    choices = [[(listed_place, trimmer.extent([f], frame.word))] for f in listed] or [[]]
    for choice in choices:
        objects = _apart([extent for _, extent in sorted(placed + choice)])
        if stance.positive or clause.governor or _shows_denial(s, clause.subject, indices, objects):
            yield Statement(
                frame.word, clause.subject, indices, objects, frame, stance, probability
            )


def _place(start: int, frame: Frame) -> int:
    """Objects come in the text's order, but what opens the sentence goes last."""
    return start if start >= frame.start else start + (1 << 20)


def _apart(objects: list[Extent]) -> tuple[Extent, ...]:
    """Without those that lie inside another."""
    if len(objects) < 2:
        return tuple(objects)
    unique = dict.fromkeys(objects)
    return tuple(
        (start, end)
        for start, end in unique
        if sum(other_start <= start and end <= other_end for other_start, other_end in unique) == 1
    )


def _shows_denial(
    s: Structure, subject: Extent | None, relation: tuple[int, ...], objects: tuple[Extent, ...]
) -> bool:
    own = [s.words[i] for i in relation]
    for start, end in (subject, *objects) if subject else objects:
        own += s.words[start:end]
    return not _DENYING.isdisjoint(own)
