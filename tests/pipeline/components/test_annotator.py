"""`ccg_annotator` in the bundled pipeline."""

import json
import pickle
from pathlib import Path

import pytest
import spacy
from spacy.cli.info import info
from spacy.matcher import Matcher
from spacy.tokens import Doc, DocBin
from spacy.vocab import Vocab

import spacy_ccg
from spacy_ccg.grammar.category import Category
from spacy_ccg.pipeline.components.annotator import Annotator
from spacy_ccg.relations.morphology import PENN_TAGS, attributes

TEXT = "The mice  were sent to Oslo.\nShe has seen them."


def values(tokens):
    return [(token.tag_, token.pos_, str(token.morph), token.lemma_) for token in tokens]


@pytest.mark.parametrize("disable", [[], ["ccg_parser"]])
def test_it_sets_the_attributes_with_or_without_the_parser(bundled, disable):
    doc = bundled(TEXT, disable=disable)
    words = [token for token in doc if not token.is_space]
    assert " ".join(t.lemma_ for t in words) == "the mouse be send to Oslo . she have see they ."
    assert " ".join(t.tag_ for t in words) == "DT NNS VBD VBN IN NNP . PRP VBZ VBN PRP ."
    assert " ".join(t.pos_ for t in words[:6]) == "DET NOUN AUX VERB ADP PROPN"
    assert values([doc[2]]) == [("_SP", "SPACE", "", " ")]
    for name in "TAG", "POS", "MORPH", "LEMMA":
        assert doc.has_annotation(name, require_complete=True)


def test_a_matcher_can_use_them(bundled):
    matcher = Matcher(bundled.vocab)
    matcher.add("passive", [[{"LEMMA": "be"}, {"MORPH": {"IS_SUPERSET": ["Voice=Pass"]}}]])
    assert [span.text for span in matcher(bundled(TEXT), as_spans=True)] == ["were sent"]


def test_the_parsers_category_counts(bundled):
    doc = bundled.make_doc("It's sold.")
    doc[1]._.ccg_supertags = [(r"(S[dcl]\NP)/(S[pt]\NP)", 1.0)]
    doc[2]._.ccg_supertags = [(r"S[pt]\NP", 1.0)]
    assert [bundled(text)[1].lemma_ for text in (doc, "It's sold.")] == ["have", "be"]


def test_features_are_in_spacys_normal_form():
    morphology = Vocab().morphology
    for tag in PENN_TAGS:
        for word in "her", "his", "themselves", "these", "am", "nobody", "not":
            morph = attributes(word, tag, Category.parse(r"S[pss]\NP")).morph
            assert morphology.normalize_features(morph) == morph


def test_given_values_stay_and_a_given_tag_decides_the_rest(bundled):
    doc = bundled.make_doc("Dogs saw cats")
    doc[0].lemma_, doc[0].pos_ = "hound", "X"
    doc[1].tag_ = "NN"
    doc[2].tag_ = "other"
    doc[2].set_morph("")
    assert values(bundled(doc)) == [
        ("NNS", "X", "Number=Plur", "hound"),
        ("NN", "NOUN", "Number=Sing", "saw"),
        ("other", "NOUN", "", "cat"),
    ]
    assert values(Annotator(overwrite=True)(doc)) == values(bundled("Dogs saw cats"))


def test_without_supertags_it_does_nothing(bundled):
    doc = bundled(TEXT, disable=["ccg_supertagger", "ccg_parser"])
    assert set(values(doc)) == {("", "", "", "")}


def test_a_doc_may_have_no_word_or_a_very_long_one(bundled):
    assert values(bundled("")) == []
    assert values(bundled("\n")) == [("_SP", "SPACE", "", "\n")]
    assert bundled("x" * 300)[0].lemma_ == "x" * 300


@pytest.mark.parametrize(
    "move",
    [
        lambda doc: next(DocBin().from_bytes(DocBin(docs=[doc]).to_bytes()).get_docs(Vocab())),
        lambda doc: Doc(Vocab()).from_bytes(doc.to_bytes()),
        lambda doc: pickle.loads(pickle.dumps(doc)),
        lambda doc: Doc.from_docs([sentence.as_doc() for sentence in doc.sents], False),
    ],
)
def test_they_move_with_the_doc(bundled, move):
    doc = bundled(TEXT)
    assert values(move(doc)) == values(doc)


def test_several_processes_give_the_same(bundled):
    texts = [TEXT, "Geese flew."]
    docs = bundled.pipe(texts, n_process=2, batch_size=1)
    assert list(map(values, docs)) == [values(bundled(text)) for text in texts]


def test_the_component_pickles():
    copy = pickle.loads(pickle.dumps(Annotator("own", overwrite=True)))
    assert (copy.name, copy.overwrite) == ("own", True)


def test_a_memory_zone_leaves_no_lemma_behind_and_loses_none(bundled):
    nlp = spacy.blank("en")
    for name in "ccg_supertagger", "ccg_annotator":
        nlp.add_pipe(name, source=bundled)
    found = []
    for _ in range(2):
        with nlp.memory_zone():
            found.append(values(nlp("The wombats slept.")))
        assert "wombat" not in nlp.vocab.strings
    assert found == [values(nlp("The wombats slept."))] * 2
    assert found[0][1] == ("NNS", "NOUN", "Number=Plur", "wombat")


def test_another_language_is_refused():
    with pytest.raises(ValueError, match="only English"):
        spacy.blank("de").add_pipe("ccg_annotator")


def test_spacy_info_describes_the_bundled_pipeline(bundled):
    """`spacy info` reads spacy_ccg/meta.json, which repeats the main keys of the pipeline's."""
    meta = json.loads(Path(spacy_ccg.__file__).with_name("meta.json").read_bytes())
    assert meta.items() <= bundled.meta.items()
    assert info("spacy_ccg")["version"] == spacy_ccg.__version__
