"""Turns the word indices of one sentence, which skip white space, into Tokens and Spans."""

from collections.abc import Sequence
from dataclasses import dataclass

from spacy.tokens import Doc, Span, Token


@dataclass(slots=True)
class Placement:
    doc: Doc
    indices: Sequence[int]  # The place in the Doc of each word.

    def token(self, word: int) -> Token:
        return self.doc[self.indices[word]]

    def span(self, start: int, end: int) -> Span:
        return Span(self.doc, self.indices[start], self.indices[end - 1] + 1)

    def optional_token(self, word: int | None) -> Token | None:
        return None if word is None else self.token(word)

    def optional_span(self, extent: tuple[int, int] | None) -> Span | None:
        return None if extent is None else self.span(*extent)

    def touches_next(self, word: int) -> bool:
        """Whether the next word follows with no space, as the two of *didn't* do."""
        i = self.indices[word]
        return self.indices[word + 1] == i + 1 and not self.doc[i].whitespace_
