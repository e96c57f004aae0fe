"""Which words are predicates, and the auxiliaries, particle and adverbs that go with each."""

from ..grammar.scheme import ENGLISH
from . import words
from .graph import Edge
from .slots import Kind
from .structure import Structure
from .times import is_bare_adjunct

# A predicate and the words that support it, nearest first. Each has the lowest probability among
# the dependencies between the two.
Group = dict[int, float]

_EXPLETIVES = frozenset(["it", "there", "here"])
# Before one of these, as before a number, *up to* is one preposition.
_AFTER_UP_TO = frozenset(["$", "£", "€", "half", "about", "date", "speed", "now"])
_NOT_ADVERBS = frozenset(["not", "n't", "nt", "'t", "t"])


class Groups:
    def __init__(self, s: Structure) -> None:
        self.s = s
        self._may_have_expletive = not _EXPLETIVES.isdisjoint(s.words)
        # The dependencies from an auxiliary, *to* or a copula to the real predicate, by each end.
        self.supported: dict[int, list[Edge]] = {}
        self.supporters: dict[int, list[Edge]] = {}
        self._predicative: list[int] = []
        for i, use in enumerate(s.usages):
            if use.may_support and (deps := self._supports(i)):
                self.supported[i] = deps
                for dep in deps:
                    self.supporters.setdefault(dep.argument, []).append(dep)
            elif use.is_predicative:
                self._predicative.append(i)

    def _supports(self, i: int) -> list[Edge]:
        s = self.s
        use = s.usages[i]
        if use.is_auxiliary or not use.is_be:
            return s.filled(i, Kind.OPEN)
        if self.expletive({i: 1.0}) == "thr":
            return []
        adjectives = [dep for dep in s.filled(i, Kind.OPEN) if s.wanted(dep).feature == "adj"]
        found = adjectives or s.filled(i, Kind.OBJECT)
        return found if all(self._can_be_predicative(dep.argument) for dep in found) else []

    def _can_be_predicative(self, i: int) -> bool:
        use = self.s.usages[i]
        if use.word in words.WH_WORDS or use.is_punctuation:
            return False
        is_noun = use.category.base in ENGLISH.nominals
        is_clause = use.is_complementizer or use.is_infinitival
        return use.is_adjective or (is_noun and not is_clause)

    def candidates(self) -> list[int]:
        """The predicates, and any adjectives that turn out to describe nothing."""
        found = self._predicative
        if self.supporters:
            found = sorted({*found, *self.supporters}.difference(self.supported))
        return list(filter(self._is_candidate, found))

    def _is_candidate(self, i: int) -> bool:
        s = self.s
        use = s.usages[i]
        if use.is_auxiliary or use.is_punctuation:
            return False
        if use.is_verb:
            return not (use.word in words.MODALS and self._is_stranded_modal(i))
        if i in self.supporters:
            # The focus of a cleft is an argument of the verb that follows.
            return not any(s.takes(dep.head, Kind.FUNCTOR) for dep in self.supporters[i])
        return not is_idiom(s, i)

    def _is_stranded_modal(self, i: int) -> bool:
        s = self.s
        use = s.usages[i]
        is_modal = use.tag in ("MD", "")
        if use.word == "won":  # It is one only in *won 't*.
            is_modal = s.words[i + 1 : i + 2] == ["'t"] or s.words[i + 1 : i + 3] == ["'", "t"]
        return is_modal and len(use.kinds) == 1

    def group(self, i: int) -> Group:
        group = {i: 1.0}
        if i not in self.supporters:
            return group
        order = [i]
        for word in order:
            for dep in self.supporters.get(word, ()):
                if dep.head not in group:
                    group[dep.head] = min(group[word], dep.probability)
                    order.append(dep.head)
        return group

    def expletive(self, group: Group) -> str:
        """`thr` if the subject is *there*, `expl` if it is an empty *it*."""
        s = self.s
        if not self._may_have_expletive:
            return ""
        for i in group:
            if feature := s.usages[i].expletive:
                return feature
            for dep in s.filled(i, Kind.SUBJECT):
                if (feature := s.categories[dep.argument].feature) in ENGLISH.expletive_features:
                    return feature
        # The feature may stop at an auxiliary, as in *there will be*.
        i = next(iter(group))
        is_after_there = "there" in s.words[max(0, i - 3) : i]
        return "thr" if is_after_there and not s.filled(i, Kind.SUBJECT) else ""


