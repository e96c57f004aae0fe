"""Sorts the words of each frame into a subject, a relation and the rest."""

from dataclasses import dataclass, replace
from itertools import pairwise

from .. import words
from ..phrases import phrase
from ..predicates import Filler, Frame
from ..slots import Kind
from ..statements import Extent
from ..structure import Structure
from ..word_classes import lemmas_of
from .extents import Trimmer, coordinated
from .vocabulary import CONNECTIVES, DENYING, FIXED_OBJECTS

_ALTERNATING = frozenset([",", "or", "nor", "otherwise"])
_FINITE = frozenset(["dcl", "q", "inv"])


@dataclass(slots=True)
class Clause:
    """The parts of a fact, while they are gathered."""

    frame: Frame
    subjects: list[Filler]
    subject: Extent | None
    relation: list[int]
    arguments: list[list[Filler]]  # Each is one argument, or the conjuncts of one.
    others: list[Extent]  # Objects that are no arguments: a predicative phrase, or an adverb.
    is_finite: bool
    has_governor: bool = False  # Whether its relation opens with one, as in *failed to open*.
    is_absorbed: bool = False


def clauses_of(s: Structure, frames: list[Frame], trimmer: Trimmer) -> list[Clause]:
    """One for each frame, but for a verb that has become part of its complement's relation."""
    if len(frames) == 1:
        return [_clause(s, frames[0], trimmer)]
    clauses = {frame.word: _clause(s, frame, trimmer) for frame in frames}
    for before, clause in pairwise(clauses.values()):
        _join_verbs(s, before, clause)
        _join_predicatives(s, before, clause)
    for clause in clauses.values():
        if not (clause.is_absorbed or clause.others):
            _pass_down(s, clause, clauses)
    for clause in clauses.values():
        _name_subject(s, clause, clauses)
    return [clause for clause in clauses.values() if not clause.is_absorbed]


def _clause(s: Structure, frame: Frame, trimmer: Trimmer) -> Clause:
    i = frame.word
    arguments = coordinated(s, frame)
    group = [*frame.auxiliaries, i]
    relation, others = list(frame.auxiliaries), []
    if s.usages[i].is_verb:
        relation.append(i)
        inside = range(i, i + 1)
    else:
        inside = range(frame.start, frame.end)
        if s.usages[i].is_adjective and _has_complement(s, i, arguments):
            # *Is fond | of eels* shows what the adjective relates.
            inside = range(frame.start, i + 1)
            relation += inside
        else:
            others.append(trimmer.trim(i, frame.start, frame.end))
            arguments = [g for g in arguments if g[0].word not in inside]
    if len(relation) > 2:  # *May or may not*.
        for j in frame.auxiliaries:
            if s.words[j + 1 : j + 3] == ["or", s.words[j]]:
                relation.append(j + 1)
    if frame.particle is not None:
        relation.append(frame.particle)
    elif arguments and frame.lemma in FIXED_OBJECTS:
        _take_fixed_object(s, frame, arguments, relation)
    for adverb in frame.adverbs:
        if adverb not in inside:
            _place_adverb(s, adverb, group, relation, others)
    if frame.negated or "not" in s.words[group[0] : i]:
        relation += _negators(s, min(group), max(group), inside)
    subjects, subject = _subject(s, frame, arguments, relation, trimmer)
    if i > 2 and s.words[i - 1] == "than" and s.words[i - 2] == "more" and i in relation:
        relation += i - 2, i - 1  # *More than doubled*, whatever the parse makes of it.
    return Clause(frame, subjects, subject, relation, arguments, others, _is_finite(s, group))


def _is_finite(s: Structure, group: list[int]) -> bool:
    return not _FINITE.isdisjoint([s.categories[word].feature for word in group])


def _take_fixed_object(
    s: Structure, frame: Frame, arguments: list[list[Filler]], relation: list[int]
) -> None:
    """Make one relation of *took place* and *gives rise*."""
    for conjuncts in arguments:
        noun = conjuncts[0]
        is_bare = noun.role == "object" and len(conjuncts) == 1 and noun.word == frame.word + 1
        if is_bare and s.words[noun.word] in FIXED_OBJECTS[frame.lemma]:
            relation.append(noun.word)
            if noun.end > noun.word + 1:  # *Took advantage of it*.
                conjuncts[0] = replace(noun, start=noun.word + 1)
            else:
                arguments.remove(conjuncts)
            return


def _has_complement(s: Structure, adjective: int, arguments: list[list[Filler]]) -> bool:
    roles = {
        first.role for first, *_ in arguments if max(first.word, first.marker or 0) > adjective
    }
    is_selected = "oblique" in roles and s.takes(adjective, Kind.PREPOSITIONAL) is not None
    return is_selected or not roles.isdisjoint(("complement", "object", "subject"))


