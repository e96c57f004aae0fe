"""Chooses the axioms that bear on a problem."""

import json
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import permutations
from pathlib import Path

from ..relations.lemmas import lemmatize
from .axioms import Axiom, general
from .expressions import HEAD, OF, Expression, expressions, plain_atoms
from .postulates import in_every_situation, postulates
from .reader import read
from .symbols import signature
from .terms import Binder, Symbol, Term, Variable, atom, conjoin, implies, negate
from .wordnet import Word, relation


def axioms_for(formulas: Sequence[Term]) -> Iterator[Axiom]:
    for source, term in postulates(formulas, _are_opposite):
        yield Axiom(source, term)
    symbols = [symbol for symbol, _ in signature(formulas)]
    embedded = {Symbol(symbol.lemma, symbol.kind) for symbol in symbols if symbol.embedded}
    present = embedded.union(symbols)
    found = list(dict.fromkeys(each for formula in formulas for each in expressions(formula)))
    for axiom in *_from_wordnet(found), *_across_classes(found), *_doers(found), *_from_table():
        words = _words(axiom.term)
        if words <= present:
            yield axiom
            if words <= embedded:
                yield axiom._replace(term=in_every_situation(axiom.term))


def _are_opposite(first: str, second: str) -> bool:
    return relation(Word(first, "adjective"), Word(second, "adjective")) == "antonym"


def _words(term: Term) -> set[Symbol]:
    return {part.predicate for part in plain_atoms([term]) if part.predicate.kind != "fixed"}


def _from_wordnet(found: Sequence[Expression]) -> Iterator[Axiom]:
    for first, second in permutations(found, 2):
        # *Eye liner* and *eyeliner* are one word, though their formulas differ.
        source = "synonym" if first.word == second.word else relation(first.word, second.word)
        if source == "antonym":
            yield general(source, implies(first.condition, negate(second.condition)))
        elif source:
            yield general(source, implies(first.condition, second.condition))


def _across_classes(found: Sequence[Expression]) -> Iterator[Axiom]:
    """One word may be read in two classes, as in *a crowded street* and *it is crowded*."""
    conditions = dict(found)
    other = Variable("z")
    for word, condition in found:
        if word.kind != "adjective":
            continue
        is_active = word.lemma.endswith("ing")
        verb = lemmatize(word.lemma, "VBG" if is_active else "VBN")
        links = {
            Symbol(word.lemma, "noun"): atom(OF, HEAD, other),
            Symbol(verb, "verb"): atom("agent" if is_active else "patient", other, HEAD),
        }
        for symbol, link in links.items():
            if Word(symbol.lemma, symbol.kind) in conditions:
                same = Binder("exists", other, conjoin(atom(symbol, other), link))
                yield general("word class", implies(condition, same))
                yield general("word class", implies(same, condition))


def _doers(found: Sequence[Expression]) -> Iterator[Axiom]:
    """Whoever plays is a player, and whoever plays a guitar is a guitar player."""
    verbs = {word.lemma for word, _ in found if word.kind == "verb"}
    event, other = Variable("e"), Variable("y")
    for word, condition in found:
        if word.kind != "noun" or not word.lemma.endswith("er"):
            continue
        # The stem is spelt as it is before -ing.
        if (verb := lemmatize(word.lemma.removesuffix("er") + "ing", "VBG")) in verbs:
            doing = conjoin(atom(Symbol(verb, "verb"), event), atom("agent", event, HEAD))
            yield general("word class", implies(doing, condition))
            doing_to = conjoin(doing, atom("patient", event, other))
            yield general("word class", implies(doing_to, atom(OF, HEAD, other)))


@cache
def _from_table() -> list[Axiom]:
    table = json.loads(Path(__file__).with_name("knowledge.json").read_bytes())
    return [
        general(group["source"], read(schema.replace("WORD", word)))
        for group in table
        for word in group.get("words", [""])
        for schema in group["axioms"]
    ]
