"""Put the fillers of speech into a derivation, with no commas round them.

A filler modifies its neighbour, with the categories that the converter gives to such an aside.
"""

from __future__ import annotations

from collections import defaultdict
from enum import Enum
from random import Random

from spacy_ccg.grammar.category import Category, functor
from spacy_ccg.grammar.derivation import Tree, branch, leaf

from ..convert.inventory import DECLARATIVE, NP, POSTMODIFIER, PP, predicate
from ..convert.node import BE
from .leaves import substitute
from .splices import (
    AFTER_CLAUSE,
    AFTER_VERB,
    BEFORE_CLAUSE,
    BEFORE_NOUN_PHRASE,
    CLAUSES,
    FINITE,
    capitalize,
    decapitalize,
)

_CLAUSAL = {"you know": 10, "I mean": 6, "I guess": 1, "you see": 1}
_WORDS = {"like": 5, "um": 2, "uh": 2, "er": 1}
_DOUBLED = 0.2  # The share of fillers that have a second beside them.
# After these verbs *like* is a preposition.
_RESEMBLING = ("feel", "felt", "look", "seem", "sound", "smell", "tast", "act")


class Place(Enum):
    """Where a filler goes."""

    START = "start"
    AFTER_SUBJECT = "after the subject"
    BEFORE_OBJECT = "between a verb and its object"
    AFTER_VERB = "between a verb and another complement"
    AFTER_PREPOSITION = "after a preposition"
    END = "end"


_WEIGHTS = {
    Place.START: 1,
    Place.AFTER_SUBJECT: 4,
    Place.BEFORE_OBJECT: 9,
    Place.AFTER_VERB: 3,
    Place.AFTER_PREPOSITION: 3,
    Place.END: 1,
}


def add_filler(tree: Tree, random: Random) -> Tree | None:
    """A derivation that has no final stop, with one filler or two in a row."""
    hosts = _hosts(tree)
    if not hosts:
        return None
    (place,) = random.choices(list(hosts), weights=[_WEIGHTS[place] for place in hosts])
    host = random.choice(hosts[place])
    weights = dict(_CLAUSAL) if place in (Place.AFTER_SUBJECT, Place.END) else _CLAUSAL | _WORDS
    if host.word.lower() in BE or host.word.lower().startswith(_RESEMBLING):
        del weights["like"]
    has_capital = tree.leaves()[0].word[0].isupper()
    filled = decapitalize(host) if place is Place.START else host
    for _ in range(2 if random.random() < _DOUBLED else 1):
        (words,) = random.choices(list(weights), weights=list(weights.values()))
        del weights[words]
        filled = _attach(words, filled, place)
    result = substitute(tree, host, filled)
    return capitalize(result) if has_capital else result


def _hosts(tree: Tree) -> dict[Place, list[Tree]]:
    """The constituents that a filler could modify."""
    hosts: dict[Place, list[Tree]] = defaultdict(list)
    if tree.category in CLAUSES:
        hosts[Place.START].append(tree)
        hosts[Place.END].append(tree)
    for node in tree.nodes():
        if len(node.children) != 2:
            continue
        left, right = node.children
        if right.leaves()[0].word.startswith(("'", "’", "n'", "n’")):
            continue  # Nothing comes before a clitic.
        if node.rule == "ba" and right.category is FINITE:
            if left.category.base == "NP" and left.children:
                hosts[Place.AFTER_SUBJECT].append(left)
        elif node.rule == "fa" and left.word:
            wanted = left.category.argument
            if left.pos in ("IN", "TO") and wanted is NP and right.children:
                hosts[Place.AFTER_PREPOSITION].append(right)
            elif left.pos.startswith(("VB", "MD")) and _is_verb_phrase(node.category):
                if wanted is NP and right.pos != "PRP":
                    hosts[Place.BEFORE_OBJECT].append(left)
                elif wanted is PP or _is_verb_phrase(wanted):
                    hosts[Place.AFTER_VERB].append(left)
    return hosts


def _is_verb_phrase(category: Category) -> bool:
    return bool(category.feature) and category is predicate(category.feature)


def _attach(words: str, host: Tree, place: Place) -> Tree:
    match place:
        case Place.START:
            children = _filler(words, BEFORE_CLAUSE), host
        case Place.AFTER_PREPOSITION:
            children = _filler(words, BEFORE_NOUN_PHRASE), host
        case Place.AFTER_SUBJECT:
            children = host, _filler(words, POSTMODIFIER)
        case Place.END:
            children = host, _filler(words, AFTER_CLAUSE)
        case _:
            children = host, _filler(words, AFTER_VERB)
    return branch(host.category, *children)


def _filler(words: str, modifier: Category) -> Tree:
    if words in _WORDS:
        return leaf(modifier, words, "UH")
    pronoun, verb = words.split()
    subject = leaf(NP, pronoun, "PRP")
    if modifier is BEFORE_NOUN_PHRASE:  # No type-changing rule makes this of a clause.
        return branch(modifier, subject, leaf(functor(modifier, "\\", NP), verb, "VBP"))
    return branch(modifier, branch(DECLARATIVE, subject, leaf(FINITE, verb, "VBP")))
