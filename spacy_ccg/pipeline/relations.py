"""Grammatical relations, predicates and facts on a Doc. They are worked out when they are read."""

from collections.abc import Iterator

from spacy.tokens import Doc, Span

from ..formats.fact_rows import PlacedSentence, SentenceFacts
from ..relations.facts import facts_of
from ..relations.grs import relations_of
from ..relations.predicates import frames_of
from ..relations.status import stances
from ..relations.structure import Structure
from .placement import Placement
from .results import Fact, Predicate, Relation
from .storage.parses import parsed_sentences
from .storage.tokens import text_of


def _extent(text: Doc | Span) -> range:
    return range(len(text)) if isinstance(text, Doc) else range(text.start, text.end)


def _sentences(text: Doc | Span) -> Iterator[tuple[Placement, Structure]]:
    """Each parsed sentence's place in the Doc, and its best parse."""
    for doc, sentence, pos, parses in parsed_sentences(text):
        structure = Structure.from_parse(parses[0], sentence.words(doc), pos)
        yield Placement(doc, sentence.indices), structure


def get_relations(text: Doc | Span) -> list[Relation]:
    found = []
    inside = _extent(text)
    for placement, structure in _sentences(text):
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
    for placement, structure in _sentences(text):
        frames = frames_of(structure)
        for frame, stance in zip(frames, stances(structure, frames), strict=True):
            if placement.indices[frame.word] in inside:
                found.append(Predicate._from_frame(placement, frame, stance))
    return found


def get_facts(text: Doc | Span) -> list[Fact]:
    found = []
    inside = _extent(text)
    for placement, structure in _sentences(text):
        for statement in facts_of(structure):
            if placement.indices[statement.word] in inside:
                relation = statement.relation_text(structure.spellings, placement.touches_next)
                found.append(Fact._from_statement(placement, statement, relation))
    return found


def sentence_facts(text: Doc | Span, *, id: str, offset: int = 0) -> Iterator[SentenceFacts]:
    """What `ccg_facts` gives, as rows. `offset` is where the Doc starts in its document.

    No Token or Span is made, since they would cost more than the rows do.
    """
    inside = _extent(text)
    doc_text = text_of(text.doc)
    token_starts = text.doc.to_array("IDX").tolist()
    for placement, structure in _sentences(text):
        indices, words = placement.indices, structure.spellings
        starts = [token_starts[i] for i in indices]
        written = doc_text[starts[0] : starts[-1] + len(words[-1])]
        placed = PlacedSentence(id, written, words, [offset + start for start in starts])
        rows = [placed.row(fact) for fact in facts_of(structure) if indices[fact.word] in inside]
        yield SentenceFacts(written, len(words), rows)
