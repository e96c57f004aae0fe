r"""Lambda terms over first-order logic, with substitution and reduction.

A sentence's term reduces to a closed formula of one sort, with equality and no functions. It has
only atoms over variables and constants, connectives, and the binders `all` and `exists`.

A `Symbol` is a lemma in lower case and a kind, which shows in print as a suffix.

    kind         printed         meaning
    noun         dog_n(x)        x is a dog, or some dogs
    verb         chase_v(e)      e is an event of chasing
    adjective    big_a(x)        x is big, whether the word stands before a noun or after *is*
    adverb       fast_r(e)       e is done fast. Particles are adverbs.
    preposition  in_p(e,x)       the event or thing e is in x. Possessives and compounds use of_p.
    comparative  big_more(x,y)   x is bigger than y. Degrees are only ever compared.
    equative     big_as(x,y)     x is at least as big as y
    word         hello_w(x)      a word of any other class
    name         Ana             a constant
    number       3               a constant, as in at_least(x,3): x is three things or more
    fixed        agent(e,x)      the logic's own words: agent, patient, recipient, content, at_least

What is only said, wanted or possible holds in a situation `w` of its own. There each predicate is
`embedded`, and takes `w` first: `content(e,w) & win_v_in(w,e2)`. So nothing follows from it about
`win_v`. One symbol always has the same number of arguments.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from itertools import count
from typing import Literal, TypeAlias

Kind = Literal[
    "noun", "verb", "adjective", "adverb", "preposition", "comparative", "equative", "word",
    "name", "number", "fixed",
]  # fmt: skip


@dataclass(frozen=True, slots=True)
class Variable:
    """Names start with `e` for events and `w` for situations, but only to help the reader."""

    name: str


@dataclass(frozen=True, slots=True, order=True)
class Symbol:
    """A predicate or a constant. The words of a lemma such as `new york` have spaces between."""

    lemma: str
    kind: Kind
    embedded: bool = False


@dataclass(frozen=True, slots=True)
class Atom:
    predicate: Symbol
    arguments: tuple["Term", ...] = ()


@dataclass(frozen=True, slots=True)
class Connective:
    """`and` and `or` take any number of parts. With none they are truth and falsity.

    `within` takes a situation and what holds there, and `presupposed` marks what survives a
    negation. No finished formula has either.
    """

    operator: Literal["not", "and", "or", "implies", "iff", "within", "presupposed"]
    parts: tuple["Term", ...]


@dataclass(frozen=True, slots=True)
class Binder:
    operator: Literal["lambda", "all", "exists"]
    variable: Variable
    body: "Term"


@dataclass(frozen=True, slots=True)
class Application:
    function: "Term"
    argument: "Term"


Term: TypeAlias = Variable | Symbol | Atom | Connective | Binder | Application

TRUE = Connective("and", ())
FALSE = Connective("or", ())
EQUALS = Symbol("=", "fixed")

_UNFINISHED = ("lambda", "within", "presupposed")
_numbers = count()


class TooLargeError(ValueError):
    """Working out a term took more steps than were allowed."""


class Budget:
    """A number of steps, which bounds both the time that a term takes and its size."""

    def __init__(self, steps: int = 200_000) -> None:
        self.steps = steps

    def spend(self) -> None:
        self.steps -= 1
        if self.steps < 0:
            raise TooLargeError("the term is too large to work out")


def fresh(letter: str = "x") -> Variable:
    """A variable that no term has yet. No text can spell its name."""
    return Variable(f"{letter}#{next(_numbers)}")


def children(term: Term) -> tuple[Term, ...]:
    match term:
        case Atom(_, parts) | Connective(_, parts):
            return parts
        case Binder(_, _, body):
            return (body,)
        case Application(function, argument):
            return function, argument
    return ()


def map_children(change: Callable[[Term], Term], term: Term) -> Term:
    match term:
        case Atom(predicate, arguments):
            return Atom(predicate, tuple(map(change, arguments)))
        case Connective(operator, parts):
            return Connective(operator, tuple(map(change, parts)))
        case Binder(operator, variable, body):
            return Binder(operator, variable, change(body))
        case Application(function, argument):
            return Application(change(function), change(argument))
    return term


def subterms(term: Term) -> Iterator[Term]:
    """The term and all that is in it, from left to right."""
    stack = [term]
    while stack:
        yield (top := stack.pop())
        stack += reversed(children(top))


def free_variables(term: Term) -> set[Variable]:
    if isinstance(term, Variable):
        return {term}
    found: set[Variable] = set().union(*map(free_variables, children(term)))
    return found - {term.variable} if isinstance(term, Binder) else found


def is_first_order(term: Term) -> bool:
    """Whether it is a formula, with only variables and constants as arguments."""
    match term:
        case Atom(_, arguments):
            return all(isinstance(argument, Variable | Symbol) for argument in arguments)
        case Connective(operator, _) | Binder(operator, _, _):
            return operator not in _UNFINISHED and all(map(is_first_order, children(term)))
    return False


def substitute(term: Term, values: Mapping[Variable, Term]) -> Term:
    """Replace free variables. Bound ones are renamed, so that none captures a value's own."""
    if isinstance(term, Variable):
        return values.get(term, term)
    if isinstance(term, Binder):
        renamed = fresh(term.variable.name[0])
        body = substitute(term.body, {**values, term.variable: renamed})
        return Binder(term.operator, renamed, body)
    return map_children(lambda child: substitute(child, values), term)


