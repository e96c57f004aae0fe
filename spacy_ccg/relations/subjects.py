"""The subject of a predicate, which for an infinitive or a gerund stands somewhere else."""

from ..grammar.scheme import ENGLISH
from . import words
from .content import Reached, follow
from .graph import Edge
from .groups import Group, Groups
from .reports import is_quoted_command
from .slots import Kind
from .structure import Structure

_MAX_DEPTH = 8  # Of verbs that pass one subject down. It also ends a circle.


def subjects(groups: Groups, group: Group, depth: int = 0) -> list[Reached]:
    """As the sentence has them, so of a passive the things acted on."""
    s = groups.s
    top = next(reversed(group))
    form = s.categories[top].feature
    if depth > _MAX_DEPTH or (form == "b" and is_quoted_command(s, top)):
        return []
    if form == "to" or form == "ng":
        control = _of_infinitive if form == "to" else _of_gerund
        if (found := control(groups, group, top, depth + 1)) is not None:
            return found
    for word, probability in group.items():
        if deps := s.filled(word, Kind.SUBJECT):
            if form == "pss" and s.words[top - 1] == ";":
                deps = _outside_brackets(s, deps)
            return _fillers(groups, deps, probability)
    for host, probability in _fronted_before(s, group).items():
        if deps := s.filled(host, Kind.SUBJECT):
            return _fillers(groups, deps, probability)
    for dep in s.takers[top]:
        taker = dep.head
        if dep.kind is not Kind.OPEN or s.takes(taker, Kind.OBJECT):
            continue
        # In *insisted on trying to pay*, the categories give *trying* no subject to pass on.
        if s.usages[taker].is_verb and not s.filled(taker, Kind.SUBJECT):
            return _shared(groups, taker, dep.probability, depth + 1)
        if s.categories[taker].feature == "qem":  # *Wondered whether to wait*.
            for above in s.takers[taker]:
                if s.usages[above.head].is_verb and not s.takes(above.head, Kind.OBJECT):
                    least = min(dep.probability, above.probability)
                    return _shared(groups, above.head, least, depth + 1)
        if s.is_punctuation(taker) and s.categories[taker].base == "NP":  # *Ruiz (born 1961)*.
            return _fillers(groups, s.filled(taker, Kind.MODIFIED), dep.probability)
    return []


def _outside_brackets(s: Structure, deps: list[Edge]) -> list[Edge]:
    """In *Marek (Czech: Mařek; born 1972)*, the participle is about what the brackets follow."""
    for dep in s.takers[deps[0].argument]:
        if s.words[dep.head] == "(":
            return s.filled(dep.head, Kind.MODIFIED) or deps
    return deps


def _fillers(groups: Groups, deps: list[Edge], probability: float) -> list[Reached]:
    found = []
    for dep in deps:
        if groups.s.categories[dep.argument].feature not in ENGLISH.expletive_features:
            found += follow(groups, dep.argument, dep.head, min(probability, dep.probability))
    return found


def _shared(groups: Groups, host: int, probability: float, depth: int) -> list[Reached]:
    """The subjects of another predicate."""
    group = {word: min(p, probability) for word, p in groups.group(host).items()}
    return subjects(groups, group, depth)


def _fronted_before(s: Structure, group: Group) -> Group:
    """The verbs whose subject a fronted phrase shares, as in *After eating, Kim left*."""
    hosts = {
        found.host: group[found.head]
        for found in s.attachments
        if found.head in group and not found.category.is_atomic and found.head < found.host
    }
    for word, probability in group.items():
        for dep in s.takers[word]:
            if dep.kind is Kind.OPEN and s.categories[dep.head].text.startswith("(S/S)/"):
                for host in s.filled(dep.head, Kind.MODIFIED):
                    hosts[host.argument] = min(probability, dep.probability, host.probability)
    return {host: p for host, p in hosts.items() if s.usages[host].is_verb}


def _of_gerund(groups: Groups, group: Group, top: int, depth: int) -> list[Reached] | None:
    """After a possessive or a preposition. None leaves the choice to the categories."""
    s = groups.s
    for dep in s.modifiers[top]:
        least = min(group[top], dep.probability)
        if s.usages[dep.head].owns_phrase:
            return _fillers(groups, s.filled(dep.head, Kind.OBJECT), least)
        if dep.head < top and s.words[dep.head] in words.POSSESSIVE_PRONOUNS:
            return [Reached(dep.head, dep.head, None, least)]
    for dep in s.takers[top]:
        preposition = dep.head
        if not s.usages[preposition].is_marker or s.takes(preposition, Kind.OBJECT):
            continue
        is_selected = s.categories[preposition].base == "PP"
        for host, probability in _hosts(s, preposition):
            if s.categories[host].base != "S":
                continue
            lemma, word = s.lemma(host), s.words[preposition]
            least = min(group[top], dep.probability, probability)
            is_passive = s.categories[host].feature == "pss"
            governs = words.STEERING if word in ("from", "into", "of") else words.JUDGING
            objects = s.filled(host, Kind.OBJECT)
            if objects and lemma in governs and word not in ("by", "after", "before", "without"):
                return _fillers(groups, objects, least)
            if (is_passive and word == "by") or (is_selected and lemma in words.RELATING):
                return []
            if is_selected:
                return _shared(groups, host, least, depth)
    if s.words[top] == "using":  # *It was made using clay* does not say who used it.
        hosts = (found.host for found in s.attachments if found.head == top)
        if any(s.categories[host].feature == "pss" for host in hosts):
            return []
    return None


