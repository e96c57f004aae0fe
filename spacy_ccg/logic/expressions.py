"""Finds WordNet's words in formulas, where one such as *table tennis* takes several atoms."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from .terms import Atom, Binder, Symbol, Term, Variable, atom, conjoin, subterms
from .wordnet import KINDS, Word, senses

HEAD, _OTHER = Variable("x"), Variable("y")
OF = Symbol("of", "preposition")


class Expression(NamedTuple):
    word: Word
    condition: Term  # What it says of `HEAD`.


def plain_atoms(terms: Iterable[Term]) -> list[Atom]:
    """Each atom once, in order, as it would be outside any situation."""
    found = (part for term in terms for part in subterms(term) if isinstance(part, Atom))
    return list(dict.fromkeys(map(_plain, found)))


def _plain(part: Atom) -> Atom:
    symbol = part.predicate
    return Atom(Symbol(symbol.lemma, symbol.kind), part.arguments[1:]) if symbol.embedded else part


def expressions(formula: Term) -> Iterator[Expression]:
    atoms = plain_atoms([formula])
    for part in atoms:
        symbol = part.predicate
        if symbol.kind in KINDS and len(part.arguments) == 1:
            own = atom(symbol, HEAD)
            yield Expression(Word(symbol.lemma, symbol.kind), own)
            for lemma, condition in _modifiers(part, atoms):
                for spelling in lemma, lemma.replace(" ", "-"), lemma.replace(" ", ""):
                    if senses(word := Word(spelling, symbol.kind)):
                        yield Expression(word, conjoin(own, condition))


def _modifiers(head: Atom, atoms: list[Atom]) -> Iterator[tuple[str, Term]]:
    """The phrase that the head makes with each modifier, and what the modifier says."""
    lemma, kind = head.predicate.lemma, head.predicate.kind
    for part in atoms:
        symbol = part.predicate
        if part.arguments == head.arguments:
            if (kind, symbol.kind) == ("noun", "adjective"):  # A musical instrument.
                yield f"{symbol.lemma} {lemma}", atom(symbol, HEAD)
            elif (kind, symbol.kind) == ("verb", "adverb"):  # To chop up.
                yield f"{lemma} {symbol.lemma}", atom(symbol, HEAD)
        elif kind == "noun" and symbol == OF and part.arguments[:1] == head.arguments:
            for other in atoms:
                if other.arguments == part.arguments[1:] and other.predicate.kind == "noun":
                    body = conjoin(atom(other.predicate, _OTHER), atom(OF, HEAD, _OTHER))
                    for phrase in "{0} {1}", "{1} of {0}":  # Table tennis, a body of water.
                        phrase = phrase.format(other.predicate.lemma, lemma)
                        yield phrase, Binder("exists", _OTHER, body)
