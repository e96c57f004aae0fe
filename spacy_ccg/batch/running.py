"""Loads a pipeline and runs it over what the readers give."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from typing import Any

import spacy
from spacy.language import Language
from spacy.tokens import Doc

from ..formats.catalog import WRITERS
from ..formats.places import Place, format_placed
from ..formats.text import strip_lines
from ..grammar.analysis import Analysis
from ..grammar.sentence import TaggedSentence
from ..pipeline import bundled
from ..pipeline.components.parser import CCGParser
from ..pipeline.components.supertagger import Supertagger
from ..pipeline.entries import bare_doc, entries
from ..pipeline.relations import sentence_facts
from ..pipeline.storage.supertags import set_supertags
from ..pipeline.storage.tokens import sentences
from .models import check_fingerprint, effort_of
from .tasks import ID_PLACEHOLDER, Document, Extracted, Item, Task, Written

BATCH_WORDS = 10_000
# Once the vocabulary has this many strings, each batch's new ones are freed after it.
_MAX_STRINGS = 100_000


def load_pipeline(model: str, overrides: dict[str, Any]) -> Language:
    if (effort := effort_of(model)) is not None:
        try:
            return bundled.load_trf(None, effort=effort, config=overrides)
        except ImportError as error:
            raise ValueError(str(error)) from None
    nlp = spacy.load(model, config=overrides)
    if "ccg_parser" not in {nlp.pipe_factories[name] for name in nlp.pipe_names}:
        raise ValueError(f"The pipeline {model} has no ccg_parser. Name one that has with --model.")
    return nlp


def find_parser(nlp: Language) -> CCGParser:
    """The parser of a pipeline that `load_pipeline` gave."""
    return next(component for _, component in nlp.pipeline if isinstance(component, CCGParser))


def keep_given_tags(nlp: Language) -> None:
    """Have the parser use the POS tags that came with the input, not the supertagger's."""
    for _, component in nlp.pipeline:
        if isinstance(component, Supertagger):
            component.keep_pos = True


def make_sentence(nlp: Language, sentence: str | TaggedSentence) -> Doc:
    """A Doc that is one sentence, with whatever tags and categories are already known."""
    if isinstance(sentence, str):
        doc = nlp.make_doc(sentence)
    else:
        spaces = [True] * (len(sentence.words) - 1) + [False]
        doc = Doc(nlp.vocab, words=list(sentence.words), spaces=spaces)
        for token, pos, supertags in zip(doc, sentence.pos, sentence.supertags(), strict=True):
            if pos:
                token.tag_ = pos
            if supertags:
                set_supertags(token, [(category, p) for category, p in supertags if p > 0])
    for token in doc:
        token.is_sent_start = token.i == 0
    return doc


def batches(docs: Iterable[Doc], words: int = BATCH_WORDS) -> Iterator[list[Doc]]:
    """Batches of about `words` tokens, since a Doc may be as short as a word or a whole chapter."""
    batch: list[Doc] = []
    size = 0
    for doc in docs:
        batch.append(doc)
        size += len(doc)
        if size >= words:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


class _TaskPipeline:
    """A pipeline that is set up for a task's input."""

    def __init__(self, task: Task) -> None:
        self.task = task
        if task.fingerprint:
            check_fingerprint(task.model, task.fingerprint)
        self.nlp = load_pipeline(task.model, task.overrides)
        if task.input_format in ("pos", "stagged", "multi"):
            keep_given_tags(self.nlp)
        for name, component in self.nlp.pipeline:
            if isinstance(component, CCGParser):
                if task.nbest:
                    component.settings = replace(component.settings, nbest=task.nbest)
                if task.output_format == "multi":  # That format holds only supertags.
                    self.nlp.disable_pipe(name)

    @contextmanager
    def parsed(self, items: list[Item]) -> Iterator[Iterator[Doc]]:
        """A Doc for each item. They must not be used after the block."""
        nlp = self.nlp
        with nlp.memory_zone() if len(nlp.vocab.strings) > _MAX_STRINGS else nullcontext():
            yield nlp.pipe(map(self._doc, items), batch_size=len(items))

    def _doc(self, item: Item) -> Doc:
        if isinstance(item, Analysis):
            return bare_doc(self.nlp.vocab, item)
        if isinstance(item, str) and self.task.input_format != "lines":
            return self.nlp.make_doc(item)
        return make_sentence(self.nlp, item)


class Runner(_TaskPipeline):
    """Parses batches of `parse`'s input, and gives each sentence in the output format."""

    def __call__(self, documents: list[Document]) -> Written:
        if self.task.shows_places:
            return self._with_places(documents)
        write = WRITERS[self.task.output_format].format
        contents = (document.content for document in documents)
        items = [strip_lines(item) if isinstance(item, str) else item for item in contents]
        with self.parsed(items) as docs:
            found = [entry for doc in docs for entry in entries(doc)]
            texts = [write(entry._replace(id=ID_PLACEHOLDER)) for entry in found]
        return Written(texts, sum(len(entry.parses[0].words) for entry in found))

    def _with_places(self, documents: list[Document]) -> Written:
        texts, words = [], 0
        with self.parsed([document.content for document in documents]) as docs:
            for document, doc in zip(documents, docs, strict=True):
                for entry, sentence in zip(entries(doc), sentences(doc), strict=True):
                    span = doc[sentence.indices[0] : sentence.indices[-1] + 1]
                    start, end = document.offset + span.start_char, document.offset + span.end_char
                    numbered = entry._replace(id=ID_PLACEHOLDER)
                    place = Place(document.id, start, end)
                    texts.append(format_placed(numbered, place, self.task.output_format))
                    words += len(sentence.indices)
        return Written(texts, words)


class Extractor(_TaskPipeline):
    """Parses batches of documents, and gives a row for each fact."""

    def __call__(self, documents: list[Document]) -> Extracted:
        with self.parsed([document.content for document in documents]) as docs:
            found = [
                facts
                for document, doc in zip(documents, docs, strict=True)
                for facts in sentence_facts(doc, id=document.id, offset=document.offset)
            ]
        return Extracted(
            rows=[row for facts in found for row in facts.rows],
            sentences=len(found),
            words=sum(facts.words for facts in found),
        )
