"""Turns a reduced term into the formula that a person would have written."""

from dataclasses import replace
from itertools import count

from .terms import (
    EQUALS,
    TRUE,
    Atom,
    Binder,
    Budget,
    Connective,
    Term,
    Variable,
    conjoin,
    map_children,
    negate,
    substitute,
    subterms,
)


def tidy(term: Term, budget: Budget | None = None) -> Term:
    """Work in situations and presuppositions, drop what is idle, and number the variables."""
    return _renumber(_simplify(term, None, budget or Budget()))


def _simplify(term: Term, situation: Term | None, budget: Budget) -> Term:
    budget.spend()
    match term:
        case Atom(predicate, (left, right)) if predicate == EQUALS:
            return TRUE if left == right else term
        case Atom(predicate, arguments) if situation is not None:
            return Atom(replace(predicate, embedded=True), (situation, *arguments))
        case Atom():
            return term
        case Connective("within", (inner, part)):
            return _simplify(part, inner, budget)
        case Connective("presupposed", (part,)):
            return _simplify(part, situation, budget)
        case Connective("not", (part,)):
            kept = [_simplify(fact, situation, budget) for fact in _presuppositions(part)]
            return conjoin(*kept, negate(_simplify(part, situation, budget)))
    term = map_children(lambda child: _simplify(child, situation, budget), term)
    match term:
        case Connective("and", parts):
            return conjoin(*(conjunct for part in parts for conjunct in _conjuncts(part)))
        case Binder("exists", variable, body):
            return _exists(variable, body)
    return term


def _presuppositions(term: Term) -> list[Term]:
    """Those that can leave a formula, since they use none of its variables."""
    match term:
        case Connective("presupposed", (fact,)):
            return [fact]
        case Connective("and", parts):
            return [fact for part in parts for fact in _presuppositions(part)]
        case Binder("exists", variable, body):
            return [fact for fact in _presuppositions(body) if variable not in subterms(fact)]
    return []


def _conjuncts(term: Term) -> tuple[Term, ...]:
    return term.parts if isinstance(term, Connective) and term.operator == "and" else (term,)


def _exists(variable: Variable, body: Term) -> Term:
    """`exists x.(x = Ana & P(x))` is `P(Ana)`, and a quantifier that binds nothing is dropped."""
    parts = _conjuncts(body)
    for part in parts:
        if isinstance(part, Atom) and part.predicate == EQUALS and variable in part.arguments:
            value = next((side for side in part.arguments if side != variable), None)
            if value is not None:
                rest = conjoin(*(other for other in parts if other is not part))
                return substitute(rest, {variable: value})
    return Binder("exists", variable, body) if variable in subterms(body) else body


def _renumber(formula: Term) -> Term:
    numbers = {letter: count(1) for letter in "xew"}

    def visit(term: Term, names: dict[Variable, Variable]) -> Term:
        if isinstance(term, Variable):
            return names.get(term, term)
        if isinstance(term, Binder):
            letter = term.variable.name[0] if term.variable.name[0] in numbers else "x"
            name = Variable(f"{letter}{next(numbers[letter])}")
            return Binder(term.operator, name, visit(term.body, {**names, term.variable: name}))
        return map_children(lambda child: visit(child, names), term)

    return visit(formula, {})
