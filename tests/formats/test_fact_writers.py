"""The writers of facts, on rows that hold awkward text."""

import csv
import io
import json
import unicodedata
from xml.etree import ElementTree

import pytest
from samples import ODD_WORDS

from spacy_ccg.formats import fact_parquet
from spacy_ccg.formats.fact_catalog import format_facts, guess_fact_format
from spacy_ccg.formats.fact_rows import FactRow, SentenceFacts
from spacy_ccg.formats.fixed_width import columns, wrap
from spacy_ccg.formats.svg_facts import format_fact_picture

ROW = FactRow(
    *("a.txt", "Ada sold it.", "Ada", "sold", ("it",), "sell", "asserted", True, None, 0.5),
    *(0, 12, 0, 3, (4,), (8,), (9,), (11,), None, None),
)
TEXT_COLUMNS = ["id", "sentence", "subject", "relation", "lemma", "source"]
AWKWARD = [*ODD_WORDS, "=1+1", "\t-2", "a\r\nb", "a\x85b", "\u202egnp.exe", "\x1b]0;title\x07"]


def holding(text):
    return ROW._replace(**dict.fromkeys(TEXT_COLUMNS, text), objects=(text,))


def read_cells(rows, format):
    lines = format_facts(rows, format).splitlines()
    return list(csv.DictReader(lines, delimiter="," if format == "csv" else "\t"))


def as_json(row):
    return {name: list(v) if isinstance(v, tuple) else v for name, v in row._asdict().items()}


@pytest.mark.parametrize("format", ["csv", "tsv"])
@pytest.mark.parametrize(
    ("text", "cell"),
    [
        *((sign + "1", f"'{sign}1") for sign in "=+-@＝＋－＠﹦"),
        ("  =1", "'  =1"),
        ("\t=1", "'=1"),
        ("\r@A1", "'@A1"),
        ("\u3000\xa0+1", "'+1"),
        ("\u200b=1", "'\u200b=1"),
        ("\tword", "word"),
        ("a\n=1", "a =1"),
        ("a;=1", "a;'=1"),
        ("\x1b=1", "\\u001b=1"),
        ('a "b", c - d; e=1', 'a "b", c - d; e=1'),
    ],
)
def test_no_cell_is_a_formula(format, text, cell):
    [row] = read_cells([holding(text)], format)
    assert {row[name] for name in [*TEXT_COLUMNS, "objects"]} == {cell}


@pytest.mark.parametrize("format", ["csv", "tsv"])
def test_a_fact_is_one_line_of_cells(format):
    assert len(read_cells(map(holding, AWKWARD), format)) == len(AWKWARD)
    [row] = read_cells([ROW._replace(objects=("it", "to Bo"), object_starts=(9, 12))], format)
    assert tuple(row) == FactRow._fields
    assert (row["objects"], row["object_starts"]) == ("it | to Bo", "9 | 12")
    assert (row["source"], row["positive"], row["probability"]) == ("", "True", "0.5")


def test_json_lines_keep_the_text():
    rows = [ROW, *map(holding, AWKWARD)]
    assert list(map(json.loads, format_facts(rows, "jsonl").splitlines())) == [*map(as_json, rows)]


def test_parquet_keeps_the_text_and_has_its_columns_when_empty(monkeypatch):
    parquet = pytest.importorskip("pyarrow.parquet", reason="needs the parquet extra")
    monkeypatch.setattr(fact_parquet, "_GROUP_ROWS", 7)
    rows = [ROW, *map(holding, AWKWARD)]
    full, empty = (parquet.ParquetFile(io.BytesIO(format_facts(r, "parquet"))) for r in (rows, []))
    assert full.read().to_pylist() == [*map(as_json, rows)]
    assert empty.schema_arrow == full.schema_arrow


def test_the_table_is_aligned_and_holds_no_control_character():
    rows = [ROW, *map(holding, AWKWARD), ROW._replace(subject="日本語" * 20, objects=("a b",) * 30)]
    lines = format_facts(rows, "table").split("\n")
    assert not [c for line in lines for c in line if unicodedata.category(c) in ("Cc", "Cf", "Zl")]
    assert max(map(columns, lines)) <= 96
    places = {columns(line[: line.index("asserted")]) for line in lines if "asserted" in line}
    assert places == {lines[0].index("Status")}


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("ab cd efg", ["ab cd", "efg"]),
        ("abcdefg h", ["abcde", "fg h"]),
        ("日本語です", ["日本", "語で", "す"]),
        ("", []),
    ],
)
def test_wrapping(text, lines):
    assert [text[line] for line in wrap(text, 5)] == lines


@pytest.mark.parametrize("word", AWKWARD)
def test_the_picture_keeps_text_as_text(word):
    svg = format_fact_picture([SentenceFacts(f"Ada sold it {word}", 4, [ROW])])
    tags = {element.tag.split("}")[1] for element in ElementTree.fromstring(svg).iter()}
    assert tags == {"svg", "title", "g", "rect", "path", "text"}


def test_the_suffix_names_the_format():
    names = ["-", "a.txt", "a.CSV", "a.b.tsv", "a.ndjson", "a.parquet"]
    formats = ["table", "table", "csv", "tsv", "jsonl", "parquet"]
    assert list(map(guess_fact_format, names)) == formats
    with pytest.raises(ValueError, match="a.xlsx names no format"):
        guess_fact_format("a.xlsx")
