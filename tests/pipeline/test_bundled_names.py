"""The names of the bundled pipeline, and training it on a user's own labels."""

from pathlib import Path

import pytest
import spacy
from spacy.cli.train import train
from spacy.tokens import Doc, DocBin

import spacy_ccg

TEXT = "Angela Merkel met the board of Siemens in Munich on 4 May 2019. It lost $3 million."
ENTITIES = [
    ("Angela Merkel", "PERSON"),
    ("Siemens", "ORG"),
    ("Munich", "GPE"),
    ("4 May 2019", "DATE"),
    ("$3 million", "MONEY"),
]


@pytest.fixture(scope="module")
def full():
    return spacy_ccg.load(full=True)


def entities(doc):
    return [(entity.text, entity.label_) for entity in doc.ents]


def test_only_the_full_pipeline_sets_entities(bundled, full):
    assert not bundled(TEXT).has_annotation("ENT_IOB")
    assert not full.disabled
    assert entities(full(TEXT)) == ENTITIES
    labels = {"PERSON", "ORG", "GPE", "LOC", "MISC", "DATE", "MONEY", "PERCENT"}
    assert set(full.get_pipe("ccg_ner").labels) == labels


def test_a_saved_doc_gets_its_entities_later(bundled, full):
    doc = Doc(full.vocab).from_bytes(bundled(TEXT).to_bytes())
    assert entities(full.get_pipe("ccg_ner")(doc)) == ENTITIES


def test_full_gives_way_to_disable_and_exclude():
    nlp = spacy_ccg.load(full=True, disable=["ccg_tree"], exclude=["ccg_supertagger"])
    assert nlp.pipe_names == ["ccg_sentencizer", "ccg_ner", "ccg_parser", "ccg_annotator"]


def test_spacy_train_adds_a_label(full, tmp_path):
    docs = []
    for drug in "zorvin", "paxetal", "aspirin":
        docs.append(full.make_doc(f"Angela Merkel took {drug} in Munich."))
        marks = (0, 2, "PERSON"), (3, 4, "DRUG"), (5, 6, "GPE")
        docs[-1].ents = [spacy.tokens.Span(docs[-1], *mark) for mark in marks]
    DocBin(docs=docs).to_disk(tmp_path / "drugs.spacy")
    overrides = dict.fromkeys(["paths.train", "paths.dev"], str(tmp_path / "drugs.spacy"))
    config = Path(__file__).parents[2] / "training/configs/ner.cfg"
    train(config, tmp_path, overrides=overrides | {"training.max_steps": 30})
    nlp = spacy_ccg.load(full=True)
    nlp.get_pipe("ccg_ner").from_disk(tmp_path / "model-last/ccg_ner")
    assert entities(nlp(docs[0].text)) == entities(docs[0])
