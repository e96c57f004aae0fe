"""The commands, run on the pipeline that the smoke workflow trains."""

import json
import subprocess
import sys

import pytest
import spacy
from typer.testing import CliRunner

from spacy_ccg import __version__
from spacy_ccg.cli import app
from spacy_ccg.formats.auto import read_auto

WORDS = ["The", "baker", "sold", "the", "bread", "."]
TAGS = ["DT", "NNP", "VBD", "DT", "NN", "."]
CATEGORIES = ["NP[nb]/N", "N", r"(S[dcl]\NP)/NP", "NP[nb]/N", "N", "."]
ROWS = list(zip(WORDS, TAGS, CATEGORIES, strict=True))
INPUTS = {
    "text": "The baker sold\nthe bread.\n",
    "lines": "The baker sold the bread.",
    "tokens": " ".join(WORDS),
    "pos": " ".join(f"{word}|{tag}" for word, tag, _ in ROWS),
    "stagged": " ".join(map("|".join, ROWS)),
    "multi": "".join(f"{word}\t{tag}\t1\t{category}\t1\n" for word, tag, category in ROWS),
}
DEPS = r"""The_1 NP[nb]/N 1 baker_2
sold_3 (S[dcl]\NP)/NP 1 baker_2
sold_3 (S[dcl]\NP)/NP 2 bread_5
the_4 NP[nb]/N 1 bread_5

"""


@pytest.fixture
def run(smoke_work):
    def run(command, *arguments, stdin=None, status=0):
        line = [command, "--model", smoke_work / "pipeline", *arguments]
        result = CliRunner().invoke(app, list(map(str, line)), stdin, catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result.output

    return run


@pytest.mark.parametrize("layout", INPUTS)
def test_every_input_format(run, layout):
    record = json.loads(run("parse", "-i", layout, "-f", "json", stdin=INPUTS[layout]))
    assert (record["words"], record["categories"]) == (WORDS, CATEGORIES)
    assert (record["pos"] == TAGS) == (layout in ("pos", "stagged", "multi"))


def test_output_formats(run):
    assert run("parse", "-f", "ccgbank-deps", stdin=INPUTS["text"]) == DEPS
    assert run("parse", stdin=INPUTS["text"]).startswith("The baker sold the bread.\n\nS[dcl]")
    assert run("parse", stdin=" \n") == ""


def test_given_categories_stand(run):
    record = json.loads(run("parse", "-i", "stagged", "-f", "json", stdin="sold|VBD|PP The|DT|PP"))
    assert (record["categories"], record["complete"]) == (["PP", "PP"], False)


@pytest.mark.parametrize("layout, sentences", [("text", 3), ("lines", 2)])
def test_files_are_split_and_numbered(run, tmp_path, layout, sentences):
    source, output = tmp_path / "in.txt", tmp_path / "out.auto"
    source.write_bytes("Zoë smiled. The ferry sank.\r\n\r\nThe storm\r\n".encode("cp1252"))
    run("parse", source, source, "-i", layout, "-f", "auto", "-o", output, "--encoding", "cp1252")
    trees = dict(read_auto(output))
    assert list(trees) == [str(n + 1) for n in range(2 * sentences)]
    assert trees["1"].leaves()[0].word == "Zoë"


def test_errors_are_messages_and_leave_no_output(run, tmp_path):
    output = tmp_path / "out"
    message = run("parse", "-i", "pos", "-o", output, stdin="a|DT\nb", status=1)
    assert "standard input, line 2: expected word|POS" in message
    assert not output.exists()
    assert "gone.txt: No such file" in run("parse", tmp_path / "gone.txt", status=1)
    assert "--set takes" in run("parse", "--set", "beta", status=1)
    assert "beta must be" in run("parse", "--set", "components.ccg_supertagger.beta=7", status=1)
    assert "has no ccg_parser" in run("parse", "--model", "blank:en", status=1)


def test_a_closed_pipe_ends_quietly_under_spacy_ccg(smoke_work, tmp_path):
    (tmp_path / "in.txt").write_text("The old ferry sank.\n\n" * 1000)
    arguments = ["parse", tmp_path / "in.txt", "--model", smoke_work / "pipeline"]
    command = [sys.executable, "-m", "spacy", "ccg", *arguments]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline().strip() == b"The old ferry sank."
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_the_command_line_starts_without_spacy():
    slow = {"spacy", "numpy", "mpi4py", "tqdm", "wasabi"}
    code = f"import sys, spacy_ccg.cli; print({slow} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_version():
    result = CliRunner().invoke(app, ["--version"])
    assert (result.exit_code, result.output) == (0, f"spacy-ccg {__version__}\n")


def test_evaluate_gives_a_parser_full_marks_for_its_own_output(run, tmp_path):
    gold = run("parse", "-f", "auto", stdin="The baker sold the bread. The old ferry sank.")
    gold = gold.replace("ID=1", "ID=food/a.1").replace("ID=2", "ID=sea/a.1")
    (tmp_path / "gold.auto").write_text(gold)
    tables = run("evaluate", tmp_path / "gold.auto", "--by-genre", "--report", tmp_path / "r.json")
    scores = json.loads((tmp_path / "r.json").read_text())
    assert scores["labelled"] == dict(precision=100, recall=100, f=100, gold=7, predicted=7)
    assert {genre: s["words"] for genre, s in scores["genres"].items()} == {"food": 6, "sea": 5}
    assert ["Labelled", "100.00", "100.00", "100.00", "7"] in map(str.split, tables.splitlines())


def test_evaluate_on_categories(run, tmp_path):
    gold = tmp_path / "gold.stagged"
    gold.write_text(INPUTS["stagged"].replace("bread|NN|N", "bread|NN|PP"))
    scores = json.loads(run("evaluate", gold, "--json"))
    assert "labelled" not in scores
    assert scores["confusions"] == [{"gold": "PP", "predicted": "N", "count": 1}]
    scores = json.loads(run("evaluate", gold, "--json", "--gold-categories"))
    assert (scores["category_accuracy"], scores["coverage"]) == (100, 0)


def test_evaluate_on_separate_dependencies(run, tmp_path):
    gold, deps = tmp_path / "gold.stagged", tmp_path / "gold.deps"
    gold.write_text(INPUTS["stagged"])
    deps.write_text(DEPS.replace("2 bread_5", "2 the_4"))
    assert json.loads(run("evaluate", gold, "--gold-deps", deps, "--json"))["labelled"]["f"] == 75


def test_benchmark_times_every_stage_beside_the_baseline(run, tmp_path):
    baseline = spacy.blank("en")
    baseline.add_pipe("parser").add_label("dep")
    baseline.add_pipe("entity_ruler")
    baseline.initialize()
    baseline.to_disk(tmp_path / "baseline")
    (tmp_path / "in.txt").write_text("The old ferry sank.\n" * 20)
    options = ["--lines", "--runs", 1, "--baseline", tmp_path / "baseline"]
    tables = run("benchmark", tmp_path / "in.txt", *options, "--report", tmp_path / "r.json")
    report = json.loads((tmp_path / "r.json").read_text())
    assert report["model"]["words"] == report["baseline"]["words"] == 18 * 5
    assert list(report["baseline"]["words_per_second"]) == ["tokenizer", "parser", "total"]
    stages = {"ccg_sentencizer", "ccg_supertagger", "ccg_parser", "total with ccg_deps"}
    assert stages < report["model"]["words_per_second"].keys()
    assert "100.0% complete" in tables
    [row] = report["model"]["chart_by_length"]
    assert (row["words"], row["sentences"]) == ("1-10", 18)
