r"""The type of each category, and what can be done with a term by its category's shape alone.

`X/Y` and `X\Y` are functions from the type of `Y` to that of `X`. The atoms have three types.

    N, PP and the rest   \x.dog_n(x)                             a property
    S                    \K.exists e.(rain_v(e) & K(e))          K is what is said of the event
    NP                   \R S.all x.((dog_n(x) & R(x)) -> S(x))  R restricts, and S is the scope

The `K` is Champollion's (2015), and keeps an event below every quantifier and negation. The `R` is
there because a relative clause attaches to *every dog*, and not to *dog*. A term's *head* is what
`x`, `K` and `R` are about. Its *ending* is those last parameters.
"""

from collections.abc import Callable, Sequence
from functools import partial

from ..grammar.category import BACKWARD, Category
from ..grammar.scheme import ENGLISH
from .reader import read
from .terms import EQUALS, TRUE, Binder, Term, apply, atom, conjoin, exists, fresh, function

Property = Callable[[Term], Term]
Body = Callable[[list[Term], list[Term]], Term]

NOUN, NOUN_PHRASE, DETERMINER = map(Category.parse, ["N", "NP", "NP/N"])
ANYTHING = function(lambda _: TRUE)
IDENTITY = function(lambda term: term)


def abstract(category: Category, body: Body) -> Term:
    """A term of this category. `body` gets its arguments, in the order taken, and its ending."""
    arguments = [fresh() for _ in category.arguments]
    ending = [fresh() for _ in range(2 if category.base == "NP" else 1)]
    term = body([*arguments], [*ending])
    for variable in reversed(arguments + ending):
        term = Binder("lambda", variable, term)
    return term


def end(category: Category, ending: Sequence[Term], head: Term) -> Term:
    """What an ending says of the head."""
    if category.base in ("S", "NP"):
        return conjoin(*(apply(predicate, head) for predicate in ending))
    return TRUE


def about(head: Term, category: Category) -> Term:
    """A term that has this head and says nothing of it, like a trace."""
    return abstract(category, lambda _, ending: end(category, ending, head))


def something(category: Category) -> Term:
    """What stands for a missing argument."""
    return abstract(category, lambda _, ending: exists(partial(end, category, ending)))


def restrict(term: Term, category: Category, condition: Property) -> Term:
    """The term with one more condition on its head. This is what a modifier does."""

    def body(arguments: list[Term], ending: list[Term]) -> Term:
        first, *rest = ending
        if category.base not in ("S", "NP"):
            return conjoin(apply(term, *arguments, first), condition(first))
        narrower = function(lambda head: conjoin(condition(head), apply(first, head)))
        return apply(term, *arguments, narrower, *rest)

    return abstract(category, body)


def determiner(relation: Term) -> Term:
    """The term of an `NP/N`, from a relation between a noun and a scope."""

    def body(arguments: list[Term], ending: list[Term]) -> Term:
        (noun,), (restriction, scope) = arguments, ending
        return apply(relation, restrict(noun, NOUN, partial(apply, restriction)), scope)

    return abstract(DETERMINER, body)


INDEFINITE = determiner(read(r"\N S.exists x.(N(x) & S(x))"))


def quantify(noun_phrase: Term, scope: Property) -> Term:
    return apply(noun_phrase, ANYTHING, function(scope))


def say_of(head: Term, term: Term, category: Category, *, event: Term = ANYTHING) -> Term:
    """A formula that uses a term as a property. A functor's first argument is about the head."""
    if category.text == "NP":
        return quantify(term, lambda other: atom(EQUALS, head, other))
    missing = category.arguments[::-1]
    arguments = [about(head, first) for first in missing[:1]] + list(map(something, missing[1:]))
    ending = {"S": [event], "NP": [ANYTHING, ANYTHING]}.get(category.base, [head])
    return apply(term, *arguments, *ending)


def close(term: Term, category: Category) -> Term:
    """The formula of a phrase that stands alone."""
    return exists(lambda head: say_of(head, term, category))


def surface_order(category: Category) -> list[int]:
    """The places of a category's arguments in the order taken, sorted as they stand in the text."""
    left: list[int] = []
    right: list[int] = []
    for place in range(len(category.arguments)):
        (left if category.slash == BACKWARD else right).append(place)
        category = category.result
    return left[::-1] + right


def share(category: Category, arguments: list[Term], body: Callable[[list[Term]], Term]) -> Term:
    """Give the noun phrases among some arguments scope over `body`, which gets their traces."""
    categories = category.arguments[::-1]
    traces = list(arguments)
    variables = {
        place: fresh()
        for place in surface_order(category)
        if place < len(arguments) and is_referring(categories[place])
    }
    for place, variable in variables.items():
        traces[place] = about(variable, categories[place])
    formula = body(traces)
    for place, variable in reversed(variables.items()):
        formula = apply(arguments[place], ANYTHING, Binder("lambda", variable, formula))
    return formula


def is_referring(category: Category) -> bool:
    """Whether it is a noun phrase, and no expletive."""
    is_expletive = category.feature in ENGLISH.expletive_features
    return category.is_atomic and category.base == "NP" and not is_expletive
