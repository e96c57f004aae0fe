"""Users' additions to the table of closed classes."""

import json

import pytest
from gold_parses import analysis

from spacy_ccg.logic import table
from spacy_ccg.logic.composition import formula_of

NARY = {"words": ["nary"], "determiner": r"\N S.-exists x.(N(x) & S(x))"}


@pytest.fixture(autouse=True)
def restore_table():
    yield
    table._table.cache_clear()


def add(tmp_path, entries):
    path = tmp_path / "words.json"
    path.write_text(entries if isinstance(entries, str) else json.dumps(entries), encoding="utf-8")
    table.add_entries(path)


def formula(determiner):
    return formula_of(analysis(f"{determiner}|DT|D dog|NN|N barked|VBD|IV"))


def test_an_entry_adds_a_word_or_overrides_one(tmp_path):
    assert formula("nary") != formula("no") != formula("some")
    add(tmp_path, [{**NARY, "words": ["Nary", "some"]}])
    assert formula("nary") == formula("no") == formula("some")


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("word", "just one of"),
        ({"words": ["a"]}, "just one of"),
        ({**NARY, "operator": r"\p.p"}, "just one of"),
        ({**NARY, "words": "nary"}, "'words' must be a list"),
        ({**NARY, "categories": ["NP/"]}, "not a category"),
        ({"words": ["a"], "term": r"\x.true"}, "'categories' must be a list"),
        ({"words": ["a"], "operator": r"\p.(p &"}, "cannot read"),
        ({"words": ["a"], "operator": r"\p q.(p & q)"}, "no closed formula"),
        ({"words": ["a"], "operator": r"\p.(p & big_a(x))"}, "no closed formula"),
        ({"words": ["a"], "operator": r"\p.(\x.x(x))(\x.x(x))"}, "recursion"),
    ],
)
def test_a_faulty_entry_is_named_and_nothing_is_added(tmp_path, entry, message):
    with pytest.raises(ValueError, match=f"words.json, entry 2: .*{message}"):
        add(tmp_path, [NARY, entry])
    assert table.lookup("nary", "determiner") is None


@pytest.mark.parametrize(("text", "message"), [("[\n{", "not JSON.*line 2"), ("{}", "a list")])
def test_a_faulty_file_is_named(tmp_path, text, message):
    with pytest.raises(ValueError, match=f"words.json: .*{message}"):
        add(tmp_path, text)
