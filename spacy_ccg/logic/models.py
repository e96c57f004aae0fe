"""A quick search for a model with only one thing in it, which spares most calls of the prover.

With one thing, quantifiers say nothing and each predicate is simply true or false.
"""

from collections.abc import Iterator, Sequence

from .terms import EQUALS, Atom, Binder, Connective, Symbol, Term


def has_small_model(terms: Sequence[Term]) -> bool:
    """True shows that the formulas are consistent. False shows nothing."""
    true = {EQUALS}
    while unmet := [term for term in terms if not _holds(term, true)]:
        wanted = {symbol for term in unmet for symbol in _wants(term, True, true)}
        if not wanted:
            return False
        true |= wanted
    return True


def _holds(term: Term, true: set[Symbol]) -> bool:
    match term:
        case Atom(predicate, _):
            return predicate in true
        case Binder(_, _, body):
            return _holds(body, true)
        case Connective("not", (part,)):
            return not _holds(part, true)
        case Connective("and", parts):
            return all(_holds(part, true) for part in parts)
        case Connective("or", parts):
            return any(_holds(part, true) for part in parts)
        case Connective("implies", (condition, consequence)):
            return not _holds(condition, true) or _holds(consequence, true)
        case Connective("iff", (left, right)):
            return _holds(left, true) == _holds(right, true)
    raise ValueError("Only a first-order formula has a model.")


def _wants(term: Term, value: bool, true: set[Symbol]) -> Iterator[Symbol]:
    """False predicates which, made true, would bring the term nearer to having the value."""
    match term:
        case Atom(predicate, _) if value and predicate not in true:
            yield predicate
        case Binder(_, _, body):
            yield from _wants(body, value, true)
        case Connective("not", (part,)):
            yield from _wants(part, not value, true)
        case Connective("implies", (condition, consequence)) if _holds(term, true) != value:
            yield from _wants(consequence if value else condition, True, true)
        case Connective("and" | "or", parts) if _holds(term, true) != value:
            for part in parts:
                yield from _wants(part, value, true)
