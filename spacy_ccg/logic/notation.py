"""Terms as text, in the syntax of NLTK's `Expression.fromstring`."""

import re

from .terms import EQUALS, Application, Atom, Binder, Connective, Kind, Symbol, Term, Variable

SUFFIXES: dict[Kind, str] = {
    "noun": "_n",
    "verb": "_v",
    "adjective": "_a",
    "adverb": "_r",
    "preposition": "_p",
    "comparative": "_more",
    "equative": "_as",
    "word": "_w",
}
SIGNS = {"and": "&", "or": "|", "implies": "->", "iff": "<->"}
VARIABLE = re.compile(r"[A-Za-z]\d*")


def spell(symbol: Symbol) -> str:
    """A symbol in letters of any script, digits and `_`. Other characters become `__HEX_`."""
    text = symbol.lemma
    if symbol.kind != "fixed":
        text = re.sub(r"[^\w ]|_", lambda found: f"__{ord(found[0]):x}_", text)
    text = text.replace(" ", "_")
    if symbol.kind == "name":
        # The capital sets a name apart from predicates, and the `_` from variables and numbers.
        if text[:1].upper().lower() == text[:1]:  # Some letters, such as ß, have none of their own.
            text = text[:1].upper() + text[1:]
        text += "_" if VARIABLE.fullmatch(text) or not text[:1].isupper() else ""
    return text + SUFFIXES.get(symbol.kind, "") + ("_in" if symbol.embedded else "")


def write(term: Term) -> str:
    match term:
        case Variable(name):
            return name.replace("#", "")
        case Symbol():
            return spell(term)
        case Atom(predicate, (left, right)) if predicate == EQUALS:
            return f"({write(left)} = {write(right)})"
        case Atom(predicate, arguments):
            return spell(predicate) + (f"({','.join(map(write, arguments))})" if arguments else "")
        case Connective("not", (part,)):
            return "-" + write(part)
        case Connective("within" | "presupposed" as operator, parts):
            return f"{operator}({','.join(map(write, parts))})"
        case Connective(operator, ()):  # NLTK has no constants for truth and falsity.
            return "all x.(x = x)" if operator == "and" else "-all x.(x = x)"
        case Connective(operator, parts):
            return "(" + f" {SIGNS[operator]} ".join(map(write, parts)) + ")"
        case Binder(operator, variable, body):
            opening = "\\" if operator == "lambda" else operator + " "
            return f"{opening}{write(variable)}.{write(body)}"
        case Application(function, argument):
            head = f"({write(function)})" if isinstance(function, Binder) else write(function)
            return f"{head}({write(argument)})"
    raise TypeError(f"{term!r} is not a term")
