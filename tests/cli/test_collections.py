"""`extract` and `parse` over tables and folders, and into folders of shards."""

import gzip
import json
from pathlib import Path
from xml.etree import ElementTree

import pytest
from typer.testing import CliRunner

from spacy_ccg.batch import models, running
from spacy_ccg.cli import app

TEXTS = {"a 1": "  Zoë built a raft.\r\n\r\n Bo sold\n  it. Owls sleep.", "<b>": "Bats fly."}
JSONL = "".join(json.dumps({"id": id, "text": text}) + "\n" for id, text in TEXTS.items())
SHARDED = ["extract", "in.jsonl", "-o", "out/", "--shard-size", "10"]


@pytest.fixture
def run(bundled, monkeypatch, tmp_path):
    monkeypatch.setattr(running, "load_pipeline", lambda model, overrides: bundled)
    monkeypatch.chdir(tmp_path)
    Path("in.jsonl").write_text(JSONL)

    def run(*arguments, stdin=None, status=0):
        result = CliRunner().invoke(app, arguments, stdin, catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result

    return run


def rows_of(result):
    return list(map(json.loads, result.stdout.splitlines()))


def contents(folder, pattern="*"):
    return {path.name: path.read_bytes() for path in sorted(Path(folder).glob(pattern))}


def test_facts_have_their_documents_ids_and_offsets(run):
    result = run("extract", "in.jsonl", "-f", "jsonl")
    found = [
        (row["id"], TEXTS[row["id"]][row["subject_start"] : row["subject_end"]])
        for row in rows_of(result)
    ]
    assert found == [("a 1", "Zoë"), ("a 1", "Bo"), ("a 1", "Owls"), ("<b>", "Bats")]
    assert not result.stderr


def test_parses_have_their_documents_ids_and_offsets(run):
    def parse(format):
        return run("parse", "in.jsonl", "-i", "jsonl", "-f", format)

    rows = rows_of(parse("json"))
    sentences = [TEXTS[row["document"]][row["start"] : row["end"]] for row in rows]
    assert sentences == ["Zoë built a raft.", "Bo sold\n  it.", "Owls sleep.", "Bats fly."]
    assert rows[-1]["id"] == "<b>:0-9"
    converted = run("convert", "-i", "json", "-f", "auto", stdin=parse("json").stdout).stdout
    assert converted == parse("auto").stdout and converted.startswith("ID=a_1:2-19 ")
    assert "# <b>:0-9\nBats fly." in parse("derivation").stdout
    assert "<p>&lt;b&gt;:0-9</p>" in parse("html").stdout
    for format, mark in {"logic": "#", "prolog": "%", "tptp": "%", "smtlib": ";"}.items():
        assert f"{mark} <b>:0-9" in parse(format).stdout.splitlines()
    xml = parse("xml").stdout
    assert "<?place a 1:2-19?>" in xml and len(ElementTree.fromstring(xml)) == 4
    assert "no room for ids" in parse("tokens").stderr


def test_parse_reads_a_table_as_prose_unless_told_but_warns(run):
    as_prose = run("parse", "in.jsonl", "-i", "text", "-f", "json")
    unsaid = run("parse", "in.jsonl", "-f", "json")
    assert unsaid.stdout == as_prose.stdout and not as_prose.stderr
    assert [row["id"] for row in rows_of(unsaid)][0] == "1" and "start" not in rows_of(unsaid)[0]
    assert unsaid.stderr.count("Give -i jsonl") == 1
    assert "Give -i csv" in run("parse", stdin="id,text\n1,Owls sleep.").stderr
    assert "are for tables" in run("parse", "in.jsonl", "--text-field", "a", status=1).output


def test_a_bad_record_is_skipped_and_the_status_says_so(run):
    Path("in.csv").write_text("text\nOwls sleep.\nOne, two\n\nBats fly.\n")
    result = run("extract", "in.csv", "-o", "out.jsonl", status=3)
    assert "Skipped a record: in.csv, line 3: " in result.stderr and "skipped: 1." in result.stderr
    rows = map(json.loads, Path("out.jsonl").read_text().splitlines())
    assert [row["id"] for row in rows] == ["in.csv:1", "in.csv:3"]


def test_a_column_with_no_text_gets_a_warning(run):
    assert "has any text" in run("extract", "-i", "csv", stdin="id,text\n1,\n2, \n").stderr


def test_a_folder(run):
    files = {
        "b/rows.CSV.gz": gzip.compress(b"id,text\nr,Owls sleep."),
        "a.txt": b"Bats fly.",
        "b/bad.txt": b"\0\0\0\0",
        "c": b"Cats purr.",
        ".hidden.txt": b"Dogs bark.",
        "picture.png": b"\0",
        "out.jsonl": JSONL.encode(),
    }
    for name, content in files.items():
        Path("in", name).parent.mkdir(parents=True, exist_ok=True)
        Path("in", name).write_bytes(content)
    said = run("extract", "in", "-o", "in/out.jsonl", status=3).stderr
    rows = map(json.loads, Path("in/out.jsonl").read_text().splitlines())
    assert [Path(row["id"]).name for row in rows] == ["a.txt", "r", "c"]
    assert "bad.txt, line 1: a NUL" in said and "passed over 1 of its files" in said
    parsed = rows_of(run("parse", "in", "-f", "json", status=3))
    assert [Path(row["document"]).name for row in parsed] == ["a.txt", "c"]
    parsed = rows_of(run("parse", "in", "-i", "csv", "-f", "json", status=3))  # "c" has no header.
    assert [row["document"] for row in parsed] == ["r"]


@pytest.mark.parametrize("command", [["extract", "-f", "jsonl"], ["parse", "-f", "json"]])
def test_shards_hold_what_one_file_would(run, command):
    whole = run(*command, "in.jsonl", "-i", "jsonl").stdout_bytes
    run(*command, *SHARDED[1:], "-i", "jsonl")
    shards = contents("out", "part-*.jsonl")
    assert len(shards) == 3 and b"".join(shards.values()) == whole
    assert Path("out/_SUCCESS").exists()


def test_a_folder_of_parquet_is_one_table(run):
    parquet = pytest.importorskip("pyarrow.parquet", reason="needs the parquet extra")
    run("extract", "in.jsonl", "-o", "out.parquet/", "--shard-size", "10")
    subjects = parquet.read_table("out.parquet")["subject"].to_pylist()
    assert subjects == ["Zoë", "Bo", "Owls", "Bats"]


def test_only_what_is_missing_is_done_again(run, monkeypatch):
    run(*SHARDED)
    before = contents("out")
    [lost] = Path("out").glob("part-000001-*")
    lost.rename(lost.with_name(f".{lost.name}.0123abcd"))  # As a kill before the rename leaves it.
    seen = []
    extract = running.Extractor.__call__
    monkeypatch.setattr(
        running.Extractor, "__call__", lambda self, own: seen.extend(own) or extract(self, own)
    )
    assert "Shards already there: 2" in run(*SHARDED).stderr
    assert contents("out") == before
    assert [document.content[:2] for document in seen] == ["Bo"]


def test_the_first_version_of_a_folder_can_be_resumed(run, monkeypatch):
    monkeypatch.setattr("spacy_ccg.cli.collection_job.fingerprint", lambda model: "model")
    monkeypatch.setattr(running, "check_fingerprint", lambda model, expected: None)
    job = {
        "version": 1,
        "model": "model",
        "settings": {},
        "format": "jsonl",
        "nbest": None,
        "input format": "text",
        "fields": {"text": None, "id": None},
        "shard size": 10,
        "input": {"files": 1, "bytes": 0},
    }
    Path("out").mkdir()
    Path("out/_job.json").write_text(json.dumps(job))
    Path("out/part-000000-2ec82d0664c7.jsonl").write_text("kept")
    run("extract", *SHARDED[2:], stdin="Owls sleep.\n\nBats fly.")
    kept, new = contents("out", "part-*").values()
    assert kept == b"kept" and json.loads(new)["subject"] == "Bats"


def test_a_folder_refuses_another_job(run, monkeypatch):
    def refusal(*options):
        message = run(*SHARDED, *options, status=1).output
        assert contents("out") == before
        return message

    run(*SHARDED)
    before = contents("out")
    assert "differs in its settings" in refusal("--set", "components.ccg_parser.beam=4")
    assert 'its format: "jsonl" then, and "csv" now' in refusal("-f", "csv")
    assert "differs in its shard size" in refusal("--shard-size", "11")
    Path("other").mkdir()
    Path("other/config.cfg").write_text("")
    assert "differs in its model" in refusal("-m", "other")
    Path("in.jsonl").write_text(JSONL.replace("Bats", "Bees"))
    assert "other input, which differs in shard 2" in refusal()
    Path("in.jsonl").write_text(JSONL * 2)
    assert "differs in its input" in refusal()
    assert "has other files in it" in run("extract", "in.jsonl", "-o", "other", status=1).output


def test_a_job_that_cannot_start_does_not_claim_the_folder(run):
    assert "no field 'story'" in run(*SHARDED, "--text-field", "story", status=1).output
    run(*SHARDED)


def test_a_worker_refuses_a_model_with_other_weights(tmp_path):
    (tmp_path / "config.cfg").write_text("")
    (tmp_path / "weights").write_text("old")
    expected = models.fingerprint(str(tmp_path))
    models.check_fingerprint(str(tmp_path), expected)
    (tmp_path / "weights").write_text("new")
    with pytest.raises(ValueError, match="another copy of the model"):
        models.check_fingerprint(str(tmp_path), expected)
