import json

import pytest

from spacy_ccg.formats.catalog import READERS
from spacy_ccg.formats.ccgbank_deps import format_ccgbank_deps, read_ccgbank_deps
from spacy_ccg.formats.jsonl import format_json
from spacy_ccg.formats.readable import format_readable
from spacy_ccg.formats.source import FormatError
from spacy_ccg.grammar.analysis import Analysis
from spacy_ccg.grammar.category import Category, atom
from spacy_ccg.grammar.derivation import branch, fragments, leaf

SUBJECT = branch(atom("NP"), leaf(atom("N"), '#_"(', "NN"))
VERB = leaf(Category.parse(r"S[dcl]\NP"), "sank", "VBD")
SANK = Analysis.from_tree(branch(atom("S", "dcl"), SUBJECT, VERB))
PIECES = Analysis.from_tree(fragments([VERB, SUBJECT]))


def test_readable():
    assert format_readable(SANK).splitlines() == [
        '#_"( sank',
        "",
        "S[dcl]  <ba>",
        f"├ NP  <{SUBJECT.rule}>",
        '│ └ N  #_"(',
        r"└ S[dcl]\NP  sank",
        "",
        r'sank  S[dcl]\NP  1  #_"(',
        "",
    ]
    assert "No derivation spans" in format_readable(PIECES)


def test_json():
    record = json.loads(format_json(SANK))
    assert record["words"] == ['#_"(', "sank"] and record["complete"] is True
    assert record["deps"] == [
        dict(head=1, category=r"S[dcl]\NP", slot=1, argument=0, via=None, probability=1.0)
    ]
    noun = {"category": "N", "word": '#_"(', "index": 0}
    assert record["derivation"] == {
        "category": "S[dcl]",
        "rule": "ba",
        "children": [
            {"category": "NP", "rule": SUBJECT.rule, "children": [noun]},
            {"category": r"S[dcl]\NP", "word": "sank", "index": 1},
        ],
    }
    pieces = json.loads(format_json(PIECES._replace(score=float("-inf"))))
    assert (pieces["complete"], pieces["score"]) == (False, None)


@pytest.mark.parametrize("header", ["", "# made by a parser\n#\n\n"])
def test_ccgbank_deps_round_trip(tmp_path, header):
    assert format_ccgbank_deps(SANK) == 'sank_2 S[dcl]\\NP 1 #_"-LRB-_1\n\n'
    parses = [PIECES, SANK, PIECES, SANK, PIECES]
    (tmp_path / "in").write_text(header + "".join(map(format_ccgbank_deps, parses)))
    deps = read_ccgbank_deps(tmp_path / "in", [parse.words for parse in parses])
    assert deps == [list(parse.deps) for parse in parses]


@pytest.mark.parametrize(
    "text, message",
    [
        ("\n" + format_ccgbank_deps(SANK), "line 2: in sentence 2, word 2 is not 'sank'"),
        (format_ccgbank_deps(SANK), "ends after 1 of 2 sentences"),
        ("\n\n" + format_ccgbank_deps(SANK), "line 3: sentence 3, of only 2"),
        ("sank S 1 it", "line 1: expected head_N"),
    ],
)
def test_ccgbank_deps_out_of_step(tmp_path, text, message):
    (tmp_path / "in").write_text(text)
    with pytest.raises(FormatError, match=message):
        read_ccgbank_deps(tmp_path / "in", [SANK.words, PIECES.words])


def test_blank_lines_after_the_last_dependency_are_pointed_out(tmp_path, caplog):
    (tmp_path / "in").write_text(format_ccgbank_deps(SANK) + " \n\n")
    assert len(list(READERS["ccgbank-deps"](tmp_path / "in", None))) == 3
    assert "line 3: Each blank line ends a sentence" in caplog.text
