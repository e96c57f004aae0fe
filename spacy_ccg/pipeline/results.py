"""What the extensions return."""

from dataclasses import dataclass
from typing import NamedTuple

from spacy.tokens import Span, Token


class Dependency(NamedTuple):
    """`argument` fills slot `slot` of `category`, the lexical category of `head`.

    `via` is the category that mediates a long-range dependency, and `probability` is the
    share of the sentence's derivations, by the model's weights, that have this dependency.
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
