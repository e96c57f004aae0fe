"""The `ccg_annotator` component: spaCy's own `tag_`, `pos_`, `morph` and `lemma_`."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, chain

import numpy as np
from spacy import attrs
from spacy.language import Language
from spacy.pipeline import Pipe
from spacy.tokens import Doc

from ...chart.parse import Parse
from ...grammar.category import Category
from ...relations.morphology import PENN_TAGS, Attributes, attributes
from ...relations.tags import mend_tag
from ..storage import parses, supertags
from ..storage.tokens import Sentence, sentences

# In the order of `Attributes`, as plain integers, which spaCy takes much faster.
_COLUMNS = list(map(int, [attrs.TAG, attrs.POS, attrs.MORPH, attrs.LEMMA]))
_UNSET = Attributes("", "", "", "")
_LONGEST_CACHED = 64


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


class Annotator(Pipe):
    """Reads the attributes off each word's predicted tag and category.

    Unless `overwrite` is set, a value that a token already has stays, and a Penn tag that it has
    decides the rest. A sentence that has no supertags is left as it is.
    """

    def __init__(self, name: str = "ccg_annotator", *, overwrite: bool = False) -> None:
        self.name = name
        self.overwrite = overwrite

    def __reduce__(self) -> tuple[object, ...]:
        return Annotator, (), {"name": self.name, "overwrite": self.overwrite}

    def __call__(self, doc: Doc) -> Doc:
        before = doc.to_array(_COLUMNS)
        rows = _rows(doc, use_given_tags=not self.overwrite and bool(before.any()))
        if doc.vocab.in_memory_zone:  # The table of features outlives the zone, and needs its keys.
            for morph in {row.morph for row in rows}:
                doc.vocab.morphology.add(morph)
        # Only strings are cached, and they are added anew, since a memory zone forgets them.
        hashes = map(doc.vocab.strings.add, chain.from_iterable(rows))
        after = np.fromiter(hashes, np.uint64, before.size).reshape(before.shape)
        kept = after == 0 if self.overwrite else before != 0
        return doc.from_array(_COLUMNS, np.where(kept, before, after))


def _rows(doc: Doc, *, use_given_tags: bool) -> list[Attributes]:
    rows = [_UNSET] * len(doc)
    found = sentences(doc)
    annotated = 0
    for sentence, tags, categories in _tagged(doc, found):
        words = sentence.words(doc)
        annotate = _annotate if max(map(len, words)) <= _LONGEST_CACHED else _annotate.__wrapped__
        predicted = map(annotate, words, tags, categories)
        for i, category, row in zip(sentence.indices, categories, predicted, strict=True):
            if use_given_tags and (token := doc[i]).tag_ in PENN_TAGS:
                row = attributes(token.text, token.tag_, Category.parse(category))
            rows[i] = row
        annotated += len(words)
    # If the supertagger is switched off, even white space is left alone.
    if annotated < len(doc) and (annotated or not found):
        for i, row in enumerate(rows):
            if row is _UNSET and (text := doc[i].text).isspace():
                rows[i] = Attributes(tag="_SP", pos="SPACE", morph="_", lemma=text)
    return rows


def _tagged(doc: Doc, found: list[Sentence]) -> Iterator[tuple[Sentence, Sequence[str], Sequence[str]]]:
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
def _annotate(word: str, tag: str, category: str) -> Attributes:
    if tag not in PENN_TAGS:  # The supertagger has learnt another tag set, or none.
        return _UNSET._replace(tag=tag)
    parsed = Category.parse(category)
    return attributes(word, mend_tag(word, tag, parsed), parsed)
