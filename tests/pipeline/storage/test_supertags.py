"""Supertags on a Doc survive the ways spaCy moves one, and go stale loudly."""

import pickle

import pytest
import spacy
from spacy.tokens import Doc, DocBin

from spacy_ccg.grammar.sentence import TaggedSentence
from spacy_ccg.pipeline.storage.records import StaleAnnotationError
from spacy_ccg.pipeline.storage.supertags import (
    RECORDS,
    get_supertags,
    set_supertags,
    store_supertags,
    tagged_sentences,
)
from spacy_ccg.pipeline.storage.tokens import sentences

VOCAB = spacy.blank("en").vocab
TAGS = {
    "Owls": [("N", 0.75), ("NP", 0.25)],
    "hoot": [("S[dcl]\\NP", 1.0)],
    "Tired": [("N/N", 0.5), ("N", 0.25), ("NP", 0.125)],
    "cats": [("N", 1.0)],
    "nap": [("S[dcl]\\NP", 0.5)],
}
WORDS = ["\n", "Owls", " ", "hoot", "\n\n", "Tired", "cats", "nap"]


@pytest.fixture
def doc():
    doc = Doc(VOCAB, words=WORDS, sent_starts=[i in (0, 4) for i in range(len(WORDS))])
    for sentence in sentences(doc):
        words = sentence.words(doc)
        tagged = TaggedSentence.from_supertags(words, ["X"] * len(words), map(TAGS.get, words))
        store_supertags(doc, sentence, tagged)
    return doc


def through_docbin(doc):
    data = DocBin(docs=[doc], store_user_data=True).to_bytes()
    return next(DocBin(store_user_data=True).from_bytes(data).get_docs(VOCAB))


@pytest.mark.parametrize(
    "move",
    [
        lambda doc: doc.copy(),
        through_docbin,
        lambda doc: Doc(VOCAB).from_bytes(doc.to_bytes()),
        lambda doc: pickle.loads(pickle.dumps(doc)),
        lambda doc: Doc.from_docs([doc, doc]),
        lambda doc: doc[5:].as_doc(copy_user_data=True),
        lambda doc: Doc.from_docs([span.as_doc(copy_user_data=True) for span in doc.sents]),
    ],
)
def test_supertags_and_presets_survive(doc, move):
    set_supertags(doc[6], [("N", 0.1), ("(NP)", 0.9)])
    expected = {**TAGS, "cats": [("NP", 0.9), ("N", 0.1)]}
    moved = move(doc)
    assert [get_supertags(t) for t in moved] == [expected.get(t.text, []) for t in moved]
    found = tagged_sentences(moved)
    assert [i for indices, _ in found for i in indices] == [t.i for t in moved if not t.is_space]
    for indices, tagged in found:
        assert list(tagged.words) == [moved[i].text for i in indices]
        assert tagged.supertags() == [expected[word] for word in tagged.words]
        assert set(tagged.pos) == {"X"}


def test_a_preset_can_be_undone(doc):
    set_supertags(doc[1], [("PP", 1)])
    set_supertags(doc[1], None)
    assert get_supertags(doc[1]) == TAGS["Owls"]


def test_presets_alone_make_one_sentence():
    doc = Doc(VOCAB, words=["Owls", "hoot"], tags=["NNS", ""])
    set_supertags(doc[0], TAGS["Owls"])
    assert get_supertags(doc[1]) == []
    with pytest.raises(ValueError, match="'hoot'.*ccg_supertagger"):
        tagged_sentences(doc)
    set_supertags(doc[1], TAGS["hoot"])
    [(indices, tagged)] = tagged_sentences(doc)
    assert (list(indices), tagged.pos, tagged.counts) == ([0, 1], ["NNS", ""], [2, 1])


@pytest.mark.parametrize("words", [[], [" "]])
def test_a_doc_without_words_has_no_sentences(words):
    assert tagged_sentences(Doc(VOCAB, words=words)) == []


@pytest.mark.parametrize(
    "pairs",
    [
        "NP",
        3,
        ["NP"],
        [("NP/", 1)],
        [("NP", 0)],
        [("NP", 2)],
        [("NP", float("nan"))],
        [("NP", "1")],
        [("N", 0.5), ("N", 0.5)],
    ],
)
def test_bad_presets_are_refused(doc, pairs):
    with pytest.raises(ValueError):
        set_supertags(doc[1], pairs)
    assert get_supertags(doc[1]) == TAGS["Owls"]


def merge(doc):
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[5:7])


@pytest.mark.parametrize(
    "change",
    [
        merge,
        lambda doc: setattr(doc[7], "is_sent_start", True),
        lambda doc: setattr(doc[4], "is_sent_start", False),
    ],
)
def test_stale_records_are_an_error(doc, change):
    change(doc)
    with pytest.raises(StaleAnnotationError, match="out of date"):
        get_supertags(doc[-1])
    with pytest.raises(StaleAnnotationError):
        tagged_sentences(doc)


def test_a_preset_on_a_merged_token_is_an_error(doc):
    set_supertags(doc[5], [("N/N", 1)])
    merge(doc)
    with pytest.raises(ValueError, match="'Tired' are out of date"):
        get_supertags(doc[5])


def test_another_format_is_refused(doc):
    RECORDS._replace(version=99).write(doc, sentences(doc)[0], ())
    with pytest.raises(ValueError, match="format 99"):
        tagged_sentences(doc)
