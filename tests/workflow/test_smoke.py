"""The whole workflow, run once in a copy of the project (see conftest.py)."""

import json
import zipfile

import pytest
import spacy
from spacy.schemas import ModelMetaSchema, validate

from training.release.assemble import assemble, refuse_local_paths
from training.release.bundle import bundle


def test_the_pipeline_has_learnt_its_treebank(smoke_work):
    scores = json.loads((smoke_work / "scores" / "dev.json").read_text())
    assert scores["sentences"] == 6
    assert scores["labelled"]["f"] > 60


def test_the_pipeline_is_packaged_with_its_card(smoke_work):
    [wheel] = smoke_work.glob("packages/*/dist/en_ccg_smoke-*.whl")
    with zipfile.ZipFile(wheel) as archive:
        assert any("/ccg_parser/" in name for name in archive.namelist())
        [metadata] = (name for name in archive.namelist() if name.endswith("/METADATA"))
        text = archive.read(metadata).decode()
    assert "Requires-Dist: spacy_ccg" in text.replace("spacy-ccg", "spacy_ccg")
    assert "| The smoke treebank of spacy_ccg | The spacy_ccg authors | MIT |" in text


def test_the_pipeline_can_be_bundled_and_loaded_by_name(smoke_work, tmp_path, monkeypatch):
    monkeypatch.setattr("spacy_ccg.pipeline.bundled.FAST_FOLDER", tmp_path / "bundled")
    with pytest.raises(OSError, match="no bundled pipeline"):
        spacy.load("spacy_ccg")
    bundle(smoke_work / "pipeline", tmp_path / "bundled")
    nlp = spacy.load("spacy_ccg")
    assert nlp.pipe_names == ["ccg_sentencizer", "ccg_supertagger", "ccg_parser", "ccg_annotator"]
    assert nlp.disabled == ["ccg_tree"]
    assert len(nlp("The old ferry sank. Mara smiled.")._.ccg_derivations) == 2
    nlp = spacy.load(
        "spacy_ccg",
        exclude=["ccg_parser", "ccg_annotator", "ccg_tree"],
        disable=["ccg_sentencizer"],
        config={"components.ccg_supertagger.max_supertags": 1},
    )
    assert (nlp.pipe_names, nlp.disabled) == (["ccg_supertagger"], ["ccg_sentencizer"])
    assert [len(token._.ccg_supertags) for token in nlp("Zebras yodel")] == [1, 1]


def test_a_ccgbank_pipeline_can_be_packaged_but_not_bundled(smoke_work, tmp_path):
    (tmp_path / "sources.txt").write_text("ccgbank\n")
    trained = smoke_work / "supertagger" / "model-last", smoke_work / "parser"
    embeddings = str(tmp_path / "all-MiniLM-L6-v2")
    assemble(*trained, tmp_path / "sources.txt", tmp_path / "pipeline", embeddings)
    meta = json.loads((tmp_path / "pipeline" / "meta.json").read_text())
    assert validate(ModelMetaSchema, meta) == []
    assert meta["sources"][1]["license"] == "Apache-2.0"
    with pytest.raises(ValueError, match="trained on CCGbank"):
        bundle(tmp_path / "pipeline", tmp_path / "bundled")


def test_no_local_path_is_saved(smoke_work, tmp_path):
    refuse_local_paths(smoke_work / "pipeline", [smoke_work.parent])
    (tmp_path / "config.cfg").write_text(f'train = "{smoke_work / "corpus"}"')
    with pytest.raises(ValueError, match="config.cfg would hold a path of this machine"):
        refuse_local_paths(tmp_path, [smoke_work.parent])
