import gzip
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


@pytest.mark.parametrize(
    ("encoding", "note"),
    [
        ("cp1252", "old.txt, line 5001: not UTF-8, so assumed Windows-1252, which gives 'Zoë’s'"),
        ("utf-16-le", "old.txt: assumed utf-16-le"),
        ("utf-16-be", "old.txt: assumed utf-16-be"),
    ],
)
def test_an_assumed_encoding_is_announced_once(tmp_path, capsys, encoding, note):
    path = tmp_path / "old.txt"
    lines = ["plain"] * 5000 + LINES + ["JOSÉ’S", "déjà…"]  # The last but one is also UTF-8.
    path.write_bytes("\n".join(lines).encode(encoding))
    assert list(read_lines(path, encoding)) == lines and not capsys.readouterr().err
    assert list(read_lines(path)) == lines
    [said] = capsys.readouterr().err.splitlines()
    assert note in said


def test_one_line_of_windows_1252_does_not_garble_the_utf_8_after_it(tmp_path):
    (tmp_path / "in").write_bytes("café\n".encode("cp1252") + "Zoë’s".encode())
    assert list(read_lines(tmp_path / "in")) == ["café", "Zoë’s"]


def test_gzip_is_known_by_its_bytes(monkeypatch):
    data = gzip.compress("\n".join(LINES).encode("utf-16"))
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO(data))))
    assert list(read_lines("-")) == LINES


@pytest.mark.parametrize(
    "data, encoding, message",
    [
        (b"PK\3\4\0\0\0\0", None, "line 1: a NUL character"),
        ("é\n".encode() + b"caf\xe9", None, "line 2: byte 0xE9 is not valid utf-8"),
        (b"caf\xe9", "utf-8", "line 1: byte 0xE9 is not valid utf-8"),
        (b"a\x81", None, "line 1: byte 0x81 is not valid utf-8"),
        (gzip.compress(b"a\nb\n")[:-6], None, "line 3: the gzip data is cut short"),
        ("a\nbc".encode("utf-16")[:-1], None, "line 2: byte 0x63 is not valid utf-16"),
        (b"a\n" + b"b" * (MAX_LINE_LENGTH + 1), None, "line 2: the line is over"),
        (b"a", "runes", "no text encoding called 'runes'"),
    ],
    ids=["binary", "damaged", "named", "not 1252", "gzip", "cut short", "long", "unknown"],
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
