"""The obliques that a predicate's category does not select."""

from dataclasses import replace

from . import words
from .content import Reached, follow
from .groups import Groups, compared_clauses, is_idiom
from .slots import Kind
from .structure import Structure
from .times import is_bare_adjunct, time_start


def adjuncts(groups: Groups, host: int, probability: float) -> list[Reached]:
    """Modifiers that have a preposition or a subordinator, and bare ones like *last week*."""
    s = groups.s
    is_noun = s.categories[host].base != "S"
    found = []
    for dep in s.modifiers[host]:
        i = dep.head
        use = s.usages[i]
        if not use.may_be_oblique or (is_noun and (i < host or use.takes(Kind.CLAUSE))):
            continue
        least = min(probability, dep.probability)
        for reached in follow(groups, i, i, least):
            if reached.marker is not None:
                found += _marked(groups, reached, host)
            elif not is_noun and is_bare_adjunct(s, reached.word, reached.top):
                found.append(reached)
            elif not is_noun:
                found += _compared(groups, i, least)
    if not is_noun:
        if s.attachments:
            found += _attached(groups, host, probability)
        for dep in s.takers[host]:
            if s.categories[dep.head].base != "S" and dep.kind in (Kind.CLAUSE, Kind.OPEN):
                found += _antecedents(groups, dep.head, min(probability, dep.probability))
            elif s.categories[dep.head].feature == "wq":
                found += _asked_for(s, dep.head, min(probability, dep.probability))
    return found


def _compared(groups: Groups, adverb: int, probability: float) -> list[Reached]:
    """The clause of *as soon as*."""
    found = []
    for link in compared_clauses(groups.s, adverb):
        for clause in follow(groups, link.head, adverb, min(probability, link.probability)):
            found.append(replace(clause, marker=adverb - 1))
    return found


def _asked_for(s: Structure, preposition: int, probability: float) -> list[Reached]:
    """The *month* of *in which month do owls nest*."""
    wh = preposition + 1
    if s.words[preposition] in words.WH_WORDS or s.words[wh] not in words.WH_WORDS:
        return []
    nouns = s.filled(wh, Kind.NOUN)
    word = nouns[0].argument if nouns else wh
    return [Reached(word, word, preposition, probability, (wh, word + 1))]


def _marked(groups: Groups, reached: Reached, host: int) -> list[Reached]:
    s, i = groups.s, reached.word
    if i < host and is_idiom(s, i):  # *In short* is about the telling, not about the event.
        return []
    if s.words[i - 1] == "in" and s.words[i : i + 2] == ["order", "to"]:
        return follow(groups, i + 1, host, reached.probability)
    return [reached]


def _attached(groups: Groups, verb: int, probability: float) -> list[Reached]:
    """Those that a type-changing rule joins to the verb."""
    s = groups.s
    found = []
    for host, head, category in s.attachments:
        if host == verb:
            is_time = category.base == "NP" and time_start(s, head) is not None
            if is_time or s.is_infinitival(head):  # An infinitive of purpose.
                found += follow(groups, head, verb, probability)
            elif s.words[head] == "using" and s.categories[verb].feature == "pss":
                for tool in s.filled(head, Kind.OBJECT):  # It is as good as *with*.
                    least = min(probability, tool.probability)
                    found.append(Reached(tool.argument, tool.argument, head, least))
        elif head == verb and category.is_atomic and is_circumstance(s, host):
            found.append(Reached(host, host, None, probability))  # *The reason he left*.
    return found


def _antecedents(groups: Groups, i: int, probability: float) -> list[Reached]:
    """The noun of *the house in which*, *the house where* or *the day that*, for word `i`."""
    s = groups.s
    found = []
    if s.is_relative_pronoun(i):
        for piped in s.filled(i, Kind.FUNCTOR, Kind.PREPOSITIONAL):
            if s.takes(piped.argument, Kind.OBJECT) and not s.takes(i, Kind.OBJECT):
                found += follow(groups, piped.argument, i, min(probability, piped.probability))
    elif s.words[i] in words.RELATIVE_ADVERBS or s.words[i] == "that":
        marker = None if s.words[i] == "that" else i
        for noun in s.filled(i, Kind.MODIFIED):
            if marker is not None or is_circumstance(s, noun.argument):
                reached = follow(groups, noun.argument, i, min(probability, noun.probability))
                found += [replace(each, marker=marker) for each in reached]
    elif s.takes(i, Kind.CLAUSE) and is_circumstance(s, i):
        found.append(Reached(i, i, None, probability))
    return found


def is_circumstance(s: Structure, noun: int) -> bool:
    return s.categories[noun].base == "N" and s.lemma(noun) in words.CIRCUMSTANCES
