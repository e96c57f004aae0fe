"""The term of a word that is not in the table: it describes a head, and gives it arguments."""

from ..grammar.markup import Node
from ..grammar.scheme import ENGLISH
from .attitudes import attitude
from .frame import Frame
from .shapes import DETERMINER, end
from .terms import EQUALS, TRUE, Symbol, Term, atom, conjoin, exists
from .words import Word, is_graded

OF = Symbol("of", "preposition")
# The roles of a verb's noun phrases, from the subject outwards, by how many it has.
_ACTIVE_ROLES = {1: ["agent"], 2: ["agent", "patient"], 3: ["agent", "patient", "recipient"]}
_PASSIVE_ROLES = {1: ["patient"], 2: ["recipient", "patient"]}


def content_word(frame: Frame) -> Term:
    if frame.host:
        return frame.modify(lambda head: _conditions(frame, head))
    return frame.abstract(lambda _, ending: frame.bind(lambda: _with_head(frame, ending)))


def _with_head(frame: Frame, ending: list[Term]) -> Term:
    """A noun is given its head, a verb makes an event, and an adjective takes its subject."""
    category = frame.category

    def about(head: Term) -> Term:
        return conjoin(_conditions(frame, head), end(category, ending, head))

    if category.base not in ("S", "NP"):
        return about(ending[0])
    if category.feature != "adj" or not frame.nominals:
        return exists(about, "e" if category.base == "S" else "x")
    subject = frame.referent(frame.nominals[0])
    if not is_graded(frame.word):
        return about(subject)
    # A comparative's head is its standard, which *than* then names.
    return exists(
        lambda standard: conjoin(
            _compare(frame.word, subject, standard),
            *(complement(frame, node, standard) for node in frame.complements),
            end(category, ending, standard),
        )
    )


def _conditions(frame: Frame, head: Term) -> Term:
    word = frame.word
    by_slot = sorted(frame.nominals, key=lambda node: node.index)
    others = [other for other in map(frame.referent, by_slot) if other != head]
    relations: list[Symbol | str] = [OF] * len(others)
    if word.symbol and word.symbol.kind == "preposition":
        relations = [word.symbol] * len(others)
    elif word.symbol and word.symbol.kind == "verb":
        roles = _PASSIVE_ROLES if word.is_passive else _ACTIVE_ROLES
        relations = [*roles.get(len(others), relations)]
    frame.link(Node(frame.category).spine()[0], head)
    return conjoin(
        describe(word, head),
        *(atom(relation, head, other) for relation, other in zip(relations, others, strict=True)),
        *(complement(frame, node, head) for node in frame.complements),
    )


def complement(frame: Frame, node: Node, head: Term) -> Term:
    """A prepositional phrase describes the head, as an adjunct would. A clause is its content."""
    if node.category.base != "S":
        return frame.complement(node, head)
    governor = frame.word.governor or frame.word.symbol
    return attitude(governor, head, frame.complement(node), node.category)


def describe(word: Word, head: Term) -> Term:
    """What a word says of its head, apart from its arguments."""
    symbol, category = word.symbol, word.category
    if symbol is None or symbol.kind == "preposition":
        return TRUE
    is_attribute = ENGLISH.is_modifier(category) or category is DETERMINER
    if symbol.kind in ("name", "number") and category.is_atomic:
        return atom(EQUALS, head, symbol)
    if symbol.kind == "number" and category.text == "N/N":
        return atom("at_least", head, symbol)
    if symbol.kind in ("name", "number"):  # *Her dog*, *a Paris street*.
        return atom(OF, head, symbol)
    if is_graded(word):
        return exists(lambda standard: _compare(word, head, standard))
    if symbol.kind == "noun" and is_attribute:  # *A tennis ball*.
        return exists(lambda other: conjoin(atom(symbol, other), atom(OF, head, other)))
    if symbol.kind == "verb" and is_attribute:  # *A barking dog*.
        role = "patient" if word.is_passive else "agent"
        return exists(lambda event: conjoin(atom(symbol, event), atom(role, event, head)), "e")
    return atom(symbol, head)


def _compare(word: Word, thing: Term, standard: Term) -> Term:
    assert word.symbol
    return atom(word.symbol, *((standard, thing) if word.is_reversed else (thing, standard)))
