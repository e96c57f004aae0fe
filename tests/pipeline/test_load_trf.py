"""The accurate pipeline, and the effort that mixes it with the fast one."""

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
import spacy
from huggingface_hub import try_to_load_from_cache
from results import annotations
from tiny_transformer import write_transformer
from typer.testing import CliRunner

import spacy_ccg
from spacy_ccg.batch.models import effort_of, fingerprint, with_effort
from spacy_ccg.cli import app
from spacy_ccg.tagging.transformer.files import ModelFiles

EASY, HARD = "She has two of the books.", "Dept flour dust mask price cuts fuel doubts"
TEXTS = [EASY, HARD, "Angela Merkel met the board of Siemens in Munich.", f"{EASY} {HARD}"]
NAME, REVISION = ModelFiles.pinned("FacebookAI/roberta-base")
WEIGHTS = try_to_load_from_cache(NAME, "model.safetensors", revision=REVISION)
needs_encoder = pytest.mark.skipif(
    not isinstance(WEIGHTS, str), reason=f"needs {NAME}: call spacy_ccg.load_trf() once"
)


@pytest.fixture(scope="module")
def trf():
    return spacy_ccg.load_trf(Path(WEIGHTS).parent, full=True)


@pytest.fixture(scope="module")
def mixed():
    return spacy_ccg.load_trf(effort=0.2)


def test_no_effort_is_the_fast_pipeline_and_needs_no_encoder(bundled, tmp_path):
    nlp = spacy_ccg.load_trf(tmp_path / "absent", effort=0)
    assert [annotations(nlp(text)) for text in TEXTS] == [annotations(bundled(t)) for t in TEXTS]


@pytest.mark.parametrize("effort", [-0.1, 1.5, float("nan"), "0.2", None])
def test_an_effort_is_a_share(effort):
    with pytest.raises(ValueError, match="from 0 to 1"):
        spacy_ccg.load_trf(effort=effort)


def test_another_encoder_is_refused_on_loading(tmp_path):
    with pytest.raises(OSError, match="not the one that the supertagger was trained over"):
        spacy_ccg.load_trf(write_transformer(tmp_path, ["owl"], depth=8))


def test_the_commands_carry_the_effort_in_the_models_name():
    names = [with_effort("spacy_ccg", effort) for effort in (None, 0.0, 1e-7, 0.2, 1.0)]
    assert list(map(effort_of, names)) == [None, 0, 1e-7, 0.2, 1]
    assert len(set(map(fingerprint, names))) == len(names)
    assert fingerprint("trf") == fingerprint(names[-1])
    run = CliRunner().invoke(app, ["parse", "--effort", "0", "-f", "ccgbank-deps"], "We read it.")
    assert "read_2" in run.output
    run = CliRunner().invoke(app, ["parse", "--effort", "0.2", "--model", "mine"], "We read it.")
    assert run.exit_code == 1 and "--effort is for --model trf" in run.output


@needs_encoder
def test_it_finds_names_and_says_which_extra_it_needs(trf):
    assert [entity.label_ for entity in trf(TEXTS[2]).ents] == ["PERSON", "ORG", "GPE"]
    assert trf.meta["requirements"][0].startswith("spacy_ccg[trf]")


@needs_encoder
def test_only_a_doubtful_sentence_goes_to_the_transformer(bundled, trf, mixed):
    assert annotations(mixed(EASY)) == annotations(bundled(EASY)) != annotations(trf(EASY))
    assert annotations(mixed(HARD)) == annotations(trf(HARD)) != annotations(bundled(HARD))


@needs_encoder
def test_batches_processes_threads_and_saving_change_nothing(mixed, tmp_path):
    alone = [annotations(mixed(text)) for text in TEXTS]
    assert list(map(annotations, mixed.pipe(TEXTS, n_process=2, batch_size=2))) == alone
    with ThreadPoolExecutor(4) as pool:
        assert list(map(annotations, pool.map(mixed, TEXTS))) == alone
    mixed.to_disk(tmp_path)
    assert list(map(annotations, spacy.load(tmp_path).pipe(TEXTS))) == alone
