"""Which noun phrases of the premises and the hypothesis speak of the same thing.

*The dog barks* and *the dog does not bark* are consistent if there are two dogs. A reader takes
the second to deny the first, since each text has only one dog in view.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ..grammar.analysis import Analysis
from ..relations.lemmas import lemmatize
from .axioms import Axiom, general
from .table import lookup
from .terms import EQUALS, Symbol, Variable, atom, conjoin, implies

_INDEFINITE = {"a", "an", ""}


def same_referents(premises: Sequence[Analysis], hypothesis: Sequence[Analysis]) -> Iterator[Axiom]:
    """That there is only one thing of a kind, for nouns that each side mentions just once.

    One mention must be definite. If just one side has *not*, *a dog* may also answer *a dog*, and
    *dogs* or *two dogs* the like. *Some dogs* and *many dogs* leave room for others.
    """
    given, wanted = _mentions(premises), _mentions(hypothesis)
    is_denial = _has_not(premises) != _has_not(hypothesis)
    x, y = Variable("x"), Variable("y")
    for lemma in given:
        if len(given[lemma]) == len(wanted.get(lemma, ())) == 1:
            determiners = {*given[lemma], *wanted[lemma]}
            if "the" in determiners or (is_denial and determiners <= _INDEFINITE):
                noun = Symbol(lemma, "noun")
                term = implies(conjoin(atom(noun, x), atom(noun, y)), atom(EQUALS, x, y))
                yield general("same referent", term)._replace(only_denies=True)


def _mentions(sentences: Sequence[Analysis]) -> dict[str, list[str]]:
    """For each noun, the determiner of each of its uses, or "" where it has none."""
    found = defaultdict(list)
    for sentence in sentences:
        determiners = {}
        for dep in sentence.deps:
            word = sentence.words[dep.head].lower()
            if dep.category in ("NP/N", "NP[nb]/N") or lookup(word, "determiner"):
                determiners[dep.argument] = word
        for index, category in enumerate(sentence.categories):
            if category in ("N", "N/PP"):
                lemma = lemmatize(sentence.words[index].lower(), sentence.pos[index])
                found[lemma].append(determiners.get(index, ""))
    return found


def _has_not(sentences: Sequence[Analysis]) -> bool:
    return any(lemmatize(word, "RB") == "not" for sentence in sentences for word in sentence.words)
