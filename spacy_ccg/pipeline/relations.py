"""Grammatical relations and predicates on a Doc. They are worked out when they are read."""

from spacy.tokens import Doc, Span

from ..relations.grs import grammatical_relations
from ..relations.predicates import frames
from .results import Argument, Predicate, Relation
from .storage.parses import parsed_sentences


def _extent(text: Doc | Span) -> range:
    return range(len(text)) if isinstance(text, Doc) else range(text.start, text.end)


def get_relations(text: Doc | Span) -> list[Relation]:
    found = []
    inside = _extent(text)
    for parsed in parsed_sentences(text):
        tokens = [parsed.doc[i] for i in parsed.sentence.indices]
        for gr in grammatical_relations(parsed.analysis(parsed.best)):
            head, dependent = tokens[gr.head], tokens[gr.dependent]
            if head.i in inside and dependent.i in inside:
                subtype = tokens[gr.subtype].lower_ if isinstance(gr.subtype, int) else gr.subtype
                found.append(Relation(gr.label, head, dependent, subtype, gr.initial))
    return found


def get_predicates(text: Doc | Span) -> list[Predicate]:
    found = []
    inside = _extent(text)
    for parsed in parsed_sentences(text):
        doc, indices = parsed.doc, parsed.sentence.indices
        for frame in frames(parsed.analysis(parsed.best)):
            if indices[frame.word] not in inside:
                continue
            arguments = tuple(
                Argument(
                    filler.role,
                    doc[indices[filler.word]],
                    doc[indices[filler.start] : indices[filler.end - 1] + 1],
                    None if filler.marker is None else doc[indices[filler.marker]],
                    filler.probability,
                )
                for filler in frame.arguments
            )
            token = doc[indices[frame.word]]
            found.append(Predicate(token, frame.negated, frame.passive, arguments))
    return found
