"""Composes a sentence's formula along its derivation, with one operation for each rule."""

import hashlib
from functools import lru_cache

from ..grammar.analysis import Analysis
from ..grammar.category import BACKWARD, FORWARD, Category, functor
from ..grammar.derivation import Tree
from ..grammar.rules import BACKWARD_RULES, CONTENT_CHILD, FORWARD_RULES, is_raised
from ..grammar.scheme import ENGLISH
from .attitudes import suppose
from .formula import Formula
from .frame import Frame
from .lexical import term_of
from .open_classes import content_word
from .phrases import conjunction_of, regroup
from .shapes import (
    IDENTITY,
    INDEFINITE,
    NOUN,
    NOUN_PHRASE,
    abstract,
    close,
    restrict,
    say_of,
    share,
)
from .table import lookup
from .terms import (
    Budget,
    Symbol,
    Term,
    TooLargeError,
    apply,
    atom,
    conjoin,
    function,
    is_first_order,
    reduce,
)
from .tidy import tidy
from .words import Word, read_words

STEPS = 100_000  # For a sentence. No formula has more parts than this.
_MOODS = {"q": "question", "wq": "question", "qem": "question", "b": "command"}
_AND = function(lambda p: function(lambda q: conjoin(p, q)))


def formula_of(analysis: Analysis) -> Formula:
    """The sentence's formula, or the conjunction of its fragments' formulas."""
    tree, budget = analysis.tree, Budget(STEPS)
    pieces = tree.children if tree.rule == "fragments" else (tree,)
    try:
        term = tidy(reduce(conjoin(*map(_sentence, pieces)), budget), budget)
        if is_first_order(term):  # Only a user's entry can make it otherwise.
            return Formula(term, is_complete=analysis.complete)
    except (TooLargeError, RecursionError):
        pass
    # An atom that stands for this text, and from which nothing else follows.
    text = Symbol(_digest(analysis.text), "name")
    return Formula(atom("unanalysed", text), is_complete=False)


def _digest(text: str) -> str:
    return "text " + hashlib.sha256(text.encode(errors="replace")).hexdigest()[:16]


def _sentence(tree: Tree) -> Term:
    if ENGLISH.is_punctuation(tree.category):
        return conjoin()
    tree = regroup(tree)
    words = iter(read_words(tree.leaves()))
    term = tree.fold(lambda node, terms: combine(node, terms) if terms else term_of(next(words)))
    category = _plain(tree)
    formula = close(term, category)
    mood = _MOODS.get(category.feature)
    return suppose(mood, formula) if mood else formula


def combine(node: Tree, terms: list[Term]) -> Term:
    """A node's term, from its children's. An `X[conj]` has the term of its `X`."""
    category, categories = _plain(node), list(map(_plain, node.children))
    if node.rule in FORWARD_RULES:
        return compose(terms[0], terms[1], _degree(categories[0], categories[1]))
    if node.rule in BACKWARD_RULES:
        return compose(terms[1], terms[0], _degree(categories[1], categories[0]))
    if node.rule == "coord":
        conjunction = conjunction_of(node.children[1])
        if not conjunction and category is NOUN_PHRASE:  # An apposition.
            return restrict(terms[0], category, lambda head: say_of(head, terms[1], category))
        return coordinate(lookup(conjunction, "conjunction") or _AND, *terms, category=category)
    if len(terms) == 1 or node.rule in CONTENT_CHILD:
        content = CONTENT_CHILD.get(node.rule, 0)
        return apply(type_change(categories[content], category), terms[content])
    # No rule of the grammar fits, so a silent word takes both children.
    joiner = functor(functor(category, FORWARD, categories[1]), BACKWARD, categories[0])
    return apply(term_of(Word(joiner)), *terms)


def _plain(node: Tree) -> Category:
    return node.category.plain.with_conj(False)


def _degree(primary: Category, secondary: Category) -> int:
    """How many of the secondary's arguments are passed on."""
    return len(secondary.arguments) - len(primary.argument.arguments)


def compose(primary: Term, secondary: Term, degree: int) -> Term:
    r"""`f(g)` for application, `\x.f(g(x))` for composition, and so on."""
    if degree == 0:
        return apply(primary, secondary)
    return function(lambda x: compose(primary, apply(secondary, x), degree - 1))


def coordinate(conjunction: Term, left: Term, right: Term, *, category: Category) -> Term:
    """Give both conjuncts the same arguments. A noun phrase that they share has scope over both."""
    inner, own = category, 0
    while not inner.is_atomic and not ENGLISH.is_modifier(inner):
        inner, own = inner.result, own + 1

    def body(arguments: list[Term], ending: list[Term]) -> Term:
        def join(shared: list[Term]) -> Term:
            conjuncts = [apply(left, *shared), apply(right, *shared)]
            if inner.is_atomic:
                return apply(conjunction, *(apply(term, *ending) for term in conjuncts))
            # Two modifiers are two conditions on one host.
            host = restrict(
                arguments[own],
                inner.argument,
                lambda head: apply(conjunction, *(say_of(head, t, inner) for t in conjuncts)),
            )
            return apply(host, *arguments[own + 1 :], *ending)

        return share(category, arguments[:own], join)

    return abstract(category, body)


@lru_cache(maxsize=1 << 12)
def type_change(source: Category, target: Category) -> Term:
    """The function of a unary rule. Most are silent words of the category `target/source`."""
    if source.skeleton is target.skeleton and (
        ENGLISH.is_modifier(source) or not ENGLISH.is_modifier(target)
    ):
        return IDENTITY
    if is_raised(target) and target.argument.argument.skeleton is source.skeleton:
        return function(lambda argument: function(lambda taker: apply(taker, argument)))
    if source.skeleton is NOUN and target.skeleton is NOUN_PHRASE:
        return INDEFINITE
    if source.skeleton is NOUN_PHRASE and target is NOUN:
        return function(lambda phrase: function(lambda x: say_of(x, phrase, NOUN_PHRASE)))
    silent = Word(functor(target, FORWARD, source))
    # An infinitive gives a purpose, which need not come about.
    return content_word(Frame(silent)) if source.feature == "to" else term_of(silent)
