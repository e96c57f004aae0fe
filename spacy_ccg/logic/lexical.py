r"""A term for any word, from its category's shape and markup, and from the table.

A word is a *modifier* if its category ends in `X/X` or `X\X`, and that last argument is its
*host*. Its other arguments are its own. Its noun phrases take scope in the order of the text, and
its *complements*, which are clauses and prepositional phrases, come below them.
"""

from collections.abc import Callable
from functools import lru_cache

from ..grammar.markup import Node, mark_lexical
from ..grammar.scheme import ENGLISH
from .attitudes import attitude, hedge
from .phrases import DETERMINER, NOUN, NOUN_PHRASE, determiner_key
from .shapes import (
    ANYTHING,
    about,
    abstract,
    end,
    is_referring,
    quantify,
    restrict,
    say_of,
    something,
    surface_order,
)
from .table import instantiate, lookup
from .terms import EQUALS, TRUE, Symbol, Term, apply, atom, conjoin, exists, function
from .words import Word, is_graded

IDENTITY = function(lambda term: term)
OF = Symbol("of", "preposition")
# The roles of a verb's noun phrases, from the subject outwards, by how many it has.
ACTIVE_ROLES = {1: ["agent"], 2: ["agent", "patient"], 3: ["agent", "patient", "recipient"]}
PASSIVE_ROLES = {1: ["patient"], 2: ["recipient", "patient"]}


def term_of(word: Word) -> Term:
    category = word.category
    if meaning := lookup(word.key, "term", category):
        return instantiate(meaning, own=function(lambda head: _describe(word, head)))
    if category is DETERMINER:
        key, number = determiner_key(word.key)
        if meaning := lookup(key, "determiner"):
            return determiner(instantiate(meaning, number=number))
    subordinator = lookup(word.key, "subordinator", category)
    operator = lookup(word.key, "operator", category) or hedge(word)
    return _derive(word, subordinator, operator if word.symbol else IDENTITY)


@lru_cache(maxsize=1 << 12)
def _derive(word: Word, subordinator: Term | None, operator: Term | None) -> Term:
    frame = Frame(word)
    if subordinator and frame.host and frame.complements:
        return frame.subordinator(subordinator)
    if operator and frame.suits_operator():
        return frame.operator(operator)
    return frame.content_word()


def determiner(relation: Term) -> Term:
    """The term of an `NP/N`, from a relation between a noun and a scope."""

    def body(arguments: list[Term], ending: list[Term]) -> Term:
        (noun,), (restriction, scope) = arguments, ending
        return apply(relation, restrict(noun, NOUN, lambda x: apply(restriction, x)), scope)

    return abstract(DETERMINER, body)


INDEFINITE = determiner(
    function(lambda N: function(lambda S: exists(lambda x: conjoin(apply(N, x), apply(S, x)))))
)


def _describe(word: Word, head: Term) -> Term:
    """What a word says of its head, apart from its arguments."""
    symbol, category = word.symbol, word.category
    if symbol is None or symbol.kind == "preposition":
        return TRUE
    is_attribute = ENGLISH.is_modifier(category) or category is DETERMINER
    if symbol.kind in ("name", "number") and category.is_atomic:
        return atom(EQUALS, head, symbol)
    if symbol.kind == "number" and category.text == "N/N":
        return atom("at_least", head, symbol)
    if symbol.kind in ("name", "number"):
        return atom(OF, head, symbol)  # *Her dog*, *a Paris street*.
    if is_graded(word):
        return exists(lambda standard: _compare(word, symbol, head, standard))
    if symbol.kind == "noun" and is_attribute:
        return exists(lambda other: conjoin(atom(symbol, other), atom(OF, head, other)))
    if symbol.kind == "verb" and is_attribute:
        role = "patient" if word.is_passive else "agent"
        return exists(lambda event: conjoin(atom(symbol, event), atom(role, event, head)), "e")
    return atom(symbol, head)


def _compare(word: Word, symbol: Symbol, thing: Term, standard: Term) -> Term:
    return atom(symbol, standard, thing) if word.is_reversed else atom(symbol, thing, standard)


