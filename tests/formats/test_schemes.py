"""A rule that English lacks keeps its name and its dependencies through every reader."""

import json
from dataclasses import replace

import pytest
import spacy
from typer.testing import CliRunner

from spacy_ccg.chart.model import ParsingModel
from spacy_ccg.cli import app
from spacy_ccg.formats.auto import read_auto, read_auto_entries
from spacy_ccg.formats.jsonl import format_json, read_json
from spacy_ccg.grammar.ruleset import RuleSet
from spacy_ccg.grammar.scheme import ENGLISH

CROSSING = replace(ENGLISH, combinators={**ENGLISH.combinators, "fxc": 2})
# "glaubt" takes a clause, and composes with "schläft", which still lacks its subject.
AUTO = (
    r"(<T S[dcl] 1 2> (<L NP X X er NP>) (<T S[dcl]\NP 0 2> "
    r"(<L S[dcl]/S[em] X X glaubt S[dcl]/S[em]>) (<L S[em]\NP X X schläft S[em]\NP>) ) )"
)
HEADS_AND_ARGUMENTS = [(1, 2), (2, 0)]


@pytest.fixture
def path(tmp_path):
    (tmp_path / "de.auto").write_text(AUTO, encoding="utf-8")
    return tmp_path / "de.auto"


def crossed_rule(tree):
    return tree.children[1].rule


def test_auto_is_read_by_the_scheme(path):
    def rule(**options):
        [(_, tree)] = read_auto(path, **options)
        return crossed_rule(tree)

    assert rule(scheme=CROSSING) == rule(scheme=None) == "fxc"
    assert rule(scheme=ENGLISH) == rule() == "other"


@pytest.mark.parametrize("scheme", [CROSSING, None])
def test_entries_keep_the_dependency_through_json(path, tmp_path, scheme):
    [entry] = read_auto_entries(path, scheme=scheme)
    [parse] = entry.parses
    assert [(dep.head, dep.argument) for dep in parse.deps] == HEADS_AND_ARGUMENTS
    (tmp_path / "de.jsonl").write_text(format_json(parse), encoding="utf-8")
    [again] = read_json(tmp_path / "de.jsonl")
    assert crossed_rule(again.parses[0].tree) == "fxc"
    assert again.parses[0] == parse


def test_convert_needs_no_scheme(path):
    record = json.loads(CliRunner().invoke(app, ["convert", str(path), "-f", "json"]).output)
    assert record["derivation"]["children"][1]["rule"] == "fxc"
    assert [(dep["head"], dep["argument"]) for dep in record["deps"]] == HEADS_AND_ARGUMENTS


def test_evaluate_reads_the_gold_by_the_models_scheme(path, tmp_path):
    nlp = spacy.blank("en")
    nlp.add_pipe("ccg_parser").parsing_model = ParsingModel(RuleSet.from_scheme(CROSSING))
    nlp.to_disk(tmp_path / "model")
    line = ["evaluate", str(path), "-m", str(tmp_path / "model"), "--gold-categories", "--json"]
    labelled = json.loads(CliRunner().invoke(app, line).output)["labelled"]
    assert (labelled["gold"], labelled["f"]) == (2, 100)
