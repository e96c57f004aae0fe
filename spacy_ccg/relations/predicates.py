"""Who did what to whom: a frame for each content verb and predicative adjective or noun."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Literal, NamedTuple, get_args

from ..grammar.analysis import Analysis
from ..grammar.dependencies import Dep
from ..grammar.scheme import ENGLISH
from . import words
from .lemmas import lemmatize
from .negation import Negation
from .phrases import phrase
from .slots import Kind, is_adjective, is_verb
from .structure import Structure

Role = Literal["subject", "object", "indirect_object", "complement", "oblique"]
_ROLES = get_args(Role)


class Filler(NamedTuple):
    """An argument, over word indices. `start` and `end` bound its phrase."""

    role: Role
    word: int
    start: int
    end: int
    marker: int | None
    probability: float


class Frame(NamedTuple):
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


class _Reached(NamedTuple):
    """A content word, found by following dependencies through function words."""

    word: int
    top: int  # The word that heads its phrase, which may be an auxiliary.
    marker: int | None
    probability: float  # The lowest among the dependencies that were followed.


_Found = tuple[Role, _Reached]


def frames(analysis: Analysis) -> list[Frame]:
    """The frames of a sentence, in the order of their words."""
    return frames_of(Structure(analysis))


def frames_of(structure: Structure) -> list[Frame]:
    return list(_Reader(structure).frames())


class _Reader:
    def __init__(self, s: Structure) -> None:
        self.s = s
        self.supported = {i: deps for i in range(len(s.words)) if (deps := self._supports(i))}
        self.supporters: defaultdict[int, list[Dep]] = defaultdict(list)
        for deps in self.supported.values():
            for dep in deps:
                self.supporters[dep.argument].append(dep)
        self.modifiers: defaultdict[int, list[Dep]] = defaultdict(list)
        self.takers: defaultdict[int, list[Dep]] = defaultdict(list)
        for dep in s.deps:
            index = self.modifiers if s.kind(dep) is Kind.MODIFIED else self.takers
            index[dep.argument].append(dep)
        self.negation = Negation(s)

    def frames(self) -> Iterator[Frame]:
        for i, category in enumerate(self.s.categories):
            if self._is_predicate(i):
                group = self._verb_group(i)
                arguments = self._arguments(i, group)
                negated = not self.negation.words.isdisjoint(group) or any(
                    self.negation.spreads(argument.word, i) for argument in arguments
                )
                s = self.s
                auxiliaries = tuple(sorted(group.keys() - {i}))
                modal = next((j for j in auxiliaries if s.words[j] in words.MODALS), None)
                bare = sorted(
                    dep.head
                    for word in group
                    for dep in self.modifiers[word]
                    if s.categories[dep.head].base == "S" and not s.complements(dep.head)
                )
                particle = next((j for j in bare if s.pos[j] == "RP"), None)
                adverbs = tuple(
                    j for j in bare if s.pos[j][:2] == "RB" and s.words[j] not in ("not", "n't")
                )
                lemma = lemmatize(s.spellings[i], s.pos[i])
                start, end = (i, i + 1) if is_verb(category) else phrase(s, i, -1, None)
                if particle is not None:
                    lemma += " " + s.words[particle]
                    end += particle == end
                passive = category.feature == "pss"
                yield Frame(
                    i,
                    negated,
                    passive,
                    arguments,
                    lemma,
                    start,
                    end,
                    modal,
                    particle,
                    adverbs,
                    auxiliaries,
                )

    def _supports(self, i: int) -> list[Dep]:
        """The dependencies from an auxiliary, *to* or a copula to the real predicate."""
        s = self.s
        if s.is_auxiliary(i) or s.is_infinitival(i):
            return s.filled(i, Kind.OPEN)
        if s.words[i] not in words.BE or not is_verb(s.categories[i]):
            return []
        if self._expletive([i]) == "thr":
            return []
        adjectives = [dep for dep in s.filled(i, Kind.OPEN) if s.wanted(dep).feature == "adj"]
        found = adjectives or s.filled(i, Kind.OBJECT)
        return found if all(self._can_be_predicative(dep.argument) for dep in found) else []

    def _can_be_predicative(self, i: int) -> bool:
        s = self.s
        if s.words[i] in words.WH_WORDS or s.is_punctuation(i):
            return False
        is_noun = s.categories[i].base in ENGLISH.nominals
        is_clause = s.is_complementizer(i) or s.is_infinitival(i)
        return is_adjective(s.categories[i]) or (is_noun and not is_clause)

    def _is_predicate(self, i: int) -> bool:
        s = self.s
        if i in self.supported or s.is_auxiliary(i) or s.is_punctuation(i):
            return False
        if any(s.takes(dep.head, Kind.FUNCTOR) for dep in self.supporters[i]):
            return False  # The focus of a cleft is an argument of the verb that follows.
        if is_verb(s.categories[i]):
            is_stranded = s.words[i] in words.MODALS and s.pos[i] in ("MD", "")
            return not (is_stranded and len(s.kinds[i]) == 1)
        if self.supporters[i] or not is_adjective(s.categories[i]):
            return bool(self.supporters[i])
        # *More* in *more than ten* has an adjective's category, but describes nothing.
        return bool(s.filled(i, Kind.SUBJECT) or self._subjects({i: 1.0}))

    def _verb_group(self, i: int) -> dict[int, float]:
        """The predicate and the words that support it, nearest first, with a probability."""
        group = {i: 1.0}
        order = [i]
        for word in order:
            for dep in self.supporters[word]:
                if dep.head not in group:
                    group[dep.head] = min(group[word], dep.probability)
                    order.append(dep.head)
        return group

    def _expletive(self, group: list[int]) -> str:
        """`thr` if the subject is *there*, `expl` if it is an empty *it*."""
        s = self.s
        for i in group:
            subjects = [s.categories[dep.argument] for dep in s.filled(i, Kind.SUBJECT)]
            for category in s.takes(i, Kind.SUBJECT), *subjects:
                if category and category.feature in ENGLISH.expletive_features:
                    return category.feature
        # The feature may stop at an auxiliary, as in *there will be*.
        before = s.words[max(0, group[0] - 3) : group[0]]
        return "thr" if "there" in before and not s.filled(group[0], Kind.SUBJECT) else ""

    def _arguments(self, i: int, group: dict[int, float]) -> tuple[Filler, ...]:
        found = list(self._core(i, group))
        for word, probability in group.items():
            found += [("oblique", reached) for reached in self._adjuncts(word, probability)]
        if self.s.categories[i].feature == "pss":
            found = self._undo_passive(i, found)
        fillers: dict[tuple[Role, int], Filler] = {}
        for role, (word, top, marker, probability) in found:
            if not (word in group or self.s.is_punctuation(word) or self.negation.rejects(word, i)):
                start, end = phrase(self.s, top, i, marker)
                if not start <= word < end:
                    start, end = phrase(self.s, word, i, marker)
                fillers.setdefault(
                    (role, word), Filler(role, word, start, end, marker, probability)
                )
        return tuple(sorted(fillers.values(), key=lambda f: (_ROLES.index(f.role), f.word)))

    def _core(self, i: int, group: dict[int, float]) -> Iterator[_Found]:
        """The arguments that the categories select, in the roles of an active verb."""
        s = self.s
        expletive = self._expletive(list(group))
        if not expletive:
            yield from (("subject", reached) for reached in self._subjects(group))
        for word, probability in group.items():
            for dep in s.filled(word, *Kind):
                role = None if dep in self.supported.get(word, ()) else self._role(dep)
                exists = expletive == "thr" and s.kind(dep) is Kind.OBJECT
                if role and (exists or (expletive == "expl" and self._is_extraposed(dep, i))):
                    role = "subject"
                if role:
                    yield from ((role, reached) for reached in self._follow(dep, probability))

    def _is_extraposed(self, dep: Dep, predicate: int) -> bool:
        """The clause of *it is odd that* or *it pays us to*, but not of *it seems that*."""
        s = self.s
        if s.wanted(dep).feature == "adj" or s.kind(dep) not in (Kind.CLAUSE, Kind.OPEN):
            return False
        is_described = dep.head != predicate or not is_verb(s.categories[predicate])
        return is_described or bool(s.takes(predicate, Kind.OBJECT))

    def _role(self, dep: Dep) -> Role | None:
        s = self.s
        kind, word = s.kind(dep), s.words[dep.head]
        if kind is Kind.PREPOSITIONAL:
            return "oblique"
        if kind in (Kind.OPEN, Kind.CLAUSE):
            return "complement"
        if kind is Kind.SECOND_OBJECT:
            return "complement" if word in words.NAMING else "object"
        if kind is not Kind.OBJECT:
            return None
        if word in words.LINKING:
            return "complement"
        if word in words.NAMING and s.categories[dep.head].feature == "pss":
            return "complement"
        if s.takes(dep.head, Kind.SECOND_OBJECT) and word not in words.NAMING:
            return "indirect_object"
        clause = s.takes(dep.head, Kind.CLAUSE)
        # In *who Kim thinks won*, the noun phrase is only the subject of the clause.
        return None if clause and not clause.is_atomic else "object"

    def _subjects(self, group: dict[int, float]) -> list[_Reached]:
        s = self.s
        for candidates in group, self._controllers(group):
            for word, probability in candidates.items():
                if deps := s.filled(word, Kind.SUBJECT):
                    return [
                        reached
                        for dep in deps
                        if s.categories[dep.argument].feature not in ENGLISH.expletive_features
                        for reached in self._follow(dep, probability)
                    ]
        return []

    def _controllers(self, group: dict[int, float]) -> dict[int, float]:
        """The verbs whose subject a fronted phrase shares, as in *After eating, Kim left*."""
        s = self.s
        hosts = {
            found.host: group[found.head]
            for found in s.tree.attachments
            if found.head in group and not found.category.is_atomic and found.head < found.host
        }
        for word, probability in group.items():
            for dep in self.takers[word]:
                if s.kind(dep) is Kind.OPEN and s.categories[dep.head].text.startswith("(S/S)/"):
                    for host in s.filled(dep.head, Kind.MODIFIED):
                        hosts[host.argument] = min(probability, dep.probability, host.probability)
        return {host: p for host, p in hosts.items() if is_verb(s.categories[host])}

    def _adjuncts(self, host: int, probability: float) -> Iterator[_Reached]:
        """Modifiers that have a preposition or a subordinator, and bare times like *last week*."""
        s = self.s
        is_noun = s.categories[host].base != "S"
        for dep in self.modifiers[host]:
            i = dep.head
            if s.is_punctuation(i) or s.is_coordinator(i) or s.is_relative_pronoun(i):
                continue
            if is_noun and (i < host or s.takes(i, Kind.CLAUSE)):
                continue
            takes = s.takes(i, Kind.OPEN)
            if takes and takes.feature == "asup":  # *At least*.
                continue
            for reached in self._follow(dep._replace(argument=i), probability):
                is_time = s.words[reached.word] in words.TIMES and not is_noun
                if reached.marker is not None or is_time:
                    yield reached
        for found in s.tree.attachments:  # Infinitives of purpose.
            if found.host == host and not is_noun and s.is_infinitival(found.head):
                for dep in s.complements(found.head):
                    yield from self._follow(dep._replace(argument=found.head), probability)
        for dep in self.takers[host]:  # *The house in which*, or *where*, *she lived*.
            i, least = dep.head, min(probability, dep.probability)
            if s.is_relative_pronoun(i):
                for piped in s.filled(i, Kind.FUNCTOR, Kind.PREPOSITIONAL):
                    if s.takes(piped.argument, Kind.OBJECT) and not s.takes(i, Kind.OBJECT):
                        yield from self._follow(piped, least)
            elif s.words[i] in words.RELATIVE_ADVERBS and s.categories[i].base == "NP":
                for noun in s.filled(i, Kind.MODIFIED):
                    yield from (r._replace(marker=i) for r in self._follow(noun, least))

    def _follow(self, first: Dep, probability: float) -> Iterator[_Reached]:
        """The content words behind a dependency's argument."""
        s = self.s
        start = first.argument
        stack = [(_Reached(start, start, None, min(probability, first.probability)), False)]
        seen = {start}
        while stack:
            (i, top, marker, least), is_inside = stack.pop()
            if self._is_marker(i):
                below = s.complements(i)
                if not is_inside:
                    # Of *up to* the second word is the marker, and of *because of* the first.
                    if marker is None or self._gives_way(marker):
                        marker = self._opener(i)
                    is_inside = bool(s.takes(i, Kind.OBJECT) and s.takes(i, Kind.OPEN))
            elif s.asks_about(i, first.head):
                yield _Reached(i, top, marker, least)
                continue
            elif i in self.supported or s.is_question_word(i):
                below, is_inside = self.supported.get(i) or s.complements(i), True
            elif s.is_heading_determiner(i):
                below, is_inside = s.filled(i, Kind.NOUN), True
            else:
                yield _Reached(i, top, marker, least)
                continue
            for dep in below:
                if (word := dep.argument) not in seen:
                    seen.add(word)
                    reached = _Reached(
                        word, top if is_inside else word, marker, min(least, dep.probability)
                    )
                    stack.append((reached, is_inside))

    def _is_marker(self, i: int) -> bool:
        s = self.s
        if s.is_infinitival(i) or s.is_complementizer(i):
            return True
        if not (s.categories[i].base == "PP" or s.takes(i, Kind.MODIFIED)):
            return False
        kinds = Kind.OBJECT, Kind.NOUN, Kind.PREPOSITIONAL, Kind.OPEN, Kind.CLAUSE
        return bool(s.takes(i, *kinds)) and not s.is_heading_determiner(i)

    def _gives_way(self, marker: int) -> bool:
        takes_preposition = bool(self.s.takes(marker, Kind.PREPOSITIONAL))
        return takes_preposition and self.s.words[marker] not in words.PREPOSITION_OPENERS

    def _opener(self, i: int) -> int:
        """The first word of a preposition like *because of*."""
        is_modified = any(dep.head == i - 1 for dep in self.modifiers[i])
        return i - 1 if is_modified and self.s.words[i - 1] in words.PREPOSITION_OPENERS else i

    def _undo_passive(self, i: int, found: list[_Found]) -> list[_Found]:
        has_object = any(role == "object" for role, _ in found)
        stranded = {reached.word for role, reached in found if role == "oblique"}
        undone: list[_Found] = []
        for role, reached in found:
            if role == "subject":
                if reached.word in stranded:  # *The case was referred to*.
                    continue
                role = "indirect_object" if has_object else "object"
            elif role == "oblique" and self._is_agent(reached):
                role = "subject"
            undone.append((role, reached))
        return undone

    def _is_agent(self, reached: _Reached) -> bool:
        s, i = self.s, reached.word
        if reached.marker is None or s.words[reached.marker] != "by":
            return False
        is_nominal = s.categories[reached.top].base in ENGLISH.nominals
        return is_nominal and not s.words[i][:1].isdigit() and s.words[i] not in words.NOT_AGENTS
