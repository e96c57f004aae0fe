import io
import os
import sys

import pytest

from spacy_ccg.formats.source import MAX_LINE_LENGTH, FormatError, open_output, read_lines
from spacy_ccg.formats.text import read_paragraphs

LINES = ["Zoë’s café", "", "closed."]


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "mark, encoding",
    [("", "utf-8")] + [("\ufeff", f"utf-{n}") for n in ("8", "16-le", "16-be", "32-le", "32-be")],
)
def test_marks_and_line_endings(tmp_path, monkeypatch, mark, encoding, ending):
    data = (mark + ending.join(LINES)).encode(encoding)
    (tmp_path / "in").write_bytes(data)
    assert list(read_lines(tmp_path / "in")) == LINES
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO(data))))
    assert list(read_lines("-")) == LINES
    assert not sys.stdin.closed


def test_a_code_page_is_named_and_never_guessed(tmp_path):
    path = tmp_path / "old.txt"
    path.write_bytes("\n".join(["plain"] * 5000 + LINES).encode("cp1252"))
    with pytest.raises(FormatError, match=r"old.txt, line 5001: byte 0xEB is not valid utf-8"):
        list(read_lines(path))
    assert list(read_lines(path, "cp1252"))[-3:] == LINES


@pytest.mark.parametrize(
    "data, encoding, message",
    [
        ("plain".encode("utf-16-le"), None, "line 1: a NUL character"),
        ("a\nbc".encode("utf-16")[:-1], None, "line 2: byte 0x63 is not valid utf-16"),
        (b"a\n" + b"b" * (MAX_LINE_LENGTH + 1), None, "line 2: the line is over"),
        (b"a", "runes", "no text encoding called 'runes'"),
    ],
    ids=["no mark", "cut short", "long", "unknown"],
)
def test_refusals(tmp_path, data, encoding, message):
    (tmp_path / "in").write_bytes(data)
    with pytest.raises(FormatError, match=message):
        list(read_lines(tmp_path / "in", encoding))


def test_output_appears_whole_or_not_at_all(tmp_path):
    path = tmp_path / "new" / "out.txt"
    with open_output(path) as stream:
        stream.write("first é")
        assert not path.exists()
    with pytest.raises(KeyboardInterrupt), open_output(path) as stream:
        stream.write("second")
        raise KeyboardInterrupt
    assert path.read_bytes() == "first é".encode()
    assert list(path.parent.iterdir()) == [path]


def test_paragraphs_end_at_blank_lines_and_stay_small(tmp_path):
    path = tmp_path / "in"
    path.write_text("\nA heading\n \t\n\nA wrapped\n  line.\n")
    assert list(read_paragraphs(path)) == ["A heading", "A wrapped\nline."]
    path.write_text("We met Mr.\nOkafor on Tuesday.\n" * 10_000)
    pieces = list(read_paragraphs(path))
    assert len(pieces) > 1 and all(piece.endswith("Tuesday.") for piece in pieces)
    assert "\n".join(pieces) + "\n" == path.read_text()


def test_a_file_is_synced_before_it_replaces_the_old_one(tmp_path, monkeypatch):
    target = tmp_path / "out"
    target.write_text("old")
    seen = []
    monkeypatch.setattr("os.fsync", lambda fd: seen.append((os.read(fd, 9), target.read_text())))
    with open_output(target) as stream:
        stream.write("new")
    assert seen == [(b"new", "old")]
    assert target.read_text() == "new"
