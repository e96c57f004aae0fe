"""Correct forests and decoders against brute-force enumeration."""

import math
import random
from collections import Counter, defaultdict
from dataclasses import replace

import pytest
from brute_force import tagged
from random_grammar import RULES, UNPRUNED, cases, tag_probability

from spacy_ccg.chart import correct, decoders
from spacy_ccg.chart.model import ParsingModel
from spacy_ccg.chart.parse import Parse
from spacy_ccg.chart.parser import ChartParser
from spacy_ccg.chart.settings import Settings
from spacy_ccg.grammar.dependencies import dependencies


def structure(tree):
    return frozenset(dep.key for dep in dependencies(tree))


class Case:
    def __init__(self, sentence, trees, normal_form):
        self.sentence = sentence
        self.parser = ChartParser(ParsingModel(RULES, normal_form=normal_form), UNPRUNED)
        self.forest = self.parser.forest(sentence)
        self.weights = {tree: tag_probability(tree, sentence) for tree in trees}
        self.structures = defaultdict(list)
        for tree, weight in self.weights.items():
            self.structures[structure(tree)].append(weight)

    def tree(self, path):
        positions = range(len(self.sentence.words))
        reading = decoders.read(self.forest, path, positions)
        parse = Parse(
            categories=" ".join(reading.categories),
            steps=" ".join(reading.steps),
            deps=b"",
            vias="",
            aside=(),
            score=0,
            complete=True,
        )
        return parse.tree(self.sentence.words, self.sentence.pos)


@pytest.fixture(scope="module", params=[True, False], ids=["normal form", "all derivations"])
def found(request):
    pairs = cases(6, 14, RULES, normal_form=request.param)
    return [Case(sentence, trees, request.param) for sentence, trees in pairs]


def mass(forest):
    if forest is None:
        return 0
    forest.weigh()
    return math.exp(forest.log_z)


def test_correct_forests(found):
    for case in found:
        for gold, weights in case.structures.items():
            kept = correct.with_dependencies(case.forest, gold)
            assert mass(kept) == pytest.approx(sum(weights), rel=1e-4)
            fewer = frozenset(sorted(gold)[1:])
            expected = sum(case.structures.get(fewer, []))
            assert mass(correct.with_dependencies(case.forest, fewer)) == pytest.approx(
                expected, rel=1e-4
            )


def test_consistent_forests(found):
    rng = random.Random(0)
    for case in found:
        deps = sorted(frozenset().union(*case.structures))
        for size in 0, 1, 1, 2, 2, 3:
            gold = set(rng.sample(deps, min(size, len(deps))))
            expected = sum(sum(w) for deps, w in case.structures.items() if gold <= deps)
            kept = correct.with_dependencies(case.forest, gold, partial=True)
            assert mass(kept) == pytest.approx(expected, rel=1e-4)


def test_the_nearest_derivations_are_those_with_the_fewest_mistakes(found):
    rng = random.Random(1)
    for case in found:
        trees = list(case.weights)
        categories = [leaf.category.text for leaf in rng.choice(trees).leaves()]
        gold = structure(rng.choice(trees))
        by_mistakes = Counter()
        for tree, weight in case.weights.items():
            pairs = zip(tree.leaves(), categories, strict=True)
            wrong = sum(leaf.category.text != category for leaf, category in pairs)
            by_mistakes[wrong + len(gold ^ structure(tree))] += weight
        kept = correct.nearest(case.forest, categories, gold)
        assert mass(kept) == pytest.approx(by_mistakes[min(by_mistakes)], rel=1e-4)


def test_forests_of_a_category_sequence(found):
    for case in found:
        by_sequence = Counter()
        for tree, weight in case.weights.items():
            by_sequence[tuple(leaf.category.text for leaf in tree.leaves())] += weight
        for sequence, weight in by_sequence.items():
            kept = correct.with_categories(case.forest, sequence)
            assert mass(kept) == pytest.approx(weight, rel=1e-4)


def test_maximum_expected_recall(found):
    for case in found:
        total = sum(case.weights.values())
        recalls = {}
        for deps in case.structures:
            slots = defaultdict(list)
            for dep in deps:
                head, category, slot, _ = dep
                share = sum(sum(w) for other, w in case.structures.items() if dep in other) / total
                slots[head, category, slot].append(share)
            recalls[deps] = sum(sum(shares) / len(shares) for shares in slots.values())
        chosen = structure(case.tree(decoders.max_recall(case.forest)))
        assert recalls[chosen] == pytest.approx(max(recalls.values()), rel=1e-4)


@pytest.mark.parametrize(("summed", "n"), [(True, 1000), (False, 1), (False, 3), (False, 1000)])
def test_best_structures(found, summed, n):
    for case in found:
        scores = {deps: (sum if summed else max)(w) for deps, w in case.structures.items()}
        trees = [case.tree(path) for path in decoders.best_structures(case.forest, n, summed)]
        assert len(set(map(structure, trees))) == len(trees)
        expected = sorted(scores.values(), reverse=True)[:n]
        assert [scores[structure(tree)] for tree in trees] == pytest.approx(expected, rel=1e-4)
        for tree in trees:
            assert case.weights[tree] == pytest.approx(max(case.structures[structure(tree)]))


def test_oracle(found):
    for case in found:
        for gold in case.structures:
            assert structure(case.tree(decoders.oracle(case.forest, gold))) == gold


def test_random_walks_reach_every_derivation_and_no_other(found):
    small = [case for case in found if len(case.weights) <= 12]
    assert small
    for case in small:
        walks = {case.tree(decoders.random(case.forest, seed)) for seed in range(400)}
        assert walks == set(case.weights)


@pytest.mark.parametrize("decoder", ["viterbi", "max_recall", "best_structure", "random"])
def test_every_decoder_gives_marginal_probabilities(found, decoder):
    case = found[0]
    parser = ChartParser(case.parser.model, replace(UNPRUNED, decoder=decoder))
    marginals = case.forest.dependency_probabilities()
    for dep in parser.parse(case.sentence).dependencies():
        assert dep.probability == pytest.approx(marginals[dep.key], abs=1e-6)


def test_wide_to_narrow_starts_from_the_most_categories():
    sentence = tagged(r"fish|N swim|S[dcl]\NP|NP\NP")
    sizes = {
        strategy: len(
            ChartParser(ParsingModel(RULES), Settings([0.9, 0.1], strategy=strategy)).forest(
                sentence
            )
        )
        for strategy in ("narrow_to_wide", "wide_to_narrow")
    }
    assert sizes["wide_to_narrow"] > sizes["narrow_to_wide"]
