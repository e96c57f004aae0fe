"""What each release saved still opens. A folder here is never changed: add one for a new format."""

import json
from pathlib import Path

import pytest
import spacy
from results import annotations
from spacy.tokens import DocBin

from spacy_ccg.formats.jsonl import read_json
from spacy_ccg.pipeline.parses import nbest_analyses
from spacy_ccg.tagging.embed import Pretrained

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/expected.json"))


@pytest.fixture(params=RELEASES, ids=lambda path: path.name)
def release(request):
    return request.param


@pytest.fixture
def expected(release):
    return json.loads((release / "expected.json").read_bytes())


@pytest.fixture
def doc(release):
    [doc] = DocBin().from_disk(release / "docs.spacy").get_docs(spacy.blank("en").vocab)
    return doc


@pytest.mark.parametrize("name", ["bilstm", "maxent"])
def test_pipelines(release, expected, name):
    found = annotations(spacy.load(release / name)(expected["text"]))
    assert found["categories"] == expected[name]["categories"]
    best = [pairs[0][1] for pairs in found["supertags"]]
    assert best == pytest.approx(expected[name]["best"], abs=0.02)
    assert [dep[:5] for dep in found["deps"]] == expected[name]["deps"]


def test_docs(doc, expected):
    found = annotations(doc)
    for stored in "categories", "supertags", "deps", "derivations":
        assert found[stored] == expected["doc"][stored]
    assert [len(sentence._.ccg_nbest) for sentence in doc.sents] == expected["nbest"]


def test_json_lines(release, doc):
    assert [entry.parses for entry in read_json(release / "docs.jsonl")] == nbest_analyses(doc)


def test_embeddings(release):
    words, vectors = Pretrained.load(release / "embeddings.npz")
    assert (words, vectors.tolist()) == (["owl", "café"], [[1, 0.5], [-2, 0]])
