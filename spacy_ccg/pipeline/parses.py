"""Parses on a Doc: one record a sentence, from which objects are built when they are read.

The payload is `(pos, parses)`: the part-of-speech tags that the parser saw, and the fields of
each `Parse`, best first.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from spacy.tokens import Doc, Span, Token

from ..chart.parse import Parse
from ..grammar.analysis import Analysis
from ..grammar.derivation import Tree
from .results import Dependency, Derivation
from .storage.records import RecordStore
from .storage.supertags import get_supertags
from .storage.tokens import Sentence, sentence_of, sentences

RECORDS = RecordStore("ccg_parser_record", version=1)


class Parsed(NamedTuple):
    """A sentence of a Doc with its record."""

    doc: Doc
    sentence: Sentence
    pos: Sequence[str]
    parses: list[Parse]

    def analysis(self, parse: Parse) -> Analysis:
        indices = self.sentence.indices
        text = self.doc[indices[0] : indices[-1] + 1].text
        analysis = parse.analysis(self.sentence.words(self.doc), list(self.pos), text)
        lemmas = [self.doc[i].lemma_ for i in indices]
        return analysis._replace(lemmas=lemmas) if any(lemmas) else analysis

    def dependencies(self, parse: Parse) -> list[Dependency]:
        tokens = list(map(self.doc.__getitem__, self.sentence.indices))
        categories = parse.categories.split(" ")
        make = tuple.__new__  # Twice as fast as the class's own constructor.
        return [
            make(
                Dependency, (tokens[head], categories[head], slot, tokens[argument], via or None, p)
            )
            for (head, slot, argument, p), via in parse.rows()
        ]

    def derivation(self, parse: Parse) -> Derivation:
        indices = iter(self.sentence.indices)

        def visit(node: Tree, children: list[Derivation]) -> Derivation:
            start = children[0].span.start if children else next(indices)
            end = children[-1].span.end if children else start + 1
            return Derivation(node.category.text, node.rule, tuple(children), self.doc[start:end])

        root = parse.tree(self.sentence.words(self.doc), self.pos).fold(visit)
        return replace(
            root,
            score=parse.score,
            is_complete=parse.complete,
            deps=tuple(self.dependencies(parse)),
        )


def store_parses(doc: Doc, sentence: Sentence, pos: Sequence[str], parses: list[Parse]) -> None:
    RECORDS.write(doc, sentence, (tuple(pos), tuple(map(tuple, parses))))


def _overlapping(span: Span) -> Iterator[Sentence]:
    i = span.start
    while i < span.end:
        if span.doc[i].text.isspace():
            i += 1
        else:
            sentence = sentence_of(span.doc[i])
            yield sentence
            i = sentence.indices[-1] + 1


def parsed_sentences(text: Doc | Span) -> list[Parsed]:
    """The parsed sentences of a Doc, or those that a Span overlaps."""
    doc = text.doc
    found = sentences(text) if isinstance(text, Doc) else list(_overlapping(text))
    return [
        Parsed(doc, sentence, payload[0], list(map(Parse._make, payload[1])))
        for sentence, payload in zip(found, RECORDS.read(doc, found), strict=True)
        if payload
    ]


def analyses(doc: Doc) -> list[Analysis]:
    """Each sentence's best parse, free of spaCy and without the white space."""
    return [parsed.analysis(parsed.parses[0]) for parsed in parsed_sentences(doc)]


def nbest_analyses(doc: Doc) -> list[list[Analysis]]:
    """Each sentence's parses, best first. There is one unless the parser's `nbest` is more."""
    return [list(map(parsed.analysis, parsed.parses)) for parsed in parsed_sentences(doc)]


def get_dependencies(text: Doc | Span) -> list[Dependency]:
    found: list[Dependency] = []
    for parsed in parsed_sentences(text):
        found += parsed.dependencies(parsed.parses[0])
    if isinstance(text, Doc):
        return found
    inside = range(text.start, text.end)
    return [dep for dep in found if dep.head.i in inside and dep.argument.i in inside]


def get_derivations(text: Doc | Span) -> list[Derivation]:
    return [parsed.derivation(parsed.parses[0]) for parsed in parsed_sentences(text)]


def get_nbest(span: Span) -> list[Derivation]:
    found = parsed_sentences(span)
    if len(found) > 1:
        raise ValueError("ccg_nbest belongs to one sentence. Read it on each of doc.sents.")
    return [parsed.derivation(parse) for parsed in found for parse in parsed.parses]


def get_category(token: Token) -> str | None:
    if token.text.isspace():
        return None
    sentence = sentence_of(token)
    if payload := RECORDS.get(token.doc, sentence):
        categories = Parse._make(payload[1][0]).categories.split(" ")
        return categories[bisect_left(sentence.indices, token.i)]
    supertags = get_supertags(token)
    return supertags[0][0] if supertags else None
