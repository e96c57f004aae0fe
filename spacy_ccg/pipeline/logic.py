"""Logical forms on a Doc. They are worked out when they are read."""

from spacy.tokens import Doc, Span

from ..logic.composition import formula_of
from ..logic.formula import Formula
from .storage.parses import parsed_sentences


def get_logic(text: Doc | Span) -> list[Formula]:
    return [formula_of(parsed.analysis(parsed.best)) for parsed in parsed_sentences(text)]
