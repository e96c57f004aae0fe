"""The builder of the table that proofs use, on a WordNet of a few words."""

import pytest

from spacy_ccg.logic.wordnet import read_table
from training.data.wordnet_table import build_table

FILES = {
    "data.noun": "10 05 n 01 animal 0 000 | a\n20 05 n 02 dog 0 Rex 0 001 @ 10 n 0000 | b\n",
    "index.noun": "animal n 1 0 1 0 10\ndog n 1 1 @ 1 1 20\nrex n 1 0 1 0 20\n",
    "data.adj": "10 00 a 01 wet 0 001 ! 20 a 0101 | a\n20 00 a 01 dry 0 000 | b\n"
    "30 00 s 01 damp 0 001 & 10 a 0000 | c\n",
    "index.adj": "damp a 1 0 1 0 30\n",
    "cntlist.rev": "dog%1:05:00:: 1 42\n",
    **dict.fromkeys(["data.verb", "index.verb", "data.adv", "index.adv"], ""),
}


def build(folder, files):
    for name, text in files.items():
        (folder / name).write_text(text)
    build_table(folder, folder / "table")
    return read_table(folder / "table")


def test_the_table(tmp_path):
    table = build(tmp_path, FILES)
    assert table["noun"]["senses"] == {"animal": "0:0", "dog": "1:42"}
    assert table["noun"]["hypernyms"] == ["", "0"]
    assert table["adjective"]["hypernyms"] == ["", "", "0"]
    assert table["adjective"]["antonyms"] == {"wet": ["dry"]}


@pytest.mark.parametrize(
    "index, message", [("dog n 9 20\n", "line 1: expected a word"), ("dog n 1 99\n", "missing")]
)
def test_faults_are_named(tmp_path, index, message):
    with pytest.raises(ValueError, match=message):
        build(tmp_path, FILES | {"index.noun": index})
