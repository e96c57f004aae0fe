"""Formulas in SMT-LIB 2, which Z3 and cvc5 read. Everything is of the one sort `Thing`."""

from collections.abc import Iterable

from .symbols import ascii_name, signature
from .terms import EQUALS, Atom, Binder, Connective, Symbol, Term, Variable

SIGNS = {"not": "not", "and": "and", "or": "or", "implies": "=>", "iff": "="}
QUANTIFIERS = {"all": "forall", "exists": "exists"}
# A word's symbol has a suffix or a capital, so only a user's axiom can have one of these.
RESERVED = {
    "_", "and", "as", "distinct", "exists", "false", "forall", "ite", "lambda", "let", "match",
    "not", "or", "par", "true", "xor",
}  # fmt: skip


def script(term: Term) -> str:
    """The formula as an assertion, after all that it needs declared."""
    return f"{declarations([term])}(assert {write(term)})"


def declarations(terms: Iterable[Term]) -> str:
    lines = ["(declare-sort Thing 0)"]
    for symbol, arity in signature(terms):
        if arity is None:
            lines.append(f"(declare-const {write(symbol)} Thing)")
        else:
            lines.append(f"(declare-fun {write(symbol)} ({' '.join(['Thing'] * arity)}) Bool)")
    return "\n".join(lines) + "\n"


def write(term: Term) -> str:
    match term:
        case Variable(name):
            return "?" + name.replace("#", "_")
        case Symbol():
            name = ascii_name(term)
            return f"${name}" if name in RESERVED or not name[:1].isalpha() else name
        case Atom(predicate, ()):
            return write(predicate)
        case Atom(predicate, arguments):
            head = "=" if predicate == EQUALS else write(predicate)
            return f"({head} {' '.join(map(write, arguments))})"
        case Connective(operator, ()):
            return "true" if operator == "and" else "false"
        case Connective("and" | "or", (part,)):
            return write(part)
        case Connective(operator, parts) if operator in SIGNS:
            return f"({SIGNS[operator]} {' '.join(map(write, parts))})"
        case Binder(operator, _, _) if operator in QUANTIFIERS:
            # Z3 instantiates a run of variables together only if one quantifier binds them.
            bound = []
            while isinstance(term, Binder) and term.operator == operator:
                if (declared := f"({write(term.variable)} Thing)") not in bound:
                    bound.append(declared)
                term = term.body
            return f"({QUANTIFIERS[operator]} ({' '.join(bound)}) {write(term)})"
    raise ValueError("Only a first-order formula can be written in SMT-LIB.")
