"""Converts between Docs and the entries that the readers give and the writers take."""

from collections.abc import Iterable, Iterator, Sequence

import spacy
from spacy.tokens import Doc, Span
from spacy.util import get_words_and_spaces
from spacy.vocab import Vocab

from ..chart.parse import DEPENDENCY, Parse
from ..formats.catalog import require
from ..formats.entities import OUTSIDE, find_entities, standard_tags
from ..formats.entry import Entry, Part
from ..formats.source import PathLike
from ..grammar.analysis import Analysis
from ..grammar.pairs import of_derivation
from .doc_files import DocWriter, read_docs
from .storage.parses import parsed_sentences, store_parses
from .storage.supertags import MAX_SUPERTAGS, store_supertags, tagged_sentences
from .storage.tokens import sentences

_ID = "ccg_id"


def entries(doc: Doc) -> list[Entry]:
    """Each sentence, with as much annotation as it has."""
    parsed = {found.sentence.indices[0]: found for found in parsed_sentences(doc)}
    has_entities = doc.has_annotation("ENT_TYPE")
    result = []
    for indices, tagged in tagged_sentences(doc, partial=True):
        if found := parsed.get(indices[0]):
            parses = list(map(found.analysis, found.parses))
            result.append(Entry("", parses, Part.ALL, tagged if all(tagged.counts) else None))
        else:
            entry = Entry.from_tagged(tagged)
            text = doc[indices[0] : indices[-1] + 1].text
            lemmas = [doc[i].lemma_ for i in indices]
            best = entry.parses[0]._replace(text=text, lemmas=lemmas if any(lemmas) else ())
            result.append(entry._replace(parses=[best]))
        if has_entities:
            result[-1] = _with_entities(result[-1], doc, indices)
    if len(result) == 1:
        return [result[0]._replace(id=doc.user_data.get(_ID, ""))]
    return result


def _with_entities(entry: Entry, doc: Doc, indices: Sequence[int]) -> Entry:
    tokens = (doc[i] for i in indices)
    tags = [
        f"{token.ent_iob_}-{token.ent_type_}" if token.ent_type else OUTSIDE for token in tokens
    ]
    # An entity may have begun in the sentence before, or on white space.
    tags = standard_tags([tag.removeprefix("-") for tag in tags])
    return entry._replace(parses=[parse._replace(entities=tags) for parse in entry.parses])


def bare_doc(vocab: Vocab, analysis: Analysis) -> Doc:
    """One sentence with the analysis's words, spacing, tags, lemmas and entities."""
    words = list(analysis.words)
    if any(map(str.isspace, words)):
        raise ValueError(f"A word of {analysis.text[:60]!r} is white space, which has no category.")
    if analysis.text != " ".join(words) and "".join(analysis.text.split()) == "".join(words):
        doc = Doc(vocab, *get_words_and_spaces(words, analysis.text))
    else:
        # With its spaces unknown, spaCy's corpus reader keeps the Doc's own tokens.
        doc = Doc(vocab, words)
    for token in doc:
        token.is_sent_start = token.i == 0
    tokens = [token for token in doc if not token.is_space]
    for token, tag in zip(tokens, analysis.pos, strict=False):
        token.tag_ = tag
    for token, lemma in zip(tokens, analysis.lemmas, strict=False):
        token.lemma_ = lemma
    if analysis.entities:
        found = find_entities(analysis.entities)
        doc.set_ents(
            [Span(doc, tokens[e.start].i, tokens[e.end - 1].i + 1, e.label) for e in found]
        )
    return doc


def annotated_doc(vocab: Vocab, entry: Entry) -> Doc:
    """A Doc like one that the components have seen, which `spacy train` can also learn from."""
    require(entry, Part.WORDS)
    best = entry.parses[0]
    doc = bare_doc(vocab, best)
    [sentence] = sentences(doc)
    if Part.CATEGORIES in entry.holds:
        tagged = entry.supertags()
        rows = [row[:MAX_SUPERTAGS] for row in tagged.supertags()]
        spans, links = of_derivation(best.tree) if _is_gold(entry) else (tagged.spans, tagged.links)
        tagged = tagged.from_supertags(tagged.words, tagged.pos, rows)
        store_supertags(doc, sentence, tagged._replace(spans=spans, links=links))
    if Part.DERIVATIONS in entry.holds:
        store_parses(doc, sentence, best.pos, list(map(_pack, entry.parses)))
    if entry.id:
        doc.user_data[_ID] = entry.id
    return doc


def _is_gold(entry: Entry) -> bool:
    """Whether it has a whole derivation, and no supertagger's scores beside that."""
    return Part.DERIVATIONS in entry.holds and entry.parses[0].complete and entry.tagged is None


def _pack(analysis: Analysis) -> Parse:
    """The analysis in the form in which a Doc stores it."""
    steps = (
        f"{node.rule}={node.category}" if node.children else "lex"
        for node in analysis.tree.nodes()
        if node.rule != "fragments"
    )
    deps = analysis.deps
    return Parse(
        categories=" ".join(analysis.categories),
        steps=" ".join(steps),
        deps=b"".join(DEPENDENCY.pack(d.head, d.slot, d.argument, d.probability) for d in deps),
        vias=" ".join(dep.via or "" for dep in deps),
        aside=(),
        score=analysis.score,
        complete=analysis.complete,
    )


def read_docbin(path: PathLike, encoding: str | None = None) -> Iterator[Entry]:
    for doc in read_docs(path, spacy.blank("en").vocab):
        yield from entries(doc)


def write_docbin(path: PathLike, found: Iterable[Entry]) -> None:
    if path == "-":
        raise ValueError("A .spacy file is binary. Name one with --output.")
    docs, vocab = DocWriter(), spacy.blank("en").vocab
    for entry in found:
        docs.add(annotated_doc(vocab, entry))
    docs.write(path)
