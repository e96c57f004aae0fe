"""The layers over a frozen transformer. Most tests have a stand-in for the transformer."""

import pickle

import numpy as np
import pytest
import spacy
from stand_in import StandIn
from thinc.api import fix_random_seed
from tiny_transformer import write_transformer

from spacy_ccg.tagging.batch import Batch
from spacy_ccg.tagging.neural.network import build_supertagger
from spacy_ccg.tagging.transformer import reader
from spacy_ccg.tagging.transformer.encoder import build_transformer_encoder
from spacy_ccg.tagging.transformer.pieces import as_written

SENTENCES = ["owls hunt mice", "the rain fell on the roof", "wait"]


@pytest.fixture
def stand_in(monkeypatch):
    monkeypatch.setattr(reader, "FrozenTransformer", StandIn)
    StandIn.sentences_read = 0


@pytest.fixture
def batch():
    nlp = spacy.blank("en")
    return Batch.of(nlp.vocab, [[token.orth for token in nlp(text)] for text in SENTENCES])


def small_encoder():
    return build_transformer_encoder(input_width=6, hidden_width=5, output_width=7)


@pytest.mark.parametrize(
    ("words", "written"),
    [
        ("I do n't know , Bo 's dog .", " I don't know, Bo's dog."),
        ("He said `` well - made '' ( $ 5 )", ' He said "well-made" ($5)'),
        ("“ No ” , she said …", ' "No", she said...'),
    ],
)
def test_words_are_spaced_as_prose_is(words, written):
    assert "".join(as_written(words.split())) == written


def test_the_gradient_agrees_with_finite_differences(stand_in, batch):
    fix_random_seed(0)
    encoder = small_encoder().initialize(batch)
    outputs, backprop = encoder.begin_update(batch)
    slopes = np.random.normal(size=outputs.shape).astype(np.float32)
    backprop(slopes.copy())
    assert encoder.predict(batch) == pytest.approx(outputs, abs=0.01)
    for layer in encoder.layers:
        for name in layer.param_names:
            weights = layer.get_param(name)
            step = np.random.normal(0, 2e-4, weights.shape).astype(np.float32)
            ends = []
            for sign in 1, -1:
                layer.set_param(name, weights + sign * step)
                ends.append(np.vdot(encoder.begin_update(batch)[0].astype(float), slopes))
            layer.set_param(name, weights)
            wanted = np.vdot(layer.get_grad(name), step)
            assert (ends[0] - ends[1]) / 2 == pytest.approx(wanted, rel=0.03, abs=2e-6)


def test_weights_are_saved_in_16_bits_and_without_the_transformer(stand_in, batch):
    model = build_supertagger(small_encoder(), pair_width=2)
    model.start(batch, ["N", "NP"], ["NN"])
    copy = build_supertagger(small_encoder(), pair_width=2).from_bytes(model.to_bytes())
    assert model.to_dict()["params"][1]["mean"].dtype == np.float16
    for loaded in copy, pickle.loads(pickle.dumps(copy)):
        assert loaded.predict(batch)[1] == pytest.approx(model.predict(batch)[1], abs=0.01)


def test_a_cache_reads_each_sentence_once_for_each_set_of_layers(stand_in, tmp_path):
    sentences, cache = [text.split() for text in SENTENCES], str(tmp_path / "vectors.sqlite")
    first = reader.WordReader("any", [1], cache).read([*sentences, sentences[0]])
    again = reader.WordReader("any", [1], cache).read(sentences)
    assert StandIn.sentences_read == 3
    assert [rows.tolist() for rows in again] == [rows.tolist() for rows in first[:3]]
    assert reader.WordReader("any", [1, 2], cache).read(sentences)[0].shape == (3, 8)


def test_another_transformer_than_the_one_trained_over_is_refused(batch, tmp_path):
    def over(folder):
        encoder = build_transformer_encoder(name=str(folder), layers=[2], hidden_width=5)
        return build_supertagger(encoder, pair_width=2)

    words = " ".join([*SENTENCES, "owl that nadia drew cannot fly"]).split()
    model = over(write_transformer(tmp_path / "first", words))
    model.start(batch, ["N", "NP"], ["NN"])
    over(write_transformer(tmp_path / "copy", words)).from_bytes(model.to_bytes()).predict(batch)
    for name, change in ("retrained", {"seed": 1}), ("narrower", {"width": 32}):
        other = over(write_transformer(tmp_path / name, words, **change))
        with pytest.raises(ValueError, match="not the one that the supertagger was trained over"):
            other.from_bytes(model.to_bytes()).predict(batch)
