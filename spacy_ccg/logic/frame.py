r"""A word's arguments, sorted by its category's shape and linked by its markup.

A word is a *modifier* if its category ends in `X/X` or `X\X`, and that last argument is its
*host*. Its other arguments are its own. Of those, its *nominals* take scope in the order of the
text, and its *complements*, which are clauses and prepositional phrases, come below them.
"""

from collections.abc import Callable

from ..grammar.markup import Node, mark_lexical
from ..grammar.scheme import ENGLISH
from .shapes import (
    ANYTHING,
    INDEFINITE,
    NOUN,
    NOUN_PHRASE,
    Body,
    Property,
    about,
    abstract,
    is_referring,
    quantify,
    restrict,
    say_of,
    surface_order,
)
from .terms import Term, apply, exists
from .words import Word


class Frame:
    """Builds one term. An argument is known by its node in the category."""

    def __init__(self, word: Word) -> None:
        self.word, self.category = word, word.category
        self._markup = mark_lexical(self.category, word.promises, ENGLISH).variables
        self._own: list[Node] = []  # In the order taken.
        node = Node(self.category)
        while not node.category.is_atomic and not ENGLISH.is_modifier(node.category):
            self._own.append(node.argument)
            node = node.result
        self.host = None if node.category.is_atomic else node.argument
        self.nominals: list[Node] = []
        self.complements: list[Node] = []
        for place in surface_order(self.category):
            if place < len(self._own):
                self._sort(self._own[place])
        self._terms: dict[Node, Term] = {}
        self._referents: dict[int, Term] = {}  # By the markup's variable.

    def _sort(self, node: Node) -> None:
        # A determiner's noun is a property of its head. Any other noun counts as indefinite.
        is_determined = self.category.base == "NP" and node is self._own[-1] and not self.host
        if is_referring(node.category) or (node.category is NOUN and not is_determined):
            self.nominals.append(node)
        elif node.category.skeleton is not NOUN_PHRASE:  # An expletive means nothing.
            self.complements.append(node)

    def abstract(self, body: Body) -> Term:
        """The word's term. `body` gets the arguments that are not its own, and the ending."""

        def remember(arguments: list[Term], ending: list[Term]) -> Term:
            self._terms = dict(zip(self._own, arguments, strict=False))
            return body(arguments[len(self._own) :], ending)

        return abstract(self.category, remember)

    def bind(self, body: Callable[[], Term], *, start: int = 0) -> Term:
        """Quantify over each nominal, the leftmost widest. `body` may ask for their referents."""
        if start == len(self.nominals):
            return body()
        node = self.nominals[start]

        def scope(referent: Term) -> Term:
            self.link(node, referent)
            return self.bind(body, start=start + 1)

        term = self._terms[node]
        return quantify(apply(INDEFINITE, term) if node.category is NOUN else term, scope)

    def link(self, node: Node, referent: Term) -> None:
        """Say what a node stands for, and so every node that the markup co-indexes with it."""
        self._referents[self._markup[node.index]] = referent

    def referent(self, node: Node) -> Term:
        return self._referents[self._markup[node.index]]

    def complement(self, node: Node, topic: Term | None = None, event: Term = ANYTHING) -> Term:
        """A complement's formula. It is about its controller, or the topic, or just something."""
        term, category = self._terms[node], node.category
        if not category.is_atomic:
            topic = self._referents.get(self._markup[node.argument.index], topic)
        if topic is None:
            return exists(lambda anything: say_of(anything, term, category, event=event))
        return say_of(topic, term, category, event=event)

    def modify(self, condition: Property) -> Term:
        """The term of a modifier that puts a condition on its host's head."""
        assert self.host
        category = self.host.category
        return self._change_host(
            lambda host: restrict(host, category, lambda head: self.bind(lambda: condition(head))),
            lambda formula: formula,
            lifts_subject=bool(self.complements),
        )

    def operate(self, operator: Property) -> Term:
        """The term of a modifier that takes scope over its host, though not over the subject."""
        return self._change_host(lambda host: host, operator, lifts_subject=True)

    def _change_host(self, before: Property, after: Property, *, lifts_subject: bool) -> Term:
        """Change the host's term `before` it gets its arguments, and its formula `after`."""
        assert self.host
        subjects = [node.argument for node in self.host.spine()[1:2]]
        has_subject = self.category.base == "S" and any(is_referring(s.category) for s in subjects)

        def body(arguments: list[Term], ending: list[Term]) -> Term:
            host, *rest = arguments

            def scope(subject: Term) -> Term:
                self.link(subjects[0], subject)
                return after(apply(before(host), *rest[:-1], about(subject, NOUN_PHRASE), *ending))

            if lifts_subject and has_subject:
                return quantify(rest[-1], scope)
            return after(apply(before(host), *rest, *ending))

        return self.abstract(body)
