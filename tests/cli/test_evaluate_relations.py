"""`evaluate` on relations, calibration and the oracle, with a parser that needs no training."""

import json
import os

import pytest
import spacy
from gold_parses import analysis
from typer.testing import CliRunner

from spacy_ccg.cli import app
from spacy_ccg.formats.auto import format_auto
from spacy_ccg.formats.grs import format_grs
from spacy_ccg.formats.stagged import format_stagged
from spacy_ccg.pipeline.components.parser import make_parser  # noqa: F401  (registers the factory)

PARSE = analysis("The|D owl caught|TV mice")


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    nlp = spacy.blank("en")
    nlp.add_pipe("ccg_parser")
    nlp.initialize()
    nlp.to_disk("pipeline")
    (tmp_path / "gold.auto").write_text(format_auto(PARSE.tree, "1"))

    def run(line, grs="", status=0):
        (tmp_path / "gold.grs").write_text(grs)
        result = CliRunner().invoke(app, f"evaluate -m pipeline --gold-categories {line}")
        assert result.exit_code == status, result.output
        return json.loads(result.output) if "--json" in line else result.output

    return run


def test_relations_in_our_layout(run):
    table = run("gold.grs", format_grs(PARSE).replace("dobj", "obj2"))
    rows = list(map(str.split, table.splitlines()))
    assert ["obj2", "0.00", "0.00", "0.00", "1"] in rows
    assert ["obj", "100.00", "100.00", "100.00", "1"] in rows


def test_depbank_beside_derivations_gives_the_upper_bound(run):
    grs = "1\n\n(det owl the)\n(ncsubj caught owl _)\n"
    report = run("gold.auto --gold-grs gold.grs --json", grs)
    assert report["grs"]["levels"]["dependent"]["f"] == pytest.approx(80)
    assert report["grs_upper_bound"] == report["grs"]


def test_relations_must_fit_their_sentences(run):
    line = "gold.auto --gold-grs gold.grs"
    assert "has 2 sentences, but GOLD has 1" in run(line, "1\n2\n", status=1)
    assert "does not have the words" in run(line, "<c> Hi|UH|N\n", status=1)
    assert "has no text" in run("gold.grs", "1\n(det owl the)\n", status=1)
    assert "needs a gold standard that has" in run("gold.grs", "1\nOwls hunt.\n", status=1)


@pytest.mark.skipif(not os.path.isdir("/dev/fd"), reason="needs a path for a pipe")
@pytest.mark.parametrize(
    "gold",
    [format_auto(PARSE.tree, "1"), format_grs(PARSE), format_stagged(PARSE)],
    ids=["auto", "grs", "stagged"],
)
def test_the_gold_standard_may_be_a_pipe(run, tmp_path, gold):
    gold = f"# A comment.\n\n{gold}{gold}"
    (tmp_path / "saved").write_text(gold)
    expected = run("saved --json")
    assert expected["sentences"] == 2
    reading, writing = os.pipe()
    with open(reading):
        with open(writing, "w") as pipe:
            pipe.write(gold)
        assert run(f"/dev/fd/{reading} --json") == expected
    result = CliRunner().invoke(app, "evaluate -m pipeline --gold-categories --json -", gold)
    assert json.loads(result.output) == expected


def test_calibration_and_oracle(run):
    assert "oracle" not in run("gold.auto --json")
    report = run("gold.auto --json --set components.ccg_parser.nbest=8")
    assert [(row["nbest"], row["f"]) for row in report["oracle"]] == [(1, 100), (5, 100), (8, 100)]
    assert report["calibration"]["expected_error"] == pytest.approx(0, abs=1e-6)
