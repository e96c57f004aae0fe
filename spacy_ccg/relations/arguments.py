"""The arguments of a predicate, each with its role and its phrase."""

from dataclasses import dataclass, replace
from typing import Literal

from ..grammar.scheme import ENGLISH
from . import words
from .adjuncts import adjuncts, is_circumstance
from .content import Reached, follow
from .graph import Edge
from .groups import Group, Groups
from .negation import Negation
from .phrases import phrase
from .reports import said_before, said_next, said_together, takes_report
from .slots import Kind
from .subjects import costing_verb, subjects
from .times import time_start

Role = Literal["subject", "object", "indirect_object", "complement", "oblique"]
_ROLES: dict[Kind, Role] = {
    Kind.OBJECT: "object",
    Kind.SECOND_OBJECT: "object",
    Kind.PREPOSITIONAL: "oblique",
    Kind.OPEN: "complement",
    Kind.CLAUSE: "complement",
}


@dataclass(slots=True)
class Filler:
    """An argument, over word indices. `start` and `end` bound its phrase."""

    role: Role
    word: int
    start: int
    end: int
    marker: int | None
    probability: float


class Arguments:
    """Those of one predicate. `found` has them by role, at first as if the verb were active."""

    def __init__(self, groups: Groups, predicate: int, group: Group, lemma: str) -> None:
        self.groups, self.predicate, self.group, self.lemma = groups, predicate, group, lemma
        self.s = s = groups.s
        self.found: dict[Role, list[Reached]] = {
            "subject": [],
            "object": [],
            "indirect_object": [],
            "complement": [],
            "oblique": [],
        }
        self.phrase_end: int | None = None  # Where the predicate's own phrase has to stop.
        self._read_selected()
        for word, probability in group.items():
            self.found["oblique"] += adjuncts(groups, word, probability)
        if self.found["object"]:
            self._move_times()
        if predicate > 2 and s.words[predicate - 1] == "than":
            self.found["subject"] = list(map(self._without_more, self.found["subject"]))
        if len(self.found["subject"]) == 1 and s.words[self.found["subject"][0].word] == "it":
            self._read_empty_it()
        if s.categories[predicate].feature == "pss":
            self._undo_passive()
        elif not self.found["complement"] and takes_report(lemma):
            self._read_report()
        if s.tree.joins and self.found["complement"]:
            self.found["complement"] += said_next(groups, predicate, group)

    def fillers(self, negation: Negation) -> tuple[Filler, ...]:
        """In the order of the roles, and then of the text."""
        s, i = self.s, self.predicate
        fillers = []
        for role, found in self.found.items():
            if not found:
                continue
            for reached in _each_once(found, role) if len(found) > 1 else found:
                word, marker = reached.word, reached.marker
                if word in self.group or s.usages[word].is_punctuation:
                    continue
                if word in negation.words and negation.rejects(word, i):
                    continue
                start, end = reached.extent or phrase(s, reached.top, i, marker)
                if not start <= word < end or start <= i < end:
                    start, end = phrase(s, word, i, marker)
                fillers.append(Filler(role, word, start, end, marker, reached.probability))
        return tuple(fillers)

    def _read_selected(self) -> None:
        s, groups = self.s, self.groups
        expletive = groups.expletive(self.group)
        if not expletive:
            self.found["subject"] = subjects(groups, self.group)
        for word, probability in self.group.items():
            supported = groups.supported.get(word, ())
            for dep in s.own[word]:
                role = _ROLES.get(dep.kind)
                if role is None or dep in supported:
                    continue
                exists = expletive == "thr" and dep.kind is Kind.OBJECT
                if exists or (expletive == "expl" and self._is_extraposed(dep)):
                    role = "subject"
                elif role == "object":
                    role = self._role_of_object(dep)
                elif role == "oblique" and s.words[dep.argument] in ("whether", "not"):
                    role = "complement" if s.words[dep.argument] == "whether" else None
                if role:
                    least = min(probability, dep.probability)
                    self.found[role] += follow(groups, dep.argument, word, least)

    def _is_extraposed(self, dep: Edge) -> bool:
        """The clause of *it is odd that* or *it pays us to*, but not of *it seems that*."""
        s, i = self.s, self.predicate
        if s.wanted(dep).feature == "adj" or dep.kind not in (Kind.CLAUSE, Kind.OPEN):
            return False
        is_described = dep.head != i or not s.usages[i].is_verb
        return is_described or bool(s.takes(i, Kind.OBJECT))

    def _role_of_object(self, dep: Edge) -> Role | None:
        s = self.s
        use = s.usages[dep.head]
        is_naming = self.lemma in words.NAMING
        if dep.kind is Kind.SECOND_OBJECT:
            return "complement" if is_naming else "object"
        if (
            use.is_be
            or self.lemma in words.LINKING
            or (is_naming and use.category.feature == "pss")
        ):
            return "complement"
        if len(use.kinds) < 3:
            return "object"
        if use.takes(Kind.SECOND_OBJECT) and not is_naming:
            return "indirect_object"
        clause = use.takes(Kind.CLAUSE)
        # In *who Kim thinks won*, the noun phrase is only the subject of the clause.
        is_extracted = clause and not clause.is_atomic and dep.argument < dep.head
        return None if is_extracted else "object"

    def _without_more(self, subject: Reached) -> Reached:
        """The parser may take *more* for the noun in *the gains more than offset it*."""
        s, i = self.s, subject.word
        if i != self.predicate - 2 or s.words[i] != "more":
            return subject
        start, _ = phrase(s, i, self.predicate, None)
        if start == i:
            start, _ = phrase(s, i - 1, i, None)
        return replace(subject, word=i - 1, top=i - 1, extent=(start, i))

    def _move_times(self) -> None:
        """The parser takes many a bare time for an object, or for the end of one."""
        s, found, verb = self.s, self.found, self.predicate
        objects = []
        for reached in found["object"]:
            i = reached.word
            if i < verb:
                if not self._as_oblique(reached):
                    objects.append(reached)
                continue
            if time_start(s, i, loosely=True) is None:
                objects.append(self._without_time(reached))
                continue
            is_second = bool(found["indirect_object"]) and self.lemma not in words.COSTING
            start, end = phrase(s, i, verb, None)
            time = time_start(
                s, i, loosely=is_second or start < i - 1 or s.words[i - 1] in ("last", "next")
            )
            if time is not None and start < time and s.pos[time - 1].startswith("NN"):
                objects.append(replace(reached, word=time - 1, extent=(start, time)))
                found["oblique"].append(replace(reached, extent=(time, end)))
            elif time == start and (is_second or self.lemma not in words.TAKING_TIME):
                found["oblique"].append(reached)
            else:
                objects.append(reached)
        if not objects:
            objects, found["indirect_object"] = found["indirect_object"], []
        found["object"] = objects

    def _without_time(self, reached: Reached) -> Reached:
        """Takes *this year* out of *hired ten people this year*."""
        s, verb = self.s, self.predicate
        for dep in s.modifiers[reached.word]:
            if dep.head > reached.word and not s.usages[dep.head].is_marker:
                for time in follow(self.groups, dep.head, verb, dep.probability):
                    start = time_start(s, time.word, loosely=True)
                    if start is not None and start > reached.word and self.lemma != "have":
                        least = min(time.probability, reached.probability)
                        self.found["oblique"].append(replace(time, probability=least))
                        return replace(
                            reached, extent=(phrase(s, reached.top, verb, None)[0], start)
                        )
        return reached

    def _as_oblique(self, antecedent: Reached) -> bool:
        """The parser gives a relative clause an object wherever it can. True if it is undone."""
        s, obliques, after = self.s, self.found["oblique"], self.predicate + 1
        # *The place she left* and *the day which he marked* do have objects.
        is_free = {"place", "which"}.isdisjoint(s.words[antecedent.word : after])
        if is_free and is_circumstance(s, antecedent.word) and self.lemma not in words.TAKING_TIME:
            obliques.append(antecedent)  # *The way she sings*.
            return True
        for k, time in enumerate(obliques):
            is_next = time.marker == after and time_start(s, time.word) == after + 1
            if is_next and s.words[after] in words.STRANDING:  # *The clerk I spoke to last week*.
                obliques[k] = replace(time, marker=None)
                obliques.append(replace(antecedent, marker=after))
                return True
        return False

    def _read_empty_it(self) -> None:
        """The infinitive is the subject of *it took a day to* and *it is her duty to*."""
        s, i = self.s, self.predicate
        if costing_verb(s, i) == i:
            hosts = [i, *(reached.word for reached in self.found["object"])]
        elif not s.usages[i].is_verb and self.lemma in words.APPRAISALS:
            hosts = [i, *self.group]
        else:
            return
        tos = [found.head for found in s.attachments if found.host in hosts]
        tos += [dep.argument for host in hosts for dep in s.filled(host, Kind.OPEN)]
        tos = [to for to in tos if to > i and s.is_infinitival(to)]
        if not tos:
            return
        probability = self.found["subject"][0].probability
        infinitives = [each for to in tos for each in follow(self.groups, to, i, probability)]
        for role, found in self.found.items():
            self.found[role] = [reached for reached in found if reached.marker not in tos]
        self.found["subject"] = infinitives
        self.phrase_end = first = min(tos)
        for k, reached in enumerate(self.found["object"]):
            start, end = phrase(s, reached.top, i, None)
            self.found["object"][k] = replace(reached, extent=(start, min(end, first)))

    def _read_report(self) -> None:
        s, found, verb = self.s, self.found, self.predicate
        if found["object"] and self.lemma not in words.TELLING:
            return
        found["complement"] = said_together(self.groups, verb)
        is_finite = any(s.categories[word].feature == "dcl" for word in self.group)
        if is_finite and found["subject"] and not found["complement"]:
            speaker = s.tree.leaves[found["subject"][0].top].projection()
            if not speaker.holds(verb):
                first = min(speaker.start, *self.group)
                while s.is_punctuation(first):
                    first += 1
                found["complement"] = said_before(self.groups, verb, first)

    def _undo_passive(self) -> None:
        found = self.found
        stranded = set()  # *The case was referred to*.
        agents: list[Reached] = []
        obliques: list[Reached] = []
        for reached in found["oblique"]:
            stranded.add(reached.word)
            if self._is_agent(reached):
                agents.append(reached)
            else:
                obliques.append(reached)
        role: Role = "indirect_object" if found["object"] else "object"
        found[role] += [reached for reached in found["subject"] if reached.word not in stranded]
        found["subject"], found["oblique"] = agents, obliques

    def _is_agent(self, reached: Reached) -> bool:
        s, i = self.s, reached.word
        if reached.marker is None or s.words[reached.marker] != "by":
            return False
        is_nominal = s.categories[reached.top].base in ENGLISH.nominals
        return is_nominal and not s.words[i][:1].isdigit() and s.words[i] not in words.NOT_AGENTS


def _each_once(found: list[Reached], role: Role) -> list[Reached]:
    """In the text's order. *With or without changes* is one argument for each preposition."""
    unique = {(r.word, role == "oblique" and r.marker): r for r in reversed(found)}
    return sorted(unique.values(), key=lambda r: (r.word, r.marker or 0))