def is_idiom(s: Structure, adjective: int) -> bool:
    """Whether an adjective only helps to make an adverb, as in *in short* or *sure enough*."""
    word, before = s.words[adjective], adjective - 1
    if not s.usages[adjective].is_adjective:
        return False
    if any(dep.head == before for dep in s.takers[adjective]) and s.takes(before, Kind.MODIFIED):
        return s.words[before] in words.IDIOM_PREPOSITIONS or word in ("usual", "such")
    opens = any(found.head == adjective < found.host for found in s.attachments)
    is_comment = word in words.COMMENTS and not s.complements(adjective)
    return opens and (is_comment or word == "other")


def compared_clauses(s: Structure, adverb: int) -> list[Edge]:
    """From the last word of *as soon as* or *so long as* to the adverb, which heads them."""
    if s.words[adverb] not in ("soon", "long", "often", "far") or not adverb:
        return []
    if s.words[adverb - 1] not in ("as", "so"):
        return []
    return [
        dep
        for dep in s.modifiers[adverb]
        if dep.head == adverb + 1 and s.words[dep.head] == "as" and s.takes(dep.head, Kind.CLAUSE)
    ]


def modal_of(s: Structure, auxiliaries: tuple[int, ...]) -> int | None:
    for i in auxiliaries:
        if s.words[i] in words.MODALS or s.pos[i] == "MD":
            phrase = s.takes(i, Kind.OPEN)
            if phrase and phrase.feature in ("b", "to"):  # Before a participle, *'d* is *had*.
                return i
    return None


def particle_and_adverbs(s: Structure, i: int, group: Group) -> tuple[int | None, tuple[int, ...]]:
    """Among the modifiers of the group, those that introduce nothing."""
    bare = set()
    for word in group:
        for dep in s.modifiers[word]:
            if s.usages[dep.head].may_be_adverb and s.words[dep.head] not in _NOT_ADVERBS:
                bare.add(dep.head)
    particle, adverbs = None, []
    for j in sorted(bare):
        if particle is None and _is_particle(s, i, j):
            particle = j
        elif s.pos[j] in ("IN", "NN") and s.words[j] != "home":
            continue
        elif not (is_bare_adjunct(s, j, j) or compared_clauses(s, j)):
            adverbs.append(j)
    if particle is None and _opens_preposition(s, i):
        particle = i + 1
    return particle, tuple(adverbs)


def _opens_preposition(s: Structure, verb: int) -> bool:
    """Whether a particle follows as in *live up to it*, and not as in *lasts up to ten days*."""
    i = verb + 1
    if i + 2 >= len(s.words) or s.words[i] not in words.PARTICLES or s.words[i] == "out":
        return False
    is_verb = s.usages[verb].is_verb and not s.usages[verb].is_be
    is_amount = s.is_number(i + 2) or s.words[i + 2] in _AFTER_UP_TO
    return is_verb and not is_amount and s.takes(i, Kind.PREPOSITIONAL) is not None


def _is_particle(s: Structure, verb: int, i: int) -> bool:
    """Taggers often call one an adverb or a preposition, so the word counts next to its verb."""
    if i < verb or not s.usages[verb].is_verb or s.usages[verb].is_be:
        return False
    is_next = i == verb + 1 or (i == verb + 2 and s.pos[verb + 1] == "PRP") or not s.pos[i]
    return (s.pos[i] == "RP" and "," not in s.words[verb:i]) or (
        is_next and s.words[i] in words.PARTICLES
    )
