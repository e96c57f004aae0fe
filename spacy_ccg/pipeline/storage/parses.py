"""Parses on a Doc: one record for each sentence, from which objects are built when they are read.

The payload is `(pos, parses)`: the part-of-speech tags that the parser saw, and the fields of
each `Parse`, best first.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from spacy.tokens import Doc, Span

from ...chart import decoders
from ...chart.parse import Parse
from ...grammar.analysis import Analysis
from ...grammar.derivation import Tree
from ..results import Dependency, Derivation
from .records import RecordStore
from .tokens import Sentence, sentence_of, sentences

RECORDS = RecordStore("ccg_parser_record", version=1)


class Parsed(NamedTuple):
    """A sentence of a Doc with its record."""

    doc: Doc
    sentence: Sentence
    pos: Sequence[str]
    parses: list[Parse]  # Best first.

    @property
    def best(self) -> Parse:
        return self.parses[0]

    def analysis(self, parse: Parse) -> Analysis:
        indices = self.sentence.indices
        text = self.doc[indices[0] : indices[-1] + 1].text
        analysis = parse.analysis(self.sentence.words(self.doc), list(self.pos), text)
        lemmas = [self.doc[i].lemma_ for i in indices]
        return analysis._replace(lemmas=lemmas) if any(lemmas) else analysis

    def dependencies(self, parse: Parse) -> list[Dependency]:
        return decoders.unpack(parse, [self.doc[i] for i in self.sentence.indices], Dependency)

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
    """The sentences that have a word in the span."""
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
    parsed = []
    for sentence, payload in zip(found, RECORDS.read(doc, found), strict=True):
        if payload:
            pos, parses = payload
            parsed.append(Parsed(doc, sentence, pos, list(map(Parse._make, parses))))
    return parsed


def doc_dependencies(doc: Doc) -> list[Dependency]:
    """Those of each sentence's best parse."""
    found = sentences(doc)
    tokens = list(doc)  # A Doc's own iterator is the quickest way to make its Tokens.
    deps: list[Dependency] = []
    for sentence, payload in zip(found, RECORDS.read(doc, found), strict=True):
        if payload:
            _, parses = payload
            deps += decoders.unpack(Parse._make(parses[0]), sentence.among(tokens), Dependency)
    return deps


def best_parse(doc: Doc, sentence: Sentence) -> Parse | None:
    """None if the sentence has no record."""
    payload = RECORDS.get(doc, sentence)
    if not payload:
        return None
    _, parses = payload
    return Parse._make(parses[0])
