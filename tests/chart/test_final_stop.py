"""Where the chart absorbs a final stop."""

import math
from dataclasses import replace
from functools import partial

import pytest
from brute_force import derivations, tagged
from random_grammar import RULES, UNPRUNED

from spacy_ccg.chart import correct, decoders
from spacy_ccg.chart.model import ParsingModel
from spacy_ccg.chart.parser import ChartParser
from spacy_ccg.grammar.dependencies import dependencies
from spacy_ccg.grammar.ruleset import RuleSet
from training.estimation.forests import local_trees

OWLS = r"Owls|N eat|(S[dcl]\NP)/NP mice|N .|."


def ends_in_a_stop(tree):
    return tree.leaves()[-1].category.text == "."


def absorbs_the_stop(tree):
    return tree.rule == "rp" and tree.children[1].word == "."


def analyse(text, constituents=()):
    sentence = tagged(text)
    parse = ChartParser(ParsingModel(RULES)).parses(sentence, constituents)[0]
    return parse.analysis(sentence.words, sentence.pos)


@pytest.mark.parametrize("constraints", ["none", "eisner", "seen"])
@pytest.mark.parametrize(
    "text",
    [
        OWLS,
        "small|N/N owls|N .|.",  # A unary rule could come after the stop.
        r"Owls|N eat|(S[dcl]\NP)/NP mice|N|N/N .|N|.",
        r"Owls|N hoot|S[dcl]\NP )|RRB !|. .|.",
        r"Owls|N and|conj bats|N fly|S[dcl]\NP far|(S\NP)\(S\NP) .|.",
    ],
)
def test_the_chart_holds_exactly_the_derivations_with_the_stop_at_the_root(text, constraints):
    sentence, normal_form, rules = tagged(text), constraints != "none", RULES
    if constraints == "seen":
        rules = replace(RULES, seen=RuleSet.from_trees(derivations(sentence, RULES)).seen)
    every = derivations(sentence, rules, normal_form=normal_form, seen_only=constraints == "seen")
    wanted = [tree for tree in every if absorbs_the_stop(tree) or not ends_in_a_stop(tree)]
    assert 0 < len(wanted) < len(every)
    for stop_at_root, trees in (True, wanted), (False, every):
        model = ParsingModel(rules, normal_form=normal_form, stop_at_root=stop_at_root)
        forest = ChartParser(model, UNPRUNED).forest(sentence)
        forest.weigh(uniform=True)
        assert math.exp(forest.log_z) == pytest.approx(len(trees))
        assert all(correct.with_derivation(forest, local_trees(tree)) for tree in trees)


@pytest.mark.parametrize("stop_at_root", [True, False])
@pytest.mark.parametrize("quote", ["", ' "|RRB'])
def test_a_final_stop_is_absorbed_at_the_root(stop_at_root, quote):
    sentence = tagged(OWLS + quote)
    for seed in range(10):
        parser = ChartParser(ParsingModel(RULES, stop_at_root=stop_at_root))
        parser.decode = partial(decoders.random, seed=seed)
        result = parser.parse(sentence).analysis(sentence.words, sentence.pos)
        tree = result.tree.children[0] if quote else result.tree
        assert absorbs_the_stop(tree)
        assert tree in derivations(tagged(OWLS), RULES, normal_form=False)
        assert [dep[:5] for dep in result.deps] == [dep[:5] for dep in dependencies(tree)]


@pytest.mark.parametrize("start, end", [(2, 4), (1, 4), (0, 4), (0, 3), (1, 3)])
def test_a_required_constituent_keeps_its_stop(start, end):
    result = analyse(OWLS, [(start, end)])
    spans = [[leaf.word for leaf in node.leaves()] for node in result.tree.nodes()]
    assert result.complete and list(result.words[start:end]) in spans
    assert absorbs_the_stop(result.tree) == (start == 0 or end < 4)


def test_the_last_fragment_absorbs_the_stop():
    result = analyse(r"it|NP rains|S[dcl]\NP " + OWLS)
    _, last = result.tree.children
    assert not result.complete and last.category.text == "S[dcl]" and absorbs_the_stop(last)


@pytest.mark.parametrize("text", [".|.", "!|. .|.", "of|PP/NP .|."])
def test_a_stop_without_a_root_is_one_fragment(text):
    result = analyse(text)
    assert len(result.tree.leaves()) == len(result.words) and len(result.tree.children) <= 1
