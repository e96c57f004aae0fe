import pytest

from spacy_ccg.formats.name_tags import NamedSentence, format_name_tags, read_name_tags
from spacy_ccg.formats.source import FormatError

TEXT = "Ida\tB-PERSON\n#\tO\n\nLund\tB-GPE|B-LOC\n@ole\t_\n\n"
SENTENCES = [
    NamedSentence(["Ida", "#"], [["B-PERSON"], ["O"]]),
    NamedSentence(["Lund", "@ole"], [["B-GPE", "B-LOC"], []]),
]


@pytest.mark.parametrize("text", [TEXT, TEXT.rstrip(), "\ufeff\n" + TEXT.replace("\n", " \r\n")])
def test_a_file_is_read_and_written(tmp_path, text):
    (tmp_path / "a.names").write_bytes(text.encode())
    assert list(read_name_tags(tmp_path / "a.names")) == SENTENCES
    assert "".join(map(format_name_tags, SENTENCES)) == TEXT


@pytest.mark.parametrize("line", ["Lund", "Lund B-GPE", "Lund\tGPE", "Lund\tNNP\tB-GPE", "\tO"])
def test_a_faulty_line_is_named(tmp_path, line):
    (tmp_path / "a.names").write_text(f"In\tO\n{line}\n")
    with pytest.raises(FormatError, match="a.names, line 2: expected a word, a tab and a tag"):
        list(read_name_tags(tmp_path / "a.names"))
