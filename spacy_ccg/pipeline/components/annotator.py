"""The `ccg_annotator` component: spaCy's own `tag_`, `pos_`, `morph` and `lemma_`."""

from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from itertools import accumulate, chain
from operator import attrgetter
from struct import Struct
from typing import Any, NamedTuple

import numpy as np
from spacy import attrs
from spacy.language import Language
from spacy.strings import get_string_id
from spacy.tokens import Doc
from spacy.vocab import Vocab

from ...chart.parse import Parse
from ...grammar.category import Category
from ...relations.lemmas import lemmatize
from ...relations.morphology import PENN_TAGS, Attributes, attributes, is_ordinary
from ...relations.tags import mend_tag
from ..storage import parses, supertags
from ..storage.tokens import Sentence, sentences
from .batched import BatchedPipe

# In the order of `Attributes`, as plain integers, which spaCy takes much faster.
_COLUMNS: list[int | str] = list(map(int, [attrs.TAG, attrs.POS, attrs.MORPH, attrs.LEMMA]))
_ROW, _HASH = Struct("=4Q"), Struct("=Q")
_LONGEST_CACHED = 64


class _Row(NamedTuple):
    """A token's attributes, ready to be written. It suits any vocabulary."""

    hashes: bytes
    labels: tuple[str, str]  # The tag and the features. A part of speech is in every vocabulary.
    lemma: str  # Empty if it is the word itself, which the vocabulary has.

    @classmethod
    def of(cls, word: str, found: Attributes) -> "_Row":
        hashes = _ROW.pack(*map(get_string_id, found))
        return cls(hashes, (found.tag, found.morph), "" if found.lemma == word else found.lemma)


_UNSET = _Row.of("", Attributes(tag="", pos="", morph="", lemma=""))
_HASHES, _LABELS, _LEMMA = map(attrgetter, _Row._fields)


@Language.factory(
    "ccg_annotator",
    requires=["token._.ccg_supertags"],
    assigns=["token.tag", "token.pos", "token.morph", "token.lemma"],
    default_config={"overwrite": False},
)
def make_annotator(nlp: Language, name: str, overwrite: bool) -> "Annotator":
    if nlp.lang not in ("en", "xx"):
        raise ValueError(f"ccg_annotator knows only English, but the language is '{nlp.lang}'.")
    return Annotator(name, overwrite=overwrite)


class Annotator(BatchedPipe):
    """Reads the attributes off each word's predicted tag and category.

    Unless `overwrite` is set, a value that a token already has stays, and a Penn tag that it has
    decides the rest. A sentence that has no supertags is left as it is.
    """

    def __init__(self, name: str = "ccg_annotator", *, overwrite: bool = False) -> None:
        self.name = name
        self.overwrite = overwrite

    def __reduce__(self) -> tuple[object, ...]:
        return partial(Annotator, overwrite=self.overwrite), (self.name,)

    def _annotate(self, docs: list[Doc]) -> None:
        tables = [doc.to_array(_COLUMNS) for doc in docs]
        is_annotated = [bool(np.count_nonzero(table)) for table in tables]
        found = [
            _rows(doc, use_given_tags=given and not self.overwrite)
            for doc, given in zip(docs, is_annotated, strict=True)
        ]
        for vocab in {doc.vocab for doc in docs}:
            own = (rows for doc, rows in zip(docs, found, strict=True) if doc.vocab is vocab)
            _add_strings(vocab, list(chain.from_iterable(own)))
        for doc, before, given, rows in zip(docs, tables, is_annotated, found, strict=True):
            hashes = b"".join(map(_HASHES, rows))
            after: Any = np.frombuffer(hashes, np.uint64).reshape(before.shape)
            if given:
                after = np.where(after == 0 if self.overwrite else before != 0, before, after)
            doc.from_array(_COLUMNS, after)


def _add_strings(vocab: Vocab, rows: list[_Row]) -> None:
    """A memory zone forgets its strings, so they are added every time."""
    add: Any = vocab.strings.add  # Its stub lacks `allow_transient`.
    # The table of features outlives the zone, and so must the labels.
    for label in chain.from_iterable(set(map(_LABELS, rows))):
        add(label, allow_transient=False)
    for lemma in set(map(_LEMMA, rows)):
        add(lemma)


def _rows(doc: Doc, *, use_given_tags: bool) -> list[_Row]:
    rows = [_UNSET] * len(doc)
    found = sentences(doc)
    annotated = 0
    for sentence, tags, categories in _tagged(doc, found):
        words, indices = sentence.words(doc), sentence.indices
        predict = _predict if max(map(len, words)) <= _LONGEST_CACHED else _predict.__wrapped__
        predicted = map(predict, words, tags, categories)
        if isinstance(indices, range) and not use_given_tags:
            rows[indices.start : indices.stop] = predicted
        else:
            for i, word, category, row in zip(indices, words, categories, predicted, strict=True):
                if use_given_tags and (tag := doc[i].tag_) in PENN_TAGS:
                    row = _Row.of(word, attributes(word, tag, Category.parse(category)))
                rows[i] = row
        annotated += len(words)
    # If the supertagger is switched off, even white space is left alone.
    if annotated < len(doc) and (annotated or not found):
        for i, row in enumerate(rows):
            if row is _UNSET and (text := doc[i].text).isspace():
                rows[i] = _Row.of(text, Attributes(tag="_SP", pos="SPACE", morph="_", lemma=text))
    return rows


def _tagged(
    doc: Doc, found: list[Sentence]
) -> Iterator[tuple[Sentence, Sequence[str], Sequence[str]]]:
    """Each sentence that has them, with its tags and its categories: the parser's, or the best."""
    for sentence in found:
        if parsed := parses.RECORDS.get(doc, sentence):
            tags, (best, *_) = parsed
            yield sentence, tags, Parse._make(best).categories.split(" ")
        elif record := supertags.RECORDS.get(doc, sentence):
            payload = supertags.Payload(*record)
            starts = accumulate(payload.counts[:-1], initial=0)
            if all(payload.counts):
                yield sentence, payload.pos, [payload.categories[start] for start in starts]


@lru_cache(maxsize=1 << 15)
def _predict(word: str, tag: str, category: str) -> _Row:
    if tag not in PENN_TAGS:  # The supertagger has learnt another tag set, or none.
        return _Row.of(word, Attributes(tag=tag, pos="", morph="", lemma=""))
    parsed = Category.parse(category)
    tag = mend_tag(word, tag, parsed)
    lemma = lemmatize(word, tag)
    if not is_ordinary(lemma, tag):
        return _Row.of(word, attributes(word, tag, parsed))
    hashes, labels = _without_lemma(tag, category)
    hashes += _HASH.pack(get_string_id(lemma))
    return tuple.__new__(_Row, (hashes, labels, "" if lemma == word else lemma))


@lru_cache(maxsize=1 << 12)
def _without_lemma(tag: str, category: str) -> tuple[bytes, tuple[str, str]]:
    """The part of a row that all ordinary words share. Most new words need only their lemma."""
    row = _Row.of("", attributes("", tag, Category.parse(category)))
    return row.hashes[: -_HASH.size], row.labels
