"""Grammatical relations, predicates and facts on a Doc. They are worked out when they are read."""

from collections.abc import Iterator

from spacy.tokens import Doc, Span

from ..relations.facts import facts_of
from ..relations.grs import relations_of
from ..relations.predicates import frames_of
from ..relations.status import stances
from ..relations.structure import Structure
from .placement import Placement
from .results import Fact, Predicate, Relation
from .storage.parses import parsed_sentences


def _extent(text: Doc | Span) -> range:
    return range(len(text)) if isinstance(text, Doc) else range(text.start, text.end)


def _sentences(text: Doc | Span) -> Iterator[tuple[Placement, list[str], Structure]]:
    """Each parsed sentence's place in the Doc, its words as written, and its best parse."""
    for parsed in parsed_sentences(text):
        words = parsed.sentence.words(parsed.doc)
        structure = Structure.from_parse(parsed.best, words, parsed.pos)
        yield Placement(parsed.doc, parsed.sentence.indices), words, structure


def get_relations(text: Doc | Span) -> list[Relation]:
    found = []
    inside = _extent(text)
    for placement, _, structure in _sentences(text):
        tokens = [text.doc[i] for i in placement.indices]
        for gr in relations_of(structure):
            head, dependent = tokens[gr.head], tokens[gr.dependent]
            if head.i in inside and dependent.i in inside:
                subtype = tokens[gr.subtype].lower_ if isinstance(gr.subtype, int) else gr.subtype
                found.append(Relation(gr.label, head, dependent, subtype, gr.initial))
    return found


def get_predicates(text: Doc | Span) -> list[Predicate]:
    found = []
    inside = _extent(text)
    for placement, _, structure in _sentences(text):
        frames = frames_of(structure)
        for frame, stance in zip(frames, stances(structure, frames), strict=True):
            if placement.indices[frame.word] in inside:
                found.append(Predicate._from_frame(placement, frame, stance))
    return found


def get_facts(text: Doc | Span) -> list[Fact]:
    found = []
    inside = _extent(text)
    for placement, words, structure in _sentences(text):
        for statement in facts_of(structure):
            if placement.indices[statement.word] in inside:
                relation = statement.relation_text(words, placement.touches_next)
                found.append(Fact._from_statement(placement, statement, relation))
    return found
