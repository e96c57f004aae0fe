"""What the extensions return."""

from dataclasses import dataclass
from functools import cached_property
from itertools import starmap
from typing import Any, NamedTuple

from spacy.tokens import Span, Token

from ..relations.hierarchy import WITH_INITIAL, WITH_SUBTYPE
from ..relations.predicates import Frame, Role
from ..relations.statements import Statement
from ..relations.status import Stance, Status
from .placement import Placement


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


class _PredicateFields(NamedTuple):
    token: Token
    negated: bool
    passive: bool
    arguments: tuple[Argument, ...]


class _Origin(NamedTuple):
    """What a Predicate's further attributes are built from, when they are read."""

    placement: Placement
    frame: Frame
    stance: Stance


class Predicate(_PredicateFields):
    """A content verb, or a predicative adjective or noun, with its arguments in logical roles.

    It is a tuple of four fields. One that is built from those alone is asserted, and its other
    attributes are what its token gives.
    """

    _origin: _Origin | None = None

    @classmethod
    def _from_frame(cls, placement: Placement, frame: Frame, stance: Stance) -> "Predicate":
        arguments = tuple(
            Argument(
                filler.role,
                placement.token(filler.word),
                placement.span(filler.start, filler.end),
                placement.optional_token(filler.marker),
                filler.probability,
            )
            for filler in frame.arguments
        )
        predicate = cls(placement.token(frame.word), frame.negated, frame.passive, arguments)
        predicate._origin = _Origin(placement, frame, stance)
        return predicate

    def _replace(self, **fields: Any) -> "Predicate":  # type: ignore[override]
        changed = super()._replace(**fields)
        if changed.token is self.token:
            changed._origin = self._origin
        return changed

    @property
    def lemma(self) -> str:
        """With its particle: `turn down`."""
        return self._origin.frame.lemma if self._origin else self.token.lemma_ or self.token.lower_

    @property
    def phrase(self) -> Span:
        """For a noun or adjective its whole phrase, as in *a former judge*."""
        if not self._origin:
            return self.token.doc[self.token.i : self.token.i + 1]
        placement, frame, _ = self._origin
        return placement.span(frame.start, frame.end)

    @property
    def modal(self) -> Token | None:
        origin = self._origin
        return origin.placement.optional_token(origin.frame.modal) if origin else None

    @property
    def particle(self) -> Token | None:
        origin = self._origin
        return origin.placement.optional_token(origin.frame.particle) if origin else None

    @property
    def adverbs(self) -> tuple[Token, ...]:
        origin = self._origin
        return tuple(map(origin.placement.token, origin.frame.adverbs)) if origin else ()

    @property
    def positive(self) -> bool:
        """False if the text says that it is not so, by any means."""
        return self._origin.stance.positive if self._origin else not self.negated

    @property
    def status(self) -> Status:
        """How far the writer stands behind it."""
        return self._origin.stance.status if self._origin else "asserted"

    @property
    def source(self) -> Span | None:
        """Who says or thinks so, if it is reported and the text names them."""
        origin = self._origin
        return origin.placement.optional_span(origin.stance.source) if origin else None

    @property
    def subject(self) -> Argument | None:
        return next((argument for argument in self.arguments if argument.role == "subject"), None)

    @property
    def object(self) -> Argument | None:
        return next((argument for argument in self.arguments if argument.role == "object"), None)

    def __repr__(self) -> str:
        flags = ["negated"] * self.negated + ["passive"] * self.passive
        return f"Predicate({', '.join([self.token.text, *flags, *map(_describe, self.arguments)])})"


class _FactFields(NamedTuple):
    subject: Span | None
    relation: str
    objects: tuple[Span, ...]


class Fact(_FactFields):
    """A subject, a relation and its objects, which read as a short sentence.

    It is a tuple of those three fields. `status`, `positive` and `source` say how far the writer
    stands behind it, and `probability` ranks it by how likely it is to be rightly read.
    """

    status: Status = "asserted"
    positive: bool = True
    probability: float = 1.0
    _origin: tuple[Placement, Statement] | None = None

    @classmethod
    def _from_statement(cls, placement: Placement, statement: Statement, relation: str) -> "Fact":
        objects = tuple(starmap(placement.span, statement.objects))
        fact = cls(placement.optional_span(statement.subject), relation, objects)
        fact.status = statement.stance.status
        fact.positive = statement.stance.positive
        fact.probability = statement.probability
        fact._origin = placement, statement
        return fact

    def _replace(self, **fields: Any) -> "Fact":  # type: ignore[override]
        changed = super()._replace(**fields)
        vars(changed).update(vars(self))
        return changed

    @cached_property
    def predicate(self) -> Predicate | None:
        """None if no verb states it, as for an apposition."""
        if not self._origin:
            return None
        placement, statement = self._origin
        if statement.frame is None:
            return None
        return Predicate._from_frame(placement, statement.frame, statement.stance)

    @property
    def source(self) -> Span | None:
        if not self._origin:
            return None
        placement, statement = self._origin
        return placement.optional_span(statement.stance.source)

    def __repr__(self) -> str:
        parts = [str(self.subject or "_"), self.relation, *map(str, self.objects)]
        flags = [self.status] * (self.status != "asserted") + ["negative"] * (not self.positive)
        return f"Fact({', '.join([' | '.join(parts), *flags])})"


def _describe(argument: Argument) -> str:
    marker = "" if argument.marker is None else f"[{argument.marker}]"
    return f"{argument.role}{marker}={argument.phrase.text!r}"
