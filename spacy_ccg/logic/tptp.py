"""Formulas in TPTP's first-order form, which E, Vampire and SPASS read."""

from .symbols import ascii_name
from .terms import EQUALS, Atom, Binder, Connective, Symbol, Term, Variable

SIGNS = {"and": "&", "or": "|", "implies": "=>", "iff": "<=>"}
QUANTIFIERS = {"all": "!", "exists": "?"}
ROLES = ("axiom", "hypothesis", "conjecture")


def statement(term: Term, name: str, role: str) -> str:
    if role not in ROLES:
        raise ValueError(f"The role must be one of {', '.join(ROLES)}, not {role!r}.")
    if not name:
        raise ValueError("A TPTP formula needs a name.")
    return f"fof({write(Symbol(name, 'fixed'))}, {role}, {write(term)})."


def write(term: Term) -> str:
    match term:
        case Variable(name):
            return name.replace("#", "_").upper()
        case Symbol():
            # Without quotes, a capital would make a variable and a digit a number.
            name = ascii_name(term)
            return name if name[:1].islower() else f"'{name}'"
        case Atom(predicate, (left, right)) if predicate == EQUALS:
            return f"({write(left)} = {write(right)})"
        case Atom(predicate, arguments):
            return write(predicate) + (f"({','.join(map(write, arguments))})" if arguments else "")
        case Connective("not", (part,)):
            return "~ " + write(part)
        case Connective(operator, ()):
            return "$true" if operator == "and" else "$false"
        case Connective(operator, parts) if operator in SIGNS:
            return "(" + f" {SIGNS[operator]} ".join(map(write, parts)) + ")"
        case Binder(operator, variable, body) if operator in QUANTIFIERS:
            return f"{QUANTIFIERS[operator]} [{write(variable)}] : {write(body)}"
    raise ValueError("Only a first-order formula can be written in TPTP.")
