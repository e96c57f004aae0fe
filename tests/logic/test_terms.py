"""Reduction and substitution, against a calculus without names, where nothing can be captured."""

import random

import pytest

from spacy_ccg.logic.notation import write
from spacy_ccg.logic.reader import read
from spacy_ccg.logic.terms import (
    Application,
    Binder,
    Budget,
    TooLargeError,
    Variable,
    free_variables,
    reduce,
    substitute,
)
from spacy_ccg.logic.tidy import tidy

VARIABLES = [Variable(name) for name in "xyz"]  # So few that they often clash.


def random_term(rng, depth):
    choice = rng.random()
    if depth == 0 or choice < 0.15:
        return rng.choice(VARIABLES)
    if choice < 0.6:
        operator = rng.choice(["lambda", "lambda", "lambda", "all", "exists"])
        return Binder(operator, rng.choice(VARIABLES), random_term(rng, depth - 1))
    return Application(random_term(rng, depth - 1), random_term(rng, depth - 1))


def nameless(term, bound=()):
    """De Bruijn's notation: a bound variable is the number of binders between it and its own."""
    if isinstance(term, Variable):
        return bound.index(term) if term in bound else term.name
    if isinstance(term, Binder):
        return term.operator, nameless(term.body, (term.variable, *bound))
    return "apply", nameless(term.function, bound), nameless(term.argument, bound)


def map_variables(change, term, depth=0):
    if not isinstance(term, tuple):
        return change(term, depth)
    inner = depth + (term[0] != "apply")
    return term[0], *(map_variables(change, part, inner) for part in term[1:])


def beta(body, argument):
    def change(variable, depth):
        if isinstance(variable, str) or variable < depth:
            return variable
        if variable > depth:
            return variable - 1
        return map_variables(
            lambda own, below: own + depth if isinstance(own, int) and own >= below else own,
            argument,
        )

    return map_variables(change, body)


def normal_form(term):
    if not isinstance(term, tuple):
        return term
    kind, first, *rest = term[0], *map(normal_form, term[1:])
    if kind == "apply" and isinstance(first, tuple) and first[0] == "lambda":
        return normal_form(beta(first[1], rest[0]))
    return kind, first, *rest


def test_reduction_never_captures_a_variable():
    rng, reduced = random.Random(0), 0
    for _ in range(2000):
        term = random_term(rng, 6)
        try:
            result, expected = reduce(term, Budget(300)), normal_form(nameless(term))
        except (TooLargeError, RecursionError):  # Some terms have no normal form.
            continue
        assert nameless(result) == expected
        assert free_variables(result) <= free_variables(term)
        reduced += expected != nameless(term)
    assert reduced > 500  # Many of the terms had something to reduce.


def test_substitution_never_captures_a_variable():
    rng = random.Random(1)
    for _ in range(1000):
        term, value, variable = random_term(rng, 5), random_term(rng, 2), rng.choice(VARIABLES)
        expected = beta(nameless(term, (variable,)), nameless(value))
        assert nameless(substitute(term, {variable: value})) == expected


def test_a_term_without_a_normal_form_runs_out_of_steps():
    with pytest.raises(TooLargeError):
        reduce(read(r"(\x.x(x))(\x.x(x))"), Budget(200))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r"exists y.(\x.all y.near_p(x,y))(y)", "exists x1.all x2.near_p(x1,x2)"),
        ("exists x.(x = Ana & true & tall_a(x))", "tall_a(Ana)"),
        ("exists x.(tall_a(x) & -(x = Ana))", "exists x1.(tall_a(x1) & -(x1 = Ana))"),
        ("all w.within(w, tall_a(Ana) | Ana = Bo)", "all w1.(tall_a_in(w1,Ana) | (Ana = Bo))"),
    ],
)
def test_tidying(text, expected):
    formula = tidy(reduce(read(text)))
    assert write(formula) == expected
    assert read(expected) == formula


@pytest.mark.parametrize("text", ["", "p(x", "all Ana.p(Ana)", "p(x) q(x)", "x &", "(" * 5000])
def test_what_is_no_term_is_refused(text):
    with pytest.raises(ValueError, match="cannot read"):
        read(text)
