"""The pipeline under spaCy's own tools, and with damaged files."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import spacy
from results import annotations
from spacy.cli import app
from spacy.tokens import DocBin
from spacy.training import Example
from typer.testing import CliRunner

import spacy_ccg

FOLDER = Path(spacy_ccg.__file__).parent / "en_pipeline"
TEXT = "The letter that Nadia wrote in Paris arrived. Nobody read it."


def run_spacy(*arguments):
    result = CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == 0, result.output


def small_english():
    names = [
        name for name in spacy.util.get_installed_models() if name.startswith("en_core_web_sm")
    ]
    if not names:
        pytest.skip("en_core_web_sm is not installed")
    return spacy.load(names[0])


def rules_only():
    nlp = spacy.blank("en")
    nlp.add_pipe("sentencizer")
    nlp.add_pipe("entity_ruler").add_patterns([{"label": "GPE", "pattern": "Paris"}])
    nlp.add_pipe("attribute_ruler").add([[{}]], {"TAG": "XX", "LEMMA": "x"})
    return nlp


@pytest.mark.parametrize("load", [small_english, rules_only])
@pytest.mark.filterwarnings("error::UserWarning")
def test_sourcing_works_and_leaves_other_annotations_alone(bundled, load, tmp_path):
    host = load()
    before = host(TEXT).to_json()
    for name in "ccg_supertagger", "ccg_parser":
        host.add_pipe(name, source=bundled)
    host.to_disk(tmp_path)
    for nlp in host, spacy.load(tmp_path):
        doc = nlp(TEXT)
        assert doc.to_json() == before
        assert annotations(doc)["deps"] == annotations(bundled(TEXT))["deps"]


def test_bytes(bundled):
    copy = type(bundled).from_config(bundled.config).from_bytes(bundled.to_bytes())
    assert annotations(copy(TEXT)) == annotations(bundled(TEXT))


def test_package(bundled, tmp_path):
    run_spacy("package", FOLDER, tmp_path, "--build", "none", "--name", "mine")
    [project] = tmp_path.iterdir()
    assert "spacy_ccg" in " ".join(json.loads((project / "meta.json").read_bytes())["requirements"])
    shutil.copy(project / "meta.json", project / "en_mine")  # As its setup.py does.
    code = f"import en_mine; print(en_mine.load()({TEXT!r})._.ccg_deps)"
    shown = subprocess.check_output([sys.executable, "-c", code], cwd=project, text=True)
    assert shown.strip() == repr(bundled(TEXT)._.ccg_deps)


def test_evaluate_and_debug_config(bundled, tmp_path):
    gold = tmp_path / "gold.spacy"
    DocBin(docs=[bundled(TEXT)], store_user_data=True).to_disk(gold)
    run_spacy("evaluate", "spacy_ccg", gold, "--output", tmp_path / "scores.json")
    scores = json.loads((tmp_path / "scores.json").read_bytes())
    assert scores["ccg_deps_f"] == scores["ccg_supertag_acc"] == scores["ccg_coverage"] == 1
    run_spacy("debug", "config", FOLDER / "config.cfg", "--paths.train", gold, "--paths.dev", gold)


def test_the_parsers_scores_count_what_differs(bundled):
    reference = bundled.make_doc("Owls hunt mice")
    for token, category in zip(reference, ["NP", r"(S[dcl]\NP)/NP", "NP"], strict=True):
        token._.ccg_supertags = [(category, 1.0)]
    guess = reference.copy()
    unparsed = bundled.get_pipe("ccg_parser").score([Example(bundled(guess), reference)])
    assert (unparsed["ccg_deps_f"], unparsed["ccg_category_acc"]) == (None, 1)
    guess[0]._.ccg_supertags = [("PP", 1.0)]  # The verb is left without its subject.
    scores = bundled.get_pipe("ccg_parser").score([Example(bundled(guess), bundled(reference))])
    assert list(scores.values()) == pytest.approx([1, 1 / 2, 2 / 3, 2 / 3, 0])


def test_analyze_pipes(bundled):
    assert not any(bundled.analyze_pipes()["problems"].values())
    nlp = spacy.blank("en")
    nlp.add_pipe("ccg_parser")
    assert nlp.analyze_pipes()["problems"] == {"ccg_parser": ["token._.ccg_supertags"]}


@pytest.mark.parametrize(
    ("component", "config", "message"),
    [
        ("ccg_parser", {"max_length": 0}, "max_length must be from 1"),
        ("ccg_parser", {"decoder": "best"}, "decoder must be one of"),
        ("ccg_parser", {"betas": [2]}, "betas must be"),
        ("ccg_parser", {"beam": 10**10}, "beam must be"),
        ("ccg_parser", {"beams": 2}, "beams"),
        ("ccg_supertagger", {"max_supertags": 0}, "max_supertags must be from 1"),
    ],
)
def test_a_bad_setting_is_named(component, config, message):
    with pytest.raises(ValueError, match=message):
        spacy.blank("en").add_pipe(component, config=config)


@pytest.mark.parametrize("component", ["ccg_supertagger", "ccg_parser"])
@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda data: data[: len(data) // 2], "truncated or corrupt"),
        (lambda data: data[:999] + bytes([data[999] ^ 1]) + data[1000:], "truncated or corrupt"),
        (lambda data: data[:8] + bytes([99]) + data[9:], "format 99.*Upgrade"),
        (lambda data: b"", "not a ccg_"),
    ],
)
def test_a_damaged_or_newer_model_file_is_named_and_refused(tmp_path, component, damage, message):
    folder = shutil.copytree(FOLDER / component, tmp_path / component)
    (folder / "model").write_bytes(damage((folder / "model").read_bytes()))
    with pytest.raises(ValueError, match=f"{component}.model: .*{message}"):
        spacy.blank("en").add_pipe(component).from_disk(folder, exclude=["vocab"])