def _hosts(s: Structure, preposition: int) -> list[tuple[int, float]]:
    """The words that select or are modified by it, past the *forward* of *look forward to*."""
    links = s.filled(preposition, Kind.MODIFIED)
    hosts = []
    for dep in s.takers[preposition]:
        if s.usages[dep.head].is_marker:
            links += s.filled(dep.head, Kind.MODIFIED) if s.pos[dep.head] == "RB" else []
        else:
            hosts.append((dep.head, dep.probability))
    return hosts + [(dep.argument, dep.probability) for dep in links]


def _of_infinitive(groups: Groups, group: Group, to: int, depth: int) -> list[Reached] | None:
    """After a noun, or after *it takes*. None leaves the choice to the categories."""
    s = groups.s
    hosts = [found.host for found in s.attachments if found.head == to]
    hosts += [dep.head for dep in s.takers[to] if dep.kind is Kind.OPEN]
    for host in hosts:
        if (verb := costing_verb(s, host)) is not None:
            return _fillers(groups, _payers(s, verb, to), group[to])
        use = s.usages[host]
        if use.category.base in ENGLISH.nominals and not use.may_lead_on:
            return _of_noun(groups, group, host, depth)
    return None


def _payers(s: Structure, verb: int, to: int) -> list[Edge]:
    """*The crew* of *it took the crew three days*, where the cost may be parsed as an adverb."""
    objects = s.filled(verb, Kind.OBJECT)
    if s.takes(verb, Kind.SECOND_OBJECT):
        return objects
    costs = [dep.head for dep in s.modifiers[verb] if not s.usages[dep.head].is_marker]
    return [
        dep
        for dep in objects
        if s.words[dep.argument] not in words.TIMES and any(dep.argument < i < to for i in costs)
    ]


def costing_verb(s: Structure, i: int) -> int | None:
    """The verb of *it took three days*, if `i` is that verb or its object."""
    if "it" not in s.words:
        return None
    for verb in i, *(dep.head for dep in s.takers[i]):
        if s.usages[verb].is_verb and s.takes(verb, Kind.OBJECT) and s.lemma(verb) in words.COSTING:
            deps = s.filled(verb, Kind.SUBJECT)
            if deps and all(s.words[dep.argument] == "it" for dep in deps):
                return verb
    return None


def _of_noun(groups: Groups, group: Group, noun: int, depth: int) -> list[Reached] | None:
    """*The first man to fly* flies, but *a plan to sell* does not sell."""
    s = groups.s
    lemma, probability = s.lemma(noun).lower(), min(group.values())
    verbs = [dep for dep in s.takers[noun] if dep.kind is Kind.OBJECT]
    if lemma not in words.ABSTRACTS and _does_its_infinitive(s, noun, group, verbs):
        return None
    for dep in s.takers[noun]:
        if lemma in words.ABSTRACTS and s.is_possessive(dep.head):  # *Ana's plan to sell*.
            return _fillers(groups, s.filled(dep.head, Kind.OBJECT), probability)
    for dep in verbs:
        least = min(probability, dep.probability)
        if lemma == "order" and s.words[dep.head] == "in":
            for link in s.filled(dep.head, Kind.MODIFIED):
                if s.usages[link.argument].is_verb:
                    return _shared(groups, link.argument, least, depth)
        elif s.usages[dep.head].is_verb:
            is_given = s.categories[dep.head].feature == "pss"
            if s.lemma(dep.head) in words.HOLDING or (is_given and lemma in words.ABSTRACTS):
                return _shared(groups, dep.head, least, depth)
    for dep in s.takers[noun]:  # *Gave Bo the right to stay*.
        if dep.kind is Kind.SECOND_OBJECT and lemma in words.ABSTRACTS:
            return _fillers(groups, s.filled(dep.head, Kind.OBJECT), probability)
    return []


def _does_its_infinitive(s: Structure, noun: int, group: Group, verbs: list[Edge]) -> bool:
    if s.categories[next(iter(group))].feature == "pss":  # *The files to be deleted*.
        return True
    if s.words[noun] in words.INDEFINITES or s.pos[noun].startswith("NNP"):
        return True
    own = [noun, *(dep.head for dep in s.modifiers[noun])]
    if any(s.words[i] in words.RANKS or s.pos[i] in ("JJS", "RBS") for i in own):
        return True
    return any(s.lemma(dep.head) in words.ENLISTING for dep in verbs)