class Frame:
    """A word's arguments, each known by its node in the category, with a variable for its term."""

    def __init__(self, word: Word) -> None:
        self.word, self.category = word, word.category
        self.markup = mark_lexical(self.category, word.promises, ENGLISH).variables
        self.own: list[Node] = []  # In the order taken.
        node = Node(self.category)
        while not node.category.is_atomic and not ENGLISH.is_modifier(node.category):
            self.own.append(node.argument)
            node = node.result
        self.host = None if node.category.is_atomic else node.argument
        order = [self.own[place] for place in surface_order(self.category) if place < len(self.own)]
        self.nominals = [
            node
            for node in order
            if is_referring(node.category) or (node.category is NOUN and not self._is_head(node))
        ]
        self.complements = [
            node
            for node in order
            if node not in self.nominals and node.category.skeleton is not NOUN_PHRASE
        ]
        self.terms: dict[Node, Term] = {}
        self.referents: dict[int, Term] = {}  # By the markup's variable.

    def content_word(self) -> Term:
        """An open-class word says something of a head, and relates its arguments to that head."""
        if self.host:
            return self._modifier(lambda head: self._bind(lambda: self._conditions(head)))

        def clause(ending: list[Term]) -> Term:
            def about_head(head: Term) -> Term:
                return conjoin(self._conditions(head), end(self.category, ending, head))

            symbol = self.word.symbol
            if self.category.base not in ("S", "NP"):
                return about_head(ending[0])
            if self.category.feature != "adj" or not self.nominals:
                return exists(about_head, "e" if self.category.base == "S" else "x")
            subject = self._referent(self.nominals[0])
            if symbol is None or not is_graded(self.word):
                return about_head(subject)
            # A comparative's head is its standard, which *than* then names.
            return exists(
                lambda standard: conjoin(
                    _compare(self.word, symbol, subject, standard),
                    *(self._complement(node, standard) for node in self.complements),
                    end(self.category, ending, standard),
                )
            )

        return self._abstract(lambda _, ending: self._bind(lambda: clause(ending)))

    def suits_operator(self) -> bool:
        if self.host:
            return bool(self.complements) or not self.nominals
        is_copula = self.word.key == "be" and bool(self.nominals)
        return self.category.base == "S" and (bool(self.complements) or is_copula)

    def operator(self, meaning: Term) -> Term:
        """An operator has no predicate. It works on its complement, or else on its host."""
        if self.host and self.complements:  # A relative pronoun.
            return self._modifier(
                lambda head: self._bind(lambda: apply(meaning, self._relative(head)))
            )
        if self.host:
            return self._over_host(lambda host: apply(meaning, host))
        return self._abstract(
            lambda _, ending: self._bind(lambda: apply(meaning, self._predication(ending[0])))
        )

    def subordinator(self, meaning: Term) -> Term:
        """A subordinator joins its complement to its host, as *if* does."""
        return self._over_host(
            lambda host: apply(meaning, self._bind(lambda: exists(self._relative)), host)
        )

    def _abstract(self, body: Callable[[list[Term], list[Term]], Term]) -> Term:
        """`body` gets the arguments that are not the word's own, and the ending."""

        def remember(arguments: list[Term], ending: list[Term]) -> Term:
            self.terms = dict(zip(self.own, arguments, strict=False))
            return body(arguments[len(self.own) :], ending)

        return abstract(self.category, remember)

    def _bind(self, body: Callable[[], Term]) -> Term:
        """Quantify over each noun phrase, the leftmost widest. A noun counts as indefinite."""

        def bind(nodes: list[Node]) -> Term:
            if not nodes:
                return body()
            node, term = nodes[0], self.terms[nodes[0]]

            def scope(referent: Term) -> Term:
                self.referents[self.markup[node.index]] = referent
                return bind(nodes[1:])

            return quantify(apply(INDEFINITE, term) if node.category is NOUN else term, scope)

        return bind(self.nominals)

    def _with_subject(self, arguments: list[Term], body: Callable[[list[Term]], Term]) -> Term:
        """Put the subject of a verb phrase host first, so that it can control a complement."""
        assert self.host
        host = self.host
        if (
            host.category.base != "S"
            or not arguments
            or not is_referring(host.category.arguments[0])
        ):
            return body(arguments)

        def scope(subject: Term) -> Term:
            self.referents[self.markup[host.spine()[1].argument.index]] = subject
            return body([*arguments[:-1], about(subject, NOUN_PHRASE)])

        return quantify(arguments[-1], scope)

    def _modifier(self, condition: Callable[[Term], Term]) -> Term:
        def body(arguments: list[Term], ending: list[Term]) -> Term:
            def modified(rest: list[Term]) -> Term:
                assert self.host
                return apply(restrict(arguments[0], self.host.category, condition), *rest, *ending)

            rest = arguments[1:]
            return self._with_subject(rest, modified) if self.complements else modified(rest)

        return self._abstract(body)

    def _over_host(self, change: Callable[[Term], Term]) -> Term:
        return self._abstract(
            lambda arguments, ending: self._with_subject(
                arguments[1:], lambda rest: change(apply(arguments[0], *rest, *ending))
            )
        )

    def _is_head(self, node: Node) -> bool:
        """Whether it is a determiner's noun."""
        return self.category.base == "NP" and node is self.own[-1] and not self.host

    def _referent(self, node: Node) -> Term:
        return self.referents[self.markup[node.index]]

    def _conditions(self, head: Term) -> Term:
        symbol = self.word.symbol
        others = [self._referent(node) for node in sorted(self.nominals, key=lambda n: n.index)]
        others = [other for other in others if other != head]
        relations: list[Symbol | str] = [OF] * len(others)
        if symbol and symbol.kind == "preposition":
            relations = [symbol] * len(others)
        elif symbol and symbol.kind == "verb":
            roles = PASSIVE_ROLES if self.word.is_passive else ACTIVE_ROLES
            relations = [*roles.get(len(others), relations)]
        return conjoin(
            _describe(self.word, head),
            *(atom(name, head, other) for name, other in zip(relations, others, strict=True)),
            *(self._complement(node, head) for node in self.complements),
        )

    def _complement(self, node: Node, head: Term) -> Term:
        if node.category.base != "S":
            return say_of(head, self.terms[node], node.category)
        governor = self.word.governor or self.word.symbol
        return attitude(governor, head, self._clause(node, head), node.category)

    def _clause(self, node: Node, head: Term, event: Term = ANYTHING) -> Term:
        """A complement's formula. The markup says what fills its gap, or else the head does."""
        term, category = self.terms[node], node.category
        if category.is_atomic:
            return say_of(head, term, category, event=event)
        filler = self.referents.get(self.markup[node.argument.index])
        if filler is None and self.category.base == "S" and self.word.symbol:
            if self.markup[node.argument.index] != self.markup[0]:
                filler_term = something(category.argument)
                return say_of(head, apply(term, filler_term), category.result, event=event)
        if filler is None and self.host and self.host.category.base == "S":
            filler = next(iter(self.referents.values()), None)
        return say_of(filler or head, term, category, event=event)

    def _relative(self, head: Term) -> Term:
        owned = (atom(OF, self._referent(node), head) for node in self.nominals)  # *Whose dog*.
        return conjoin(*owned, *(self._clause(node, head) for node in self.complements))

    def _predication(self, event: Term) -> Term:
        """The formula of an auxiliary or a copula, whose noun phrases are all one thing."""

        def about_subject(subject: Term) -> Term:
            parts = [atom(EQUALS, subject, self._referent(node)) for node in self.nominals]
            main, *extraposed = self.complements or [None]
            if main is None or main.category.base != "S":
                parts.append(apply(event, subject))
            if main is not None:
                parts.append(self._clause(main, subject, event))
            return conjoin(
                *parts, *(self._complement(node, subject) for node in extraposed if node)
            )

        return (
            about_subject(self._referent(self.nominals[0]))
            if self.nominals
            else exists(about_subject)
        )
