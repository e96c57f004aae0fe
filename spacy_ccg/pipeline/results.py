"""What the extensions return."""

from dataclasses import dataclass
from typing import NamedTuple

from spacy.tokens import Span, Token

from ..relations.hierarchy import WITH_INITIAL, WITH_SUBTYPE
from ..relations.predicates import Role


class Dependency(NamedTuple):
    """`argument` fills slot `slot` of `category`, the lexical category of `head`.

    `via` is the category that mediates a long-range dependency, and `probability` is the
    share of the sentence's derivations, by the model's weights, that have this dependency,
    lowered where the supertagger is unsure of the two words.
    """

    head: Token
    category: str
    slot: int
    argument: Token
    via: str | None
    probability: float

    def __repr__(self) -> str:
        via = f" via {self.via}" if self.via else ""
        return f"Dependency({self.head} {self.category} {self.slot} {self.argument}{via})"


@dataclass(frozen=True, slots=True)
class Derivation:
    """A constituent and how it was built. A word has the rule `lex` and no children.

    On a sentence's root, `score` is the derivation's log probability and `deps` are its
    dependencies. If `is_complete` is false there is no spanning analysis, and the children are
    the best fragments.
    """

    category: str
    rule: str
    children: tuple["Derivation", ...]
    span: Span
    score: float | None = None
    is_complete: bool = True
    deps: tuple[Dependency, ...] = ()

    def __repr__(self) -> str:
        return f"Derivation({self.category} {self.rule} {self.span.text!r})"


class Relation(NamedTuple):
    """One of Briscoe and Carroll's grammatical relations.

    `subtype` is a name like `poss`, or the word that introduces a clause, in lower case.
    `initial` is `obj` for the subject of a passive.
    """

    label: str
    head: Token
    dependent: Token
    subtype: str | None
    initial: str | None

    def __repr__(self) -> str:
        subtype = f" {self.subtype or '_'}" if self.label in WITH_SUBTYPE else ""
        initial = f" {self.initial or '_'}" if self.label in WITH_INITIAL else ""
        return f"Relation({self.label}{subtype} {self.head} {self.dependent}{initial})"


class Argument(NamedTuple):
    """A participant in a predicate. `token` is the content word of `phrase`.

    `marker` is the preposition or complementizer that introduces it. `probability` is that of
    the least likely dependency between the predicate and `token`.
    """

    role: Role
    token: Token
    phrase: Span
    marker: Token | None
    probability: float

    def __repr__(self) -> str:
        return f"Argument({_describe(self)})"


class Predicate(NamedTuple):
    """A content verb, or a predicative adjective or noun, with its arguments in logical roles."""

    token: Token
    negated: bool
    passive: bool
    arguments: tuple[Argument, ...]

    def __repr__(self) -> str:
        flags = ["negated"] * self.negated + ["passive"] * self.passive
        return f"Predicate({', '.join([self.token.text, *flags, *map(_describe, self.arguments)])})"


def _describe(argument: Argument) -> str:
    marker = "" if argument.marker is None else f"[{argument.marker}]"
    return f"{argument.role}{marker}={argument.phrase.text!r}"
