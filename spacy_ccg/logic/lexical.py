"""A term for any word: from the table if it has an entry that suits, and else as an open class.

Most entries give only the logic of a word, such as negation. Here it is fitted to the category.
"""

from functools import lru_cache

from .attitudes import hedge
from .frame import Frame
from .open_classes import OF, complement, content_word, describe
from .phrases import determiner_key
from .shapes import DETERMINER, IDENTITY, determiner
from .table import instantiate, lookup
from .terms import EQUALS, Term, apply, atom, conjoin, exists, function
from .words import Word


def term_of(word: Word) -> Term:
    category = word.category
    if meaning := lookup(word.key, "term", category):
        return instantiate(meaning, own=function(lambda head: describe(word, head)))
    if category is DETERMINER:
        key, number = determiner_key(word.key)
        if meaning := lookup(key, "determiner"):
            return determiner(instantiate(meaning, number=number))
    subordinator = lookup(word.key, "subordinator", category)
    operator = lookup(word.key, "operator", category) or hedge(word)
    return _fit(word, subordinator, operator if word.symbol else IDENTITY)


@lru_cache(maxsize=1 << 12)
def _fit(word: Word, subordinator: Term | None, operator: Term | None) -> Term:
    frame = Frame(word)
    has_clause = any(node.category.base == "S" for node in frame.complements)
    if frame.host and subordinator and has_clause:  # *If*.
        return frame.operate(lambda host: apply(subordinator, _subordinate(frame), host))
    if frame.host and operator and frame.complements:  # *Who*.
        return frame.modify(lambda head: apply(operator, _relative(frame, head)))
    if frame.host and operator and not frame.nominals:  # *Not*, *former*.
        return frame.operate(lambda host: apply(operator, host))
    is_copula = word.key == "be" and frame.nominals
    if (
        not frame.host
        and operator
        and word.category.base == "S"
        and (frame.complements or is_copula)
    ):
        return frame.abstract(  # *Is*, *can*.
            lambda _, ending: frame.bind(lambda: apply(operator, _predication(frame, ending[0])))
        )
    return content_word(frame)


def _subordinate(frame: Frame) -> Term:
    return frame.bind(lambda: conjoin(*map(frame.complement, frame.complements)))


def _relative(frame: Frame, head: Term) -> Term:
    owned = (atom(OF, frame.referent(node), head) for node in frame.nominals)  # *Whose dog*.
    clauses = []
    for node in frame.complements:
        # *Which* can stand for an event, but the subject of a participle cannot.
        is_participle = node.category.base == "S" and node.category.feature != "dcl"
        is_dangling = is_participle and frame.category.base == "S"
        clauses.append(frame.complement(node, None if is_dangling else head))
    return conjoin(*owned, *clauses)


def _predication(frame: Frame, event: Term) -> Term:
    """An auxiliary hands its modifiers on to its verb. A copula's noun phrases are one thing."""
    referents = [frame.referent(node) for node in frame.nominals]
    main, extraposed = frame.complements[:1], frame.complements[1:]

    def about(subject: Term) -> Term:
        has_verb = any(node.category.base == "S" for node in main)
        return conjoin(
            *(atom(EQUALS, subject, other) for other in referents),
            *(frame.complement(node, subject, event) for node in main),
            *([] if has_verb else [apply(event, subject)]),
            *(complement(frame, node, subject) for node in extraposed),
        )

    return about(referents[0]) if referents else exists(about)
