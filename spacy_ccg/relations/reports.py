"""What was said, where no dependency joins it to the verb of saying."""

from dataclasses import replace

from ..grammar.scheme import ENGLISH
from . import words
from .content import Reached, follow
from .groups import Group, Groups
from .phrases import trim
from .slots import Kind
from .structure import Structure
from .word_classes import word_class

_CLAUSE_ENDS = frozenset([",", "?", "!"])


def takes_report(lemma: str) -> bool:
    return lemma in words.SAYING or word_class(lemma, "verb", "clause") is not None


def said_before(groups: Groups, verb: int, first: int) -> list[Reached]:
    """The clause before *, officials said*. `first` is the first word of that verb's own clause.

    The parser often makes these two a coordination, or makes one a modifier of the other.
    """
    s = groups.s
    end = first
    while end and s.is_punctuation(end - 1):
        end -= 1
    if not end or _CLAUSE_ENDS.isdisjoint(s.words[end:first]):
        return []
    node = s.tree.leaves[end - 1]
    while (parent := node.parent) and parent.end <= first:
        if parent.rule in ("lx", "rtc") and ENGLISH.is_modifier(parent.category):
            break
        node = parent
    category = node.category
    if category.base == "S" and category.feature in ("dcl", "b", "q", "wq"):
        return [reached for head in node.heads for reached in follow(groups, head, verb, 1.0)]
    if ENGLISH.is_nominal(
        category
    ):  # A short clause, read as a compound. Its tags may know better.
        extent = trim(s, node.start, node.end)
        finite = (i for i in range(*extent) if s.pos[i] in ("VBD", "VBZ", "VBP"))
        return [Reached(i, i, None, 1.0, extent) for i in finite if s.categories[i].base == "N"][:1]
    return []


def said_together(groups: Groups, verb: int) -> list[Reached]:
    """The clause that *acknowledges* shares in *acknowledges and agrees that*."""
    s = groups.s
    other = verb + 2
    if other >= len(s.words) or s.words[verb + 1] not in ("and", "or"):
        return []
    if not s.usages[other].is_verb or s.lemma(verb) not in words.SAYING:
        return []
    return [
        reached
        for dep in s.filled(other, Kind.CLAUSE)
        for reached in follow(groups, dep.argument, verb, dep.probability)
    ]


def said_next(groups: Groups, verb: int, group: Group) -> list[Reached]:
    """The second clause of *thinks it is sound, and that it will pass*, read as a main clause."""
    s = groups.s
    found = []
    for _, left, _, right in s.tree.joins:
        has_that = s.words[right.start] == "that" and s.categories[right.start].text == "S/S"
        if has_that and not group.keys().isdisjoint(left.heads):
            for head in right.heads:
                reached = follow(groups, head, verb, 1.0)
                found += [replace(each, marker=right.start) for each in reached]
    return found


def is_quoted_command(s: Structure, top: int) -> bool:
    """The categories give a command the speaker as its subject, in *"Go," she said*."""
    for dep in s.takers[top]:
        if dep.kind is Kind.OPEN and s.wanted(dep).feature == "b":
            verb = dep.head
            if s.is_punctuation(verb) or (top < verb and s.usages[verb].is_verb):
                return True
            if s.lemma(verb) in words.SAYING and not s.takes(verb, Kind.OBJECT):
                return True
    return False
