"""The `ccg_annotator` component: spaCy's own `tag_`, `pos_`, `morph` and `lemma_`."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache, partial
from itertools import accumulate

from spacy.language import Language
from spacy.tokens import Doc
from spacy.vocab import Vocab

from ...chart.parse import Parse
from ...grammar.category import Category
from ...relations.lemmas import lemmatize
from ...relations.morphology import PENN_TAGS, attributes, is_ordinary
from ...relations.tags import is_plain, mend_tag, plain_words_tag
from ..storage import parses, supertags
from ..storage.tokens import Sentence, sentences
from .attribute_table import AttributeTable, Labels, Predictions
from .batched import BatchedPipe

_labels = lru_cache(maxsize=1 << 12)(Labels)
_SPACE = Labels(tag="_SP", pos="SPACE", morph="_")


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
        added: dict[Vocab, set[Labels]] = defaultdict(set)
        # No Doc changes until all have been read, so a fault in one leaves the others as they were.
        for table in [self._table(doc, added[doc.vocab]) for doc in docs]:
            table.store()

    def _table(self, doc: Doc, added: set[Labels]) -> AttributeTable:
        table = AttributeTable(doc, added, overwrite=self.overwrite)
        found = sentences(doc)
        annotated: list[Sequence[int]] = []
        for sentence in found:
            if not (tagged := _tags_and_categories(doc, sentence)):
                continue
            tags, categories = tagged
            indices, words = sentence.indices, sentence.words(doc)
            if table.has_tags and not self.overwrite:
                for i, word, category in zip(indices, words, categories, strict=True):
                    if (given := doc[i].tag_) in PENN_TAGS:
                        table.write(i, word, *_with_tag(word, given, Category.parse(category)))
            table.predict(_PREDICTIONS, indices, words, tags, categories)
            annotated.append(indices)
        # If the supertagger is switched off, even white space is left alone.
        if sum(map(len, annotated)) < len(doc) and (annotated or not found):
            for i in set(range(len(doc))).difference(*annotated):
                if (text := doc[i].text).isspace():
                    table.write(i, text, _SPACE, lemma=text)
        return table


def _tags_and_categories(doc: Doc, sentence: Sentence) -> tuple[Sequence[str], list[str]] | None:
    """The categories are the parser's, or else the supertagger's best."""
    if parsed := parses.RECORDS.get(doc, sentence):
        tags, found = parsed
        return tags, Parse._make(found[0]).categories.split(" ")
    if record := supertags.RECORDS.get(doc, sentence):
        payload = supertags.Payload(*record)
        if all(payload.counts):
            starts = accumulate(payload.counts[:-1], initial=0)
            return payload.pos, [payload.categories[start] for start in starts]
    return None


def _predict(word: str, tag: str, category: str) -> tuple[Labels, str]:
    """A word's labels and lemma."""
    if tag not in PENN_TAGS:  # The supertagger has learnt another tag set, or none.
        return _labels(tag, "", ""), ""
    parsed = Category.parse(category)
    return _with_tag(word, mend_tag(word, tag, parsed), parsed)


def _with_tag(word: str, tag: str, category: Category) -> tuple[Labels, str]:
    found = attributes(word, tag, category)
    return _labels(found.tag, found.pos, found.morph), found.lemma


def _usual_labels(tag: str, category: str) -> Labels | None:
    """The labels of every word that no rule singles out, or None if they may differ."""
    if tag not in PENN_TAGS:
        return None
    parsed = Category.parse(category)
    mended = plain_words_tag(tag, parsed)
    if mended is None or not is_ordinary("", mended):
        return None
    labels, _ = _with_tag("", mended, parsed)
    return labels


def _usual_lemma(word: str, tag: str) -> str | None:
    """None if a rule singles the word out."""
    lemma = lemmatize(word, tag)
    return lemma if is_plain(word) and is_ordinary(lemma, tag) else None


_PREDICTIONS = Predictions(_predict, usual_labels=_usual_labels, usual_lemma=_usual_lemma)
