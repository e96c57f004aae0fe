"""Reads what `notation.write` writes, and so the common part of NLTK's syntax."""

import re
from typing import Literal

from .notation import SUFFIXES, VARIABLE
from .terms import (
    EQUALS,
    FALSE,
    TRUE,
    Atom,
    Binder,
    Connective,
    Symbol,
    Term,
    Variable,
    apply,
    negate,
)

_TOKEN = re.compile(r"<->|->|!=|\w+|\S")
_BINDERS: dict[str, Literal["lambda", "all", "exists"]] = {
    "\\": "lambda",
    "all": "all",
    "exists": "exists",
}
# From the loosest to the tightest.
_INFIXES: list[tuple[str, Literal["iff", "implies", "or", "and"]]] = [
    ("<->", "iff"),
    ("->", "implies"),
    ("|", "or"),
    ("&", "and"),
]


def read(text: str) -> Term:
    """The term that a text spells, or `ValueError`. A letter with any digits is a variable."""
    reader = _Reader(text)
    try:
        term = reader.infix()
    except RecursionError:
        raise reader.error("fewer brackets") from None
    reader.expect("")
    return term


def _symbol(name: str, *, is_predicate: bool) -> Symbol:
    def lemma(spelling: str) -> str:
        pieces = re.split(r"__([0-9a-f]{1,5})_", spelling)
        return "".join(
            chr(int(piece, 16)) if index % 2 else piece.replace("_", " ")
            for index, piece in enumerate(pieces)
        ).strip()

    if not is_predicate:
        return Symbol(name, "number") if name.isdecimal() else Symbol(lemma(name).lower(), "name")
    stem = name.removesuffix("_in")
    for kind, suffix in SUFFIXES.items():
        if stem.endswith(suffix):
            return Symbol(lemma(stem.removesuffix(suffix)).lower(), kind, embedded=stem != name)
    return Symbol(stem, "fixed", embedded=stem != name)


class _Reader:
    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = ["", *reversed(_TOKEN.findall(text))]  # The next is the last.

    def error(self, wanted: str) -> ValueError:
        found = f"'{self.tokens[-1]}'" if self.tokens[-1] else "the end"
        return ValueError(f"cannot read '{self.text}': expected {wanted}, but found {found}")

    def accept(self, token: str) -> bool:
        found = self.tokens[-1] == token
        if found and token:
            self.tokens.pop()
        return found

    def expect(self, token: str) -> None:
        if not self.accept(token):
            raise self.error(f"'{token}'" if token else "the end")

    def infix(self, level: int = 0) -> Term:
        if level == len(_INFIXES):
            return self.prefix()
        sign, operator = _INFIXES[level]
        parts = [self.infix(level + 1)]
        while self.accept(sign):
            parts.append(self.infix(level + 1))
            if operator in ("iff", "implies"):
                parts = [Connective(operator, tuple(parts))]
        return parts[0] if len(parts) == 1 else Connective(operator, tuple(parts))

    def prefix(self) -> Term:
        if self.accept("-"):
            return negate(self.prefix())
        if self.tokens[-1] in _BINDERS:
            operator = _BINDERS[self.tokens.pop()]
            variables: list[Variable] = []
            while not (variables and self.accept(".")):
                if not VARIABLE.fullmatch(self.tokens[-1]):
                    raise self.error("a variable")
                variables.append(Variable(self.tokens.pop()))
            body = self.prefix()
            for variable in reversed(variables):
                body = Binder(operator, variable, body)
            return body
        left = self.application()
        if self.accept("!="):
            return negate(Atom(EQUALS, (left, self.application())))
        return Atom(EQUALS, (left, self.application())) if self.accept("=") else left

    def application(self) -> Term:
        term = self.simple()
        while self.accept("("):
            term = apply(term, *self.arguments())
        return term

    def arguments(self) -> tuple[Term, ...]:
        found = [self.infix()]
        while self.accept(","):
            found.append(self.infix())
        self.expect(")")
        return tuple(found)

    def simple(self) -> Term:
        if self.accept("("):
            term = self.infix()
            self.expect(")")
            return term
        if not re.match(r"\w", self.tokens[-1]):
            raise self.error("a term")
        name = self.tokens.pop()
        if VARIABLE.fullmatch(name):
            return Variable(name)
        if name in ("true", "false"):
            return TRUE if name == "true" else FALSE
        if not self.accept("("):
            return _symbol(name, is_predicate=False)
        if name == "within":
            return Connective("within", self.arguments())
        return Atom(_symbol(name, is_predicate=True), self.arguments())
