"""Surface variants keep the analysis."""

from random import Random

import pytest

from spacy_ccg.formats.auto import format_auto, read_auto
from spacy_ccg.grammar.ruleset import RuleSet
from training.treebank.convert.passes import convert
from training.treebank.convert.penn import parse_penn
from training.treebank.generate import augment

PENN = """(S (NP-SBJ (NP (NNP Bo) (POS 's)) (ADJP (RB well) (HYPH -) (VBN fed))
    (NML (NN B) (HYPH -) (CD 52)) (NN crew))
    (VP (VBD hand-washed) (NP (`` ") (JJ sky-blue) (NNS socks) ('' "))) (. .))"""


@pytest.fixture
def tree():
    return convert(next(parse_penn([PENN]))).tree


def text(tree):
    return " ".join(leaf.word for leaf in tree.leaves())


def categories(tree):
    return {leaf.word: str(leaf.category) for leaf in tree.leaves()}


def test_whole_words(tree):
    whole = augment.join_hyphenated(tree)
    assert text(whole) == 'Bo \'s well-fed B-52 crew hand-washed " sky-blue socks " .'
    assert categories(whole)["well-fed"] == "N/N"


def test_spacy_tokens(tree):
    split = augment.tokenize_like_spacy(tree)
    assert text(split) == 'Bo \'s well - fed B-52 crew hand - washed " sky - blue socks " .'
    found = categories(split)
    assert (found["sky"], found["blue"]) == ("(N/N)/(N/N)", "N/N")
    assert (found["hand"], found["washed"]) == (r"(S\NP)/(S\NP)", r"(S[dcl]\NP)/NP")
    assert categories(augment.join_hyphenated(split)) == categories(augment.join_hyphenated(tree))


def test_curly_quotes_and_back(tree):
    curly = augment.restyle_quotes(tree, curly=True)
    assert text(curly).startswith("Bo ’s") and text(curly).endswith("“ sky-blue socks ” .")
    assert augment.restyle_quotes(curly, curly=False) == tree


def test_every_common_variant_replays(tree, monkeypatch):
    monkeypatch.setattr(augment, "add_rare_forms", lambda tree, random: tree)
    rules, random = RuleSet.from_trees([tree]), Random(0)
    variants = {text(t): t for t in (augment.vary(tree, random) for _ in range(600))}
    assert len(variants) == 16
    assert [rules.check(variant) for variant in variants.values()] == [None] * 16


def test_the_command_is_seeded_and_keeps_the_order(tree, tmp_path):
    names = [f"s.{n}" for n in range(8)]
    source, first, second = (tmp_path / name for name in ("in", "first", "second"))
    source.write_text("".join(format_auto(tree, name) for name in names), encoding="utf-8")
    augment.app([str(source), str(first)], standalone_mode=False)
    augment.app([str(source), str(second)], standalone_mode=False)
    assert [name for name, _ in read_auto(first)] == names
    assert first.read_bytes() == second.read_bytes() != source.read_bytes()


def test_a_variant_does_not_depend_on_other_sentences(tree, tmp_path):
    names = [f"s.{n}" for n in range(8)]
    source, output = tmp_path / "in", tmp_path / "out"
    source.write_text("".join(format_auto(tree, name) for name in names), encoding="utf-8")
    augment.app([str(source), str(output), "--seed", "3"], standalone_mode=False)
    for name, variant in read_auto(output):
        assert text(variant) == text(augment.vary(tree, Random(f"3:{name}")))
