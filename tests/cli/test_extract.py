"""Facts as rows and as a picture: `extract`, `export` and `render`."""

import io
import json
import pickle
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from samples import RELATIVE, parser
from typer.testing import CliRunner

from spacy_ccg import export, render
from spacy_ccg.batch import running
from spacy_ccg.batch.tasks import Document, Task
from spacy_ccg.cli import app
from spacy_ccg.formats import fact_parquet

TEXT = (
    "\n \n  Zoë 🦉 bought an old\t ferry in March.  \n"
    "\tAna Ruiz, the mayor, said that the\n    boat didn't sink.\n\n\n"
    "   Bo turned the offer down. Sell it.\n"
)


@pytest.fixture
def extract(bundled, monkeypatch, tmp_path):
    monkeypatch.setattr(running, "load_pipeline", lambda model, overrides: bundled)
    monkeypatch.chdir(tmp_path)

    def run(*arguments, stdin=None, status=0):
        result = CliRunner().invoke(app, ["extract", *arguments], stdin, catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result

    return run


def rows_of(jsonl):
    return list(map(json.loads, jsonl.splitlines()))


def check_offsets(row, text):
    def pieces(part):
        extents = zip(row[f"{part}_starts"], row[f"{part}_ends"], strict=True)
        return [text[start:end] for start, end in extents]

    for part in "sentence", "subject", "source":
        start, end = row[f"{part}_start"], row[f"{part}_end"]
        assert row[part] == (None if start is None else text[start:end])
    assert pieces("object") == row["objects"]
    assert (" ".join(pieces("relation")) or "is").split() == row["relation"].split()


def test_rows_say_what_the_extension_does(bundled):
    doc = bundled(TEXT)
    rows = rows_of(export(doc, "jsonl"))
    assert len(rows) >= 5
    for row, fact in zip(rows, doc._.ccg_facts, strict=True):
        check_offsets(row, TEXT)
        expected = {
            "id": "1",
            "subject": fact.subject and fact.subject.text,
            "relation": fact.relation,
            "objects": [span.text for span in fact.objects],
            "lemma": fact.predicate.lemma if fact.predicate else "be",
            "status": fact.status,
            "positive": fact.positive,
            "source": fact.source and fact.source.text,
            "probability": round(fact.probability, 4),
        }
        assert {name: row[name] for name in expected} == expected


@pytest.mark.parametrize("layout", ["text", "lines"])
@pytest.mark.parametrize(
    ("encoding", "newline"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r")]
)
def test_offsets_count_in_each_file(extract, monkeypatch, layout, encoding, newline):
    monkeypatch.setattr("spacy_ccg.batch.inputs.BATCH_CHARACTERS", 50)
    texts = {"a.txt": TEXT, "b.txt": "Owls sleep.\n\n" + TEXT}
    for name, text in texts.items():
        Path(name).write_text(text, encoding=encoding, newline=newline)
    rows = rows_of(extract(*texts, "-f", "jsonl", "-i", layout).stdout)
    assert [row["id"] for row in rows if row["lemma"] == "turn down"] == list(texts)
    for row in rows:
        check_offsets(row, texts[row["id"]])


def test_an_implied_relation_has_a_lemma_and_no_offsets(bundled):
    rows = rows_of(export(bundled("Ana Ruiz, the mayor, sold Bo's boat."), "jsonl"))
    implied = [(row["relation"], row["lemma"]) for row in rows if not row["relation_starts"]]
    assert implied == [("is", "be"), ("has", "have")]


def test_a_sentence_of_tokens_is_a_document(extract):
    result = extract("-i", "tokens", "-f", "jsonl", stdin="Owls sleep .\nAda built a raft .")
    rows = rows_of(result.stdout)
    assert [(row["id"], row["subject"]) for row in rows] == [
        ("stdin:1", "Owls"),
        ("stdin:2", "Ada"),
    ]
    check_offsets(rows[1], "Ada built a raft .")


def test_the_default_is_a_table(extract):
    header, _, line = extract(stdin="Bo did not sell the raft.").stdout.splitlines()
    assert header.split() == ["Prob", "Subject", "Relation", "Objects", "Status"]
    assert re.split("  +", line)[1:] == ["Bo", "did not sell", "the raft", "asserted, negative"]


@pytest.mark.parametrize("format", ["csv", "tsv", "jsonl", "parquet"])
def test_a_file_holds_what_export_gives(extract, bundled, format):
    if format == "parquet":
        pytest.importorskip("pyarrow", reason="needs the parquet extra")
    Path("1").write_text("Ada built a raft.")
    extract("1", "-o", f"facts.{format}")
    expected = export(bundled("Ada built a raft."), format)
    written = Path(f"facts.{format}").read_bytes()
    assert (written if format == "parquet" else written.decode()) == expected


def test_parquet_goes_down_a_pipe(extract):
    parquet = pytest.importorskip("pyarrow.parquet", reason="needs the parquet extra")
    written = extract("-f", "parquet", stdin="Owls sleep.").stdout_bytes
    assert parquet.ParquetFile(io.BytesIO(written)).read()["subject"].to_pylist() == ["Owls"]


def test_parquet_names_its_extra(extract, monkeypatch):
    monkeypatch.setattr(fact_parquet, "find_spec", lambda name: None)
    assert "parquet extra" in extract("-o", "a.parquet", stdin="", status=1).output


def test_a_fault_keeps_the_rows_before_it_and_the_old_file(extract):
    faulty = b"Owls sleep in caf\xc3\xa9s.\n\nCaf\xe9s are open."
    result = extract("-f", "tsv", stdin=faulty, status=1)
    assert "\tOwls\t" in result.stdout and "line 3: byte 0xE9" in result.output
    Path("a.csv").write_text("old")
    extract("-o", "a.csv", stdin=faulty, status=1)
    assert [path.read_text() for path in Path().iterdir()] == ["old"]
    assert "Cafés" in extract("--encoding", "cp1252", stdin=faulty).stdout


@pytest.mark.xfail(reason="The tagger takes 'open' for an adjective.", strict=True)
def test_a_sentence_of_two_words_gives_a_fact(extract):
    assert "Cafés" in extract(stdin="Cafés open.".encode()).stdout


def test_a_model_that_fails_to_load_writes_no_header():
    result = CliRunner().invoke(app, ["extract", "-f", "csv", "-m", "blank:en"], "Owls sleep.")
    assert result.exit_code == 1 and result.output.startswith("Error: The pipeline")


def test_rows_outlive_their_batch_and_can_be_pickled(extract, monkeypatch):
    monkeypatch.setattr(running, "_MAX_STRINGS", 0)
    extractor = running.Extractor(Task("spacy_ccg", {}, "text", "csv"))
    result = pickle.loads(pickle.dumps(extractor([Document("d7", "Owls sleep.", offset=100)])))
    [row] = result.rows
    assert (row.id, row.subject, row.subject_start, result.words) == ("d7", "Owls", 100, 3)


def test_jobs_change_nothing(tmp_path, monkeypatch):
    monkeypatch.setattr("spacy_ccg.batch.inputs.BATCH_CHARACTERS", 50)
    parser().to_disk(tmp_path)
    command = ["extract", "-m", str(tmp_path), "-i", "stagged", "-f", "jsonl", "-j"]
    one, two = (CliRunner().invoke(app, [*command, n], f"{RELATIVE}\n" * 9).stdout for n in "12")
    assert one == two and rows_of(two)[-1]["id"] == "stdin:9"


def marked(svg):
    """The part and text of each mark, after the legend's."""
    found, part = [], None
    for group in ElementTree.fromstring(svg).findall("{*}g")[1:]:
        for element in group:
            part = element.findtext("{*}title") or part
            if part and element.tag.endswith("text"):
                found.append((part, element.text))
                part = None
    return found


def test_the_picture_marks_each_part(bundled):
    doc = bundled("Bo said that Ada turned the\n  offer down.")
    svg = render(doc[3:], "facts")
    assert marked(svg) == [
        ("source", "Bo"),
        ("subject", "Ada"),
        ("relation", "turned"),
        ("object", "the offer"),
        ("relation", "down"),
    ]
    assert ">reported<" in svg and ">asserted<" not in svg
    page = render([doc, bundled("<b>!")], "facts", page=True)
    assert page.startswith("<!DOCTYPE") and ">asserted<" in page and "<b>" not in page


def test_the_picture_needs_parsed_text(bundled):
    with pytest.raises(ValueError, match="no parse to draw"):
        render(bundled.make_doc("Owls sleep."), "facts")
    with pytest.raises(TypeError, match="a Doc or a Span, not str"):
        render("Owls sleep.", "facts")
