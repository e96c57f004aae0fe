"""ccg_ner: trained by itself, and starting from the names that a supertagger has learnt."""

import pickle

import pytest
import spacy
from spacy.tokens import Doc, Span
from spacy.training import Example
from thinc.api import fix_random_seed

from spacy_ccg.pipeline.components import ner

TOK2VEC = {
    "@architectures": "spacy_ccg.BiLSTMEncoder.v1",
    "embed_width": 16,
    "hidden_width": 16,
    "affix_rows": 127,
    "min_word_count": 1,
    "table_bits": 8,
}
NAMES = {
    "Ida Brenn left Lund": [("Ida Brenn", "PERSON"), ("Lund", "GPE")],
    "Lund thanked Ole Dahl": [("Lund", "GPE"), ("Ole Dahl", "PERSON")],
    "nobody left": [],
}
DRUGS = {"Ida Brenn took zorvin": [("Ida Brenn", "PERSON"), ("zorvin", "DRUG")]}


def examples_of(nlp, names):
    examples = []
    for text, own in names.items():
        offsets = [(text.index(name), text.index(name) + len(name), label) for name, label in own]
        examples.append(Example.from_dict(nlp.make_doc(text), {"entities": offsets}))
        for token in examples[-1].reference:
            token._.ccg_supertags = [("N", 1.0)]
    return examples


def train(nlp, examples, optimizer):
    optimizer.learn_rate = 0.02
    for _ in range(60):
        losses = nlp.update(examples, sgd=optimizer)
    return losses


def entities(doc):
    return [(entity.text, entity.label_) for entity in doc.ents]


def found(nlp, names):
    return {doc.text: entities(doc) for doc in nlp.pipe(names)}


def model_config(architecture):
    return {"model": {"@architectures": f"spacy_ccg.{architecture}.v1", "tok2vec": TOK2VEC}}


@pytest.fixture
def alone():
    fix_random_seed(0)
    nlp = spacy.blank("en")
    nlp.add_pipe("ccg_ner", config=model_config("NameRecognizer"))
    examples = examples_of(nlp, NAMES)
    assert train(nlp, examples, nlp.initialize(lambda: examples))["ccg_ner"] < 0.1
    return nlp


@pytest.fixture
def lent():
    fix_random_seed(0)
    nlp = spacy.blank("en")
    nlp.add_pipe("ccg_supertagger", config=model_config("Supertagger"))
    nlp.config["initialize"]["components"] = {"ccg_supertagger": {"names": True}}
    examples = examples_of(nlp, NAMES)
    train(nlp, examples, nlp.initialize(lambda: examples))
    settings = {"supertagger": "ccg_supertagger", "quantities": True}
    nlp.add_pipe("ccg_ner", config=model_config("NameRecognizer") | settings)
    return nlp


def copies(nlp, folder):
    nlp.to_disk(folder)
    yield spacy.load(folder)
    yield spacy.util.load_model_from_config(nlp.config).from_bytes(nlp.to_bytes())
    yield pickle.loads(pickle.dumps(nlp))


@pytest.mark.parametrize("kind", ["alone", "lent"])
def test_it_learns_and_survives_saving(kind, request, tmp_path):
    nlp = request.getfixturevalue(kind)
    for own in nlp, *copies(nlp, tmp_path):
        assert found(own, NAMES) == NAMES
    assert nlp.evaluate(examples_of(nlp, NAMES))["ents_f"] == 1


def test_the_labels_include_those_of_the_rules(alone, lent):
    assert alone.get_pipe("ccg_ner").labels == ("GPE", "PERSON")
    assert lent.get_pipe("ccg_ner").labels == ("DATE", "GPE", "MONEY", "PERCENT", "PERSON")
    assert ("4 May", "DATE") in entities(lent("Ida Brenn left on 4 May"))


def test_it_reads_the_supertaggers_record_and_else_runs_its_network(lent, monkeypatch):
    with lent.select_pipes(enable="ccg_ner"):
        assert found(lent, NAMES) == NAMES
    monkeypatch.delattr(type(lent.get_pipe("ccg_supertagger").model), "find_names")
    assert found(lent, NAMES) == NAMES


def test_new_labels_are_learnt_on_a_copy_of_the_supertagger(lent, tmp_path):
    before = lent.get_pipe("ccg_supertagger").model.to_bytes()
    with lent.select_pipes(enable="ccg_ner"):
        optimizer = lent.resume_training()
        optimizer.learn_rate = 0.0
        lent.update(examples_of(lent, NAMES), sgd=optimizer)
        assert found(lent, NAMES) == NAMES  # The copy starts with what the supertagger knew.
        train(lent, examples_of(lent, NAMES | DRUGS), optimizer)
    assert lent.get_pipe("ccg_supertagger").model.to_bytes() == before
    for own in lent, *copies(lent, tmp_path):
        assert found(own, NAMES | DRUGS) == NAMES | DRUGS


def test_entities_that_are_there_are_kept_and_blocked_tokens_stay_free(lent):
    doc = lent.make_doc("Ida Brenn left Lund")
    doc.set_ents([Span(doc, 1, 2, "FIRM", kb_id="Q1")], default="missing")
    assert entities(lent(doc)) == [("Brenn", "FIRM"), ("Lund", "GPE")]
    assert doc.ents[0].kb_id_ == "Q1"
    assert [token.ent_iob_ for token in doc] == ["O", "B", "O", "B"]
    doc = lent.make_doc("Ida Brenn left Lund")
    doc.set_ents([], blocked=[doc[3:]], default="missing")
    assert entities(lent(doc)) == [("Ida Brenn", "PERSON")]


def test_a_name_may_hold_white_space_and_a_doc_may_be_empty(lent):
    doc = lent(Doc(lent.vocab, words=["\n", "Ida", "\n", "Brenn", "left", "Lund"]))
    assert [(entity.start, entity.end) for entity in doc.ents] == [(1, 4), (5, 6)]
    assert found(lent, ["", " "]) == {"": [], " ": []}


def test_a_name_loses_the_marks_at_its_ends():
    words = ['"', "Ida", ",", "Ole", ",", ";"]
    assert list(ner._without_outer_marks([(0, 5, "A"), (5, 6, "B")], words)) == [(1, 4, "A")]


def test_without_training_or_entities_the_errors_say_what_to_do():
    nlp = spacy.blank("en")
    nlp.add_pipe("ccg_ner")
    with pytest.raises(ValueError, match=r"not trained.*full=True"):
        nlp("Ida Brenn left")
    with pytest.raises(ValueError, match="no entities in the training data"):
        nlp.initialize(lambda: examples_of(nlp, {"nobody left": []}))
