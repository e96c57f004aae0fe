"""The formats that came with names. The files in 0.3/ are never changed."""

from pathlib import Path

import spacy
from spacy.tokens import DocBin
from spacy.training import Example

from spacy_ccg.pipeline.lessons import lessons_of

FOLDER = Path(__file__).with_name("0.3")
NAMES = [("Ida Brenn", "PERSON"), ("Lund", "GPE")]


def entities(doc):
    return [(entity.text, entity.label_) for entity in doc.ents]


def test_a_supertagger_with_names_and_a_table_in_8_bits_and_a_trained_recognizer():
    nlp = spacy.load(FOLDER / "names")
    assert entities(nlp("Ida Brenn left Lund")) == NAMES
    doc = nlp.get_pipe("drugs")(nlp.make_doc("Ida Brenn took zorvin"))
    assert entities(doc) == [("Ida Brenn", "PERSON"), ("zorvin", "DRUG")]


def test_the_records_of_names_on_a_doc(monkeypatch):
    nlp = spacy.load(FOLDER / "names")
    [doc] = DocBin().from_disk(FOLDER / "names.spacy").get_docs(nlp.vocab)
    [lesson] = lessons_of([Example(doc, doc)])
    assert list(lesson.names.tags) == ["B-PERSON", "I-PERSON", "B-GPE", "B-LOC"]
    assert (list(lesson.names.counts), list(lesson.names.shares)) == (
        [1, 1, 0, 2],
        [1, 1, 0.75, 0.25],
    )
    ner = nlp.get_pipe("ccg_ner")
    monkeypatch.setattr(ner.lender.__class__, "find_names", None)  # Only the record can give them.
    assert entities(ner(doc)) == NAMES
