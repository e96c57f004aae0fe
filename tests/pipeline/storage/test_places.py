"""Reading a token's extensions does little work, and never gives the value of another word."""

import gc
import weakref

import pytest
import spacy
from spacy.tokens import Doc

from spacy_ccg.grammar.sentence import TaggedSentence
from spacy_ccg.pipeline import extensions  # noqa: F401  (registers them)
from spacy_ccg.pipeline.storage import places
from spacy_ccg.pipeline.storage.records import StaleAnnotationError
from spacy_ccg.pipeline.storage.supertags import store_supertags
from spacy_ccg.pipeline.storage.tokens import sentences

VOCAB = spacy.blank("en").vocab
CATEGORIES = ["N", "NP", "PP"]
# The numbers of tokens in the Doc and in each sentence.
SHAPES = [(30, 10), (1000, 10), (1000, None), (12_000, None)]


def tagged_doc(size, sentence_size):
    words = [f"w{i}" if i % 10 < 9 else "\n" for i in range(size)]
    starts = [i % sentence_size == 0 for i in range(size)] if sentence_size else None
    doc = Doc(VOCAB, words=words, sent_starts=starts)
    for sentence in sentences(doc):
        rows = [[(CATEGORIES[i % 3], 0.5), ("S", 0.25)][: 1 + i % 2] for i in sentence.indices]
        own = sentence.words(doc)
        store_supertags(doc, sentence, TaggedSentence.from_supertags(own, [""] * len(own), rows))
    return doc


@pytest.mark.parametrize(("size", "sentence_size"), SHAPES)
def test_a_loop_reads_the_doc_a_bounded_number_of_times(size, sentence_size, monkeypatch):
    doc, reads = tagged_doc(size, sentence_size), []
    monkeypatch.setattr(places, "sentences", lambda doc: reads.append(1) or sentences(doc))
    for i in range(0, size, 1 + size // 1000):
        expected = [(CATEGORIES[i % 3], 0.5), ("S", 0.25)][: 1 + i % 2]
        assert doc[i]._.ccg_supertags == ([] if doc[i].is_space else expected)
    assert 0 < len(reads) <= 17


def merge(doc):
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[5:7])


def cut_nearby(doc):
    doc[5].is_sent_start = True


def cut_here(doc):
    doc[2].is_sent_start = True


def set_hook(doc):
    doc.user_hooks["sents"] = lambda own: [own[:4], own[4:]]


@pytest.mark.parametrize("change", [merge, cut_nearby, cut_here, set_hook])
@pytest.mark.parametrize(("size", "sentence_size"), SHAPES)
def test_a_change_after_a_read_is_noticed(size, sentence_size, change):
    doc = tagged_doc(size, sentence_size)
    assert doc[2]._.ccg_category == "PP"
    change(doc)
    # In a huge sentence, a boundary at another word is noticed when the Doc is next read whole.
    reads = size // 16 + 1 if change is cut_nearby and size > 2000 else 1
    with pytest.raises(StaleAnnotationError):
        [doc[2]._.ccg_category for _ in range(reads)]


def test_what_is_remembered_does_not_keep_a_doc_alive():
    doc = tagged_doc(30, 10)
    assert doc[0]._.ccg_category == "N"
    reference = weakref.ref(doc)
    del doc
    gc.collect()
    assert reference() is None
