"""The readers of tables."""

import gzip

import pytest

from spacy_ccg.formats import record_jsonl
from spacy_ccg.formats.record_catalog import RECORD_READERS, table_by_opening
from spacy_ccg.formats.records import Fields, Record
from spacy_ccg.formats.source import FormatError

CLEAN = 'id,text\n007,"Zoë said, ""Go.""\nBo left."\nb,Owls sleep; bats fly.\n'
RECORDS = [Record("007", 'Zoë said, "Go."\nBo left.'), Record("b", "Owls sleep; bats fly.")]
SEMICOLONS = 'id;text\n007;"Zoë said, ""Go.""\nBo left."\nb;"Owls sleep; bats fly."\n'


@pytest.fixture
def read(tmp_path, monkeypatch):
    """Gives the records, and the message of each bad one."""
    monkeypatch.chdir(tmp_path)

    def read(format, data=None, **fields):
        if data is not None:
            (tmp_path / "in").write_bytes(data.encode() if isinstance(data, str) else data)
        found = RECORD_READERS[format]("in", None, Fields(**fields))
        return [record if isinstance(record, Record) else str(record) for record in found]

    return read


SAVED = {
    "clean": CLEAN,
    "semicolons": SEMICOLONS,
    "hint": "sep=;\n" + SEMICOLONS,
    "tabs": SEMICOLONS.replace(";", "\t").replace("\t bats", "; bats"),
    "title": "Reviews, by month\n\n" + CLEAN,
    "padded title": "Reviews;\n;\n" + SEMICOLONS,
    "capitals": CLEAN.replace("id,text", '"Doc ID",TEXT '),
    "spaces": CLEAN.replace(",text", ", text").replace("007,", "007, ").replace("b,", "b, "),
    "empty rows": CLEAN.replace("\nb,", "\n\n,\n \nb,") + ",,\n",
    "repeated header": CLEAN.replace("\nb,", "\nid,text\nb,"),
    "windows": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "utf-16": CLEAN.encode("utf-16"),
    "gzip": gzip.compress(CLEAN.encode("utf-8-sig")),
}


@pytest.mark.parametrize("form", SAVED)
def test_csv_however_it_was_saved(read, form):
    assert read("csv", SAVED[form]) == RECORDS


def test_bad_rows_have_their_lines_and_cost_no_others(read):
    data = 'id,text\n1,"é\ntwo"\n2,One, two\n3\n4,"Open\n5,Fine\n6,"Fine too"\n'.encode()
    first, wide, short, quote, *good, damaged, last = read("csv", data + b"7,\xff\n8,Last")
    assert [record.id for record in (first, *good, last)] == ["1", "5", "6", "8"]
    assert wide == "in, line 4: the header has 2 cells, and this row 3"
    assert short == "in, line 5: the header has 2 cells, and this row 1"
    assert quote.startswith("in, line 6: a quoted cell does not end")
    assert damaged.startswith("in, line 9: byte 0xFF")


def test_in_tsv_without_quoting_a_quotation_mark_is_text(read):
    texts = ['"Go," he said.', '"Never', 'It is 6"', "Plain"]
    assert read("tsv", "id\ttext\n" + "".join(f"a\t{text}\n" for text in texts)) == [
        Record("a", text) for text in texts
    ]


def test_a_cell_may_be_long(read):
    text = "Owls sleep.\n" * 100_000
    assert read("csv", f'text\n"{text}"\n') == [Record("", text)]
    assert "over 1,000,000 characters" in read("csv", "text\n" + "a" * 1_000_001)[0]


@pytest.mark.parametrize(
    ("header", "fields", "expected"),
    [
        ("review_id,stars,Review", {}, Record("a", "c")),
        ("user_id,body,text", {}, Record("", "c")),
        ("doc_id,id,text", {}, Record("b", "c")),
        ("url,Main Story,text", {"id": "URL", "text": "main_story"}, Record("a", "b")),
        ("id,Text,text", {"text": "Text"}, Record("a", "b")),
    ],
)
def test_columns_are_chosen(read, header, fields, expected):
    assert read("csv", f"{header}\na,b,c", **fields) == [expected]


@pytest.mark.parametrize(
    ("data", "fields", "message"),
    [
        ("id,abstract,body\n", {}, "line 1: .* --text-field, one of: 'abstract', 'body'"),
        ("Chats\nkind,said\ntext,Hello\n", {}, "line 2: .* --text-field, one of: 'kind', 'said'"),
        ("Owls sleep.\n", {}, "line 1: .* --text-field"),
        ("post_id,comment_id,text\n", {}, "--id-field, one of: 'post_id', 'comment_id'"),
        ("id,text\n", {"text": "story"}, "no field 'story', only: 'id', 'text'"),
        ("id,text\n", {"id": "key"}, "no field 'key'"),
    ],
)
def test_a_doubt_is_left_to_the_user(read, data, fields, message):
    with pytest.raises(FormatError, match=message):
        read("csv", data, **fields)


def test_json_lines(read, monkeypatch):
    monkeypatch.setattr(record_jsonl, "MAX_RECORD_LENGTH", 100)
    lines = [
        '{"id": 1, "title": "No text"}',
        '{"id": 2, "Text": "One\\r\\ntwo"}',
        "",
        '{"text": null}',
        '{"id": 5, "text": "Cut',
        '{"id": 6, "text": 6}',
        '{"id": 7, "text": "\\ud800"}',
        '{"id": [8], "text": "List"}',
        '{"id": 9, "body": "Another field"}',
        "[10]",
        "1" * 300,
        '{"text": "Last", "id": 12.0}',
    ]
    found = read("jsonl", "\n".join(lines))
    good = [record for record in found if isinstance(record, Record)]
    assert good == [Record("2", "One\r\ntwo"), Record("", ""), Record("12", "Last")]
    places = [fault.split(":")[0] for fault in found if isinstance(fault, str)]
    assert places == [f"in, line {number}" for number in (1, 5, 6, 7, 8, 9, 10, 11)]


def test_nested_fields_and_json_that_is_not_in_lines(read):
    assert read("jsonl", '{"text": "A", "meta": {"url": "u"}}', id="meta.url") == [Record("u", "A")]
    with pytest.raises(FormatError, match="line 1: expected a whole JSON object a line"):
        read("jsonl", '[\n {\n  "text": "A"\n }\n]')


def test_parquet(read):
    arrow = pytest.importorskip("pyarrow", reason="needs the parquet extra")
    from pyarrow.parquet import write_table

    texts = ["Zoë".encode(), None, b"\xff", b"Last"]
    write_table(arrow.table({"ID": [1, 2, 3, None], "Body": texts}), "in", row_group_size=3)
    bad = "in, row 3: it is not valid UTF-8"
    assert read("parquet") == [Record("1", "Zoë"), Record("2", ""), bad, Record("", "Last")]
    with pytest.raises(FormatError, match="no field 'story', only: 'ID', 'Body'"):
        read("parquet", text="story")
    with pytest.raises(FormatError, match="in, row 1: this is not Parquet"):
        read("parquet", CLEAN)


@pytest.mark.parametrize(
    ("opening", "format"),
    [
        (CLEAN, "csv"),
        ("ID\tStory\n1\tA", "tsv"),
        ('{"story": "A"}', "jsonl"),
        ("They sent us pictures, text, and sound.", None),
        ("Text", None),
    ],
)
def test_what_looks_like_a_table(opening, format):
    assert table_by_opening(opening) == format
