"""The formats that came after release 0.1. The files in 0.2/ are never changed."""

import json
from pathlib import Path

import pytest
import spacy
from results import annotations
from stand_in import StandIn

from spacy_ccg.tagging.transformer import reader

FOLDER = Path(__file__).with_name("0.2")


def test_the_layers_over_a_transformer_and_version_2_of_the_parsing_model(monkeypatch):
    monkeypatch.setattr(reader, "FrozenTransformer", StandIn)
    expected = json.loads((FOLDER / "transformer.json").read_bytes())
    nlp = spacy.load(FOLDER / "transformer")
    found = annotations(nlp(expected["text"]))
    assert found["categories"] == expected["categories"]
    assert [dep[:5] for dep in found["deps"]] == expected["deps"]
    best = [pairs[0][1] for pairs in found["supertags"]]
    assert best == pytest.approx(expected["best"], abs=0.02)
    model = nlp.get_pipe("ccg_parser").parsing_model
    assert (model.doubt, model.stop_at_root) == (0.25, True)
