"""The supertagger's scores for spans and links, against enumeration."""

import math
import random
from collections import Counter
from dataclasses import replace
from itertools import combinations, permutations

import pytest
from brute_force import derivations, tagged
from random_grammar import RULES, UNPRUNED, cases, tag_probability

from spacy_ccg.chart.model import ParsingModel, dense_weights
from spacy_ccg.chart.parser import ChartParser
from spacy_ccg.chart.settings import Settings
from spacy_ccg.grammar import pairs
from spacy_ccg.grammar.dependencies import dependencies
from spacy_ccg.grammar.sentence import TaggedSentence

AMBIGUOUS = r"owls|N eat|(S[dcl]\NP)/NP mice|N in|(NP\NP)/NP|((S\NP)\(S\NP))/NP barns|N"


def test_marginals_match_enumeration():
    rng = random.Random(0)
    model = ParsingModel(RULES, dense=dense_weights(1, 0.3, 0.2))
    parser = ChartParser(model, UNPRUNED)
    for sentence, trees in cases(4, 15, RULES):
        words = range(len(sentence.words))
        spans, links = (
            {pair: rng.randint(-20, 20) / 4 for pair in choose(words, 2) if rng.random() < 0.8}
            for choose in (combinations, permutations)
        )
        marginals, total = Counter(), 0
        for tree in trees:
            deps = dependencies(tree)
            score = 0.3 * sum(spans.get(span, pairs.FLOOR) for span in pairs.constituents(tree))
            score += 0.2 * sum(links.get((dep.head, dep.argument), pairs.FLOOR) for dep in deps)
            weight = tag_probability(tree, sentence) * math.exp(score)
            marginals.update({dep.key: weight for dep in deps})
            total += weight
        rows = [pairs.pack((*pair, odds) for pair, odds in own.items()) for own in (spans, links)]
        forest = parser.forest(sentence._replace(spans=rows[0], links=rows[1]))
        expected = {dep: weight / total for dep, weight in marginals.items()}
        assert forest.dependency_probabilities() == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize("quoted", [False, True])
def test_a_derivations_own_pairs_select_it(quoted):
    plain = tagged(AMBIGUOUS)
    sentence = tagged(AMBIGUOUS.replace("mice|N", '"|LRB mice|N "|RRB')) if quoted else plain
    place = [i for i, word in enumerate(sentence.words) if word != '"']
    parser = ChartParser(ParsingModel(RULES), Settings())
    trees = derivations(plain, RULES)
    assert len(trees) > 1
    for tree in trees:
        spans, links = (
            pairs.pack((place[a], place[b], odds) for a, b, odds in pairs.unpack(rows))
            for rows in pairs.of_derivation(tree)
        )
        parse = parser.parse(sentence._replace(spans=spans, links=links))
        found = parse.tree(sentence.words, sentence.pos)
        assert pairs.of_derivation(found) == (spans, links)


def test_spans_that_allow_no_derivation_are_overruled():
    sentence = tagged(AMBIGUOUS)._replace(spans=pairs.pack([(2, 3, 9)]))
    parser = ChartParser(ParsingModel(RULES), replace(Settings(), span_pruning=9))
    assert parser.parse(sentence).complete


def test_a_pair_outside_the_sentence_is_refused():
    with pytest.raises(ValueError, match=r"the pair \(2, 5\) is not in the sentence"):
        ChartParser(ParsingModel(RULES)).parse(
            tagged(AMBIGUOUS)._replace(spans=pairs.pack([(2, 5, 1)]))
        )


@pytest.mark.parametrize(
    ("strategy", "root"), [("narrow_to_wide", "NP"), ("wide_to_narrow", "S[dcl]")]
)
def test_the_strategy_holds_under_span_scores(strategy, root):
    rows = [[("NP", 1.0)], [(r"NP\NP", 0.9), (r"S[dcl]\NP", 0.1)]]
    sentence = TaggedSentence.from_supertags(["fish", "swim"], ["", ""], rows)
    # This model likes the less probable category better, if it gets to see it.
    model = ParsingModel(RULES, dense=dense_weights(-1, 0, 0))
    parser = ChartParser(model, Settings([0.5, 0.01], margin=9, strategy=strategy))
    parse = parser.parse(sentence._replace(spans=pairs.pack([(0, 1, 9)])))
    assert parse.tree(sentence.words, sentence.pos).category.text == root