def _place_adverb(
    s: Structure, adverb: int, group: list[int], relation: list[int], others: list[Extent]
) -> None:
    """One that opens the sentence is left out, unless the truth rests on it."""
    start, end = phrase(s, adverb, group[-1], None)
    word = s.words[adverb]
    if (
        word in DENYING
        or word in lemmas_of("adverb")
        or s.words[adverb : adverb + 2] == ["yet", "to"]
    ):
        relation += range(start, end)
    elif word in CONNECTIVES or word in words.CORRELATIVES:
        return
    elif adverb > group[-1]:
        others.append((start, end))
    elif len(s.categories[adverb].arguments) > 1 and end >= group[0]:
        relation += range(start, end)


def _negators(s: Structure, first: int, last: int, inside: range) -> list[int]:
    """The words of denial in and around a verb group, which may be shared with a conjunct."""
    found: list[int] = []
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
    first = frame.auxiliaries[0] if frame.auxiliaries else frame.word
    if s.words[frame.word] in words.BE and not _has_subject_before(first, arguments):
        for i in first - 1, first + 1:
            if s.words[i : i + 1] == ["there"]:
                return [], (i, i + 1)
    if first and s.words[first - 1] == "it" and _has_late_subject(s, frame):
        return [], (first - 1, first)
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
    if first and s.categories[first - 1].feature == "expl":  # *It is known that*.
        return [], (first - 1, first)
    return [], None


def _has_subject_before(verb: int, arguments: list[list[Filler]]) -> bool:
    return any(group[0].role == "subject" and group[0].word <= verb for group in arguments)


def _has_late_subject(s: Structure, frame: Frame) -> bool:
    """Whether *it* holds the place of a clause, as in *it is hard to say*."""
    return any(
        filler.role == "subject" and filler.word > frame.word and s.usages[filler.word].is_verb
        for filler in frame.arguments
    )


def _join_verbs(s: Structure, before: Clause, clause: Clause) -> None:
    """Make one relation of *sang or danced*, which does not say that either is so."""
    first, second = before.frame.word, clause.frame.word
    if second < first + 2 or s.words[first + 1] not in ("or", "nor", ","):
        return
    link = s.words[first + 1 : second]
    if not _ALTERNATING.issuperset(link):
        return
    if link[0] == "," and not (_is_alternative(s, first) and _is_alternative(s, second)):
        return
    is_verbal = s.usages[first].is_verb and s.usages[second].is_verb
    if is_verbal and before.subject == clause.subject:
        clause.relation += [*before.relation, *range(first + 1, second)]
        before.is_absorbed = True


def _join_predicatives(s: Structure, before: Clause, clause: Clause) -> None:
    """*Bo is a cook or a judge* and *the winners are Ana and Bo* do not hold of either alone."""
    auxiliaries = clause.frame.auxiliaries
    if not auxiliaries or auxiliaries != before.frame.auxiliaries:
        return
    if not (before.others and clause.others) or s.usages[clause.frame.word].is_verb:
        return
    start, end = before.others[0][0], clause.others[0][1]
    is_plural = s.words[auxiliaries[0]] in ("are", "were")
    is_noun = s.categories[clause.frame.word].base != "S"
    if (is_plural and is_noun) or _is_alternative(s, clause.frame.word):
        clause.others[0] = start - (s.words[start - 1] == "either"), end
        before.is_absorbed = True


def _is_alternative(s: Structure, i: int) -> bool:
    return any(
        s.words[found.term] == "or" and any(i in conjunct.heads for conjunct in found.conjuncts)
        for found in s.coordinations
    )


def _pass_down(s: Structure, clause: Clause, clauses: dict[int, Clause]) -> None:
    """Make one relation of *failed to open*, since *open* alone would read as true."""
    frame = clause.frame
    later = [g for g in clause.arguments if g[0].word > frame.word]
    if not later or later[0][0].role != "complement":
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
        heir.is_finite, heir.has_governor = clause.is_finite, True
    clause.is_absorbed = True


def _name_subject(s: Structure, clause: Clause, clauses: dict[int, Clause]) -> None:
    """*Ana is a cook who lives in Lima* says that Ana is a cook, and that she lives there."""
    if len(clause.subjects) != 1 or (above := clauses.get(clause.subjects[0].word)) is None:
        return
    noun = above.frame
    if not (above.subject and above.others and above.is_finite) or above.has_governor:
        return
    is_plain = len(noun.auxiliaries) == 1 and not noun.negated and not noun.adverbs
    if not is_plain or s.words[noun.start] not in ("a", "an") or clause.frame.word < noun.word:
        return
    if above.subject[1] > noun.word or not DENYING.isdisjoint(s.words[slice(*above.subject)]):
        return
    start, end = above.others[0]
    assert clause.subject is not None
    above.others[0] = start, min(end, clause.subject[1])
    clause.subject = above.subject


def _is_controlled(s: Structure, heir: Clause, governor: Clause) -> bool:
    is_verbal = heir.frame.auxiliaries or s.usages[heir.frame.word].is_verb
    if heir.is_finite or not is_verbal:
        return False
    return [f.word for f in heir.subjects] == [f.word for f in governor.subjects]
