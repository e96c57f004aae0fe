"""Reading WordNet, and making the lemma table from it."""

import pytest

from spacy_ccg.formats.source import FormatError
from spacy_ccg.relations.lexicon import read_table
from training.data.lemma_table import build_table
from training.data.wordnet import WORD_CLASSES, Pointer, Synset, WordNet

FILES = {
    "data.noun": (
        "  1 A notice.  \n"
        "00000010 05 n 03 goose 0 Anser 0 wild_goose 0 002 @ 00000020 n 0000 ~ 00000030 n 0000\n"
        "00000020 05 n 01 bird 0 000 | b\n"
    ),
    "data.verb": "  1 A notice.  \n  2   \n00000010 29 v 01 fly 0 000 01 + 02 00 | c\n",
    "data.adj": "00000010 00 s 01 aloft(p) 0 000 | d\n",
    "noun.exc": "geese goose\nwild_geese wild_goose\n",
    "cntlist.rev": "goose%1:05:00:: 1 2\ngoose%1:18:00:: 2 1\n",
}


@pytest.fixture
def folder(tmp_path):
    for word_class in WORD_CLASSES:
        (tmp_path / f"data.{word_class}").touch()
        (tmp_path / f"{word_class}.exc").touch()
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)
    return tmp_path


def test_synsets_have_their_words_and_hypernyms(folder):
    assert next(WordNet(folder).synsets("noun")) == Synset(
        offset=10,
        words=["goose", "Anser", "wild goose"],
        hypernyms=[20],
        is_satellite=False,
        pointers=[Pointer("@", 20, 0, 0), Pointer("~", 30, 0, 0)],
    )
    assert WordNet(folder).notice() == "A notice.\n"


def test_the_table_has_plain_words_with_the_commonest_first(folder):
    build_table(folder, folder / "table.json")
    table = read_table(folder / "table.json")
    assert table["noun"] == {"words": "goose bird", "counts": "3", "irregular": {"geese": "goose"}}
    assert table["adj"]["words"] == "aloft"


@pytest.mark.parametrize("name", ["data.noun", "noun.exc", "cntlist.rev"])
def test_a_damaged_line_is_named(folder, name):
    (folder / name).write_text(FILES[name] + "damaged\n")
    with pytest.raises(FormatError, match=name):
        build_table(folder, folder / "table.json")
    assert not (folder / "table.json").exists()
