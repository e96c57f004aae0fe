"""Every reader takes a file however it was saved, and refuses an absurd one by name."""

import gzip
import json

import pytest
import samples

from spacy_ccg.formats.catalog import READERS, WRITERS
from spacy_ccg.formats.grs import read_grs
from spacy_ccg.formats.source import FormatError
from spacy_ccg.formats.text import read_paragraphs, read_sentence_lines
from spacy_ccg.grammar.scheme import ENGLISH, Scheme
from spacy_ccg.pipeline.entries import entries
from training.estimation.config import TrainingConfig
from training.measure.boundaries import paragraphs
from training.treebank.convert.passes import convert
from training.treebank.convert.penn import read_penn

ALL = {
    **READERS,
    "grs": read_grs,
    "lines": read_sentence_lines,
    "text": read_paragraphs,
    "penn": lambda path, encoding: (convert(tree).tree for tree in read_penn(path, encoding)),
}


def clean(name):
    if name == "penn":
        return "(S (NP-SBJ (NNP Zoë))\n (VP (VBD left)))\n" * 2
    found = entries(samples.parse(samples.RELATIVE.replace("Ada", "Zoë"))) * 2
    return "".join(WRITERS.get(name, WRITERS["lines"]).document(found))


@pytest.mark.parametrize("name", ALL)
def test_encodings_line_endings_and_stray_blank_lines(tmp_path, name):
    def read(data, encoding=None):
        (tmp_path / "in").write_bytes(data)
        return list(ALL[name](tmp_path / "in", encoding))

    text = clean(name)
    expected = read(text.encode())
    assert "Zoë" in repr(expected)
    for encoding in "utf-8-sig", "utf-16":
        assert read(text.replace("\n", "\r\n").encode(encoding)) == expected
    assert read(text.encode("cp1252"), "cp1252") == expected
    assert read(text.encode("cp1252")) == read(gzip.compress(text.encode())) == expected
    with pytest.raises(FormatError, match=r"line \d+: byte 0xEB .* such as cp1252"):
        read(text.encode("cp1252"), "utf-8")
    if name not in ("ccgbank-deps", "candc-deps"):  # There, a blank line is a sentence.
        assert read(f"\n \n{text}\n\t\n".encode()) == expected


@pytest.mark.parametrize(
    ("name", "line", "message"),
    [
        ("auto", "(<T N 0 1> " * 6000, "nested more than 5,000"),
        ("json", "[" * 100_000, "nested too deeply"),
        ("penn", "(NP " * 1000, "nested over 200"),
        ("stagged", "a|X|" + "(" * 300 + "N" + ")" * 300, "over the limit"),
        *((name, "a" * 1_000_001, "over 1,000,000 characters") for name in ALL if name != "json"),
    ],
    ids=lambda value: value[:10],
)
def test_absurd_nesting_and_lines_are_refused(tmp_path, name, line, message):
    (tmp_path / "in").write_text(line)
    with pytest.raises(FormatError, match=f"in, line 1: .*{message}"):
        list(ALL[name](tmp_path / "in", None))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_settings_files_may_have_a_byte_order_mark(tmp_path, encoding):
    (tmp_path / "scheme").write_text(json.dumps(ENGLISH.to_dict()), encoding)
    assert Scheme.from_file(tmp_path / "scheme").to_dict() == ENGLISH.to_dict()
    (tmp_path / "config").write_text("[estimation]\nsigma = 2.0\n", encoding)
    assert TrainingConfig(tmp_path / "config").estimation["sigma"] == 2


@pytest.mark.parametrize(
    "change",
    [
        {"combinators": {"fc": "2"}},
        {"combinators": {"cf": 2}},
        {"roots": "NP"},
        {"unary_rules": [["N"]]},
    ],
)
def test_a_scheme_field_of_the_wrong_kind_is_named(tmp_path, change):
    (tmp_path / "scheme").write_text(json.dumps(ENGLISH.to_dict() | change))
    with pytest.raises(ValueError, match=f'scheme: in the scheme, "{next(iter(change))}" must be'):
        Scheme.from_file(tmp_path / "scheme")


def test_the_text_of_a_ud_treebank(tmp_path):
    path = tmp_path / "in"
    path.write_text("#\u00a0text = Owls hoot.\n1\tOwls\n\n# newpar\n# text = Yes.\n", "utf-16")
    assert list(paragraphs(path)) == [["Owls hoot."], ["Yes."]]
    path.write_text("# text = Yes.\nYes\n")
    with pytest.raises(FormatError, match="line 2: expected a comment"):
        list(paragraphs(path))