@dataclass(slots=True)
class _Closure:
    """A lambda, with the values of its free variables."""

    function: Binder
    values: dict[str, "Term | _Closure"]


def reduce(term: Term, budget: Budget | None = None) -> Term:
    """The beta-normal form, or `TooLargeError`.

    Substitutions wait in a table until their variable is reached, so no term is copied twice.
    Every binder of the result gets a fresh variable, so none is captured.
    """
    spend = (budget or Budget()).spend

    def evaluate(term: Term, values: dict[str, Term | _Closure]) -> Term | _Closure:
        spend()
        if isinstance(term, Variable):
            return values.get(term.name, term)
        if isinstance(term, Application):
            function, argument = evaluate(term.function, values), evaluate(term.argument, values)
            if isinstance(function, _Closure):
                binder = function.function
                return evaluate(binder.body, {**function.values, binder.variable.name: argument})
            return Application(function, finish(argument))
        if isinstance(term, Binder):
            return _Closure(term, values) if term.operator == "lambda" else enter(term, values)
        return map_children(lambda child: finish(evaluate(child, values)), term)

    def enter(binder: Binder, values: dict[str, Term | _Closure]) -> Term:
        renamed = fresh(binder.variable.name[0])
        body = evaluate(binder.body, {**values, binder.variable.name: renamed})
        return Binder(binder.operator, renamed, finish(body))

    def finish(value: Term | _Closure) -> Term:
        return enter(value.function, value.values) if isinstance(value, _Closure) else value

    return finish(evaluate(term, {}))


# Ways to write terms in Python. A binder takes a function of its variable, as in
# `exists(lambda x: conjoin(atom(dog, x), apply(scope, x)))`.


def atom(predicate: Symbol | str, *arguments: Term) -> Term:
    """A string stands for one of the logic's own words."""
    return Atom(Symbol(predicate, "fixed") if isinstance(predicate, str) else predicate, arguments)


def apply(function: Term, *arguments: Term) -> Term:
    for argument in arguments:
        function = Application(function, argument)
    return function


def conjoin(*parts: Term) -> Term:
    return parts[0] if len(parts) == 1 else Connective("and", parts)


def negate(part: Term) -> Term:
    return Connective("not", (part,))


def implies(condition: Term, consequence: Term) -> Term:
    return Connective("implies", (condition, consequence))


def function(body: Callable[[Term], Term]) -> Term:
    return Binder("lambda", variable := fresh(), body(variable))


def exists(body: Callable[[Term], Term], letter: str = "x") -> Term:
    return Binder("exists", variable := fresh(letter), body(variable))


def for_all(body: Callable[[Term], Term], letter: str = "x") -> Term:
    return Binder("all", variable := fresh(letter), body(variable))
