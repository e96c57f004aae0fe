"""The chart against brute-force enumeration."""

import math
from collections import Counter
from dataclasses import replace

import pytest
from brute_force import derivations, tagged
from random_grammar import RULES, UNPRUNED, cases, tag_probability

from spacy_ccg.chart import correct, decoders
from spacy_ccg.chart.model import ParsingModel
from spacy_ccg.chart.parser import ChartParser
from spacy_ccg.chart.settings import Settings
from spacy_ccg.grammar.dependencies import dependencies
from spacy_ccg.grammar.ruleset import RuleSet
from spacy_ccg.grammar.sentence import TaggedSentence
from training.estimation.forests import local_trees


def seen_rules():
    trees = [tree for _, found in cases(0, 8, RULES) for tree in found[:3]]
    return replace(RULES, seen=RuleSet.from_trees(trees).seen)


@pytest.mark.parametrize("constraints", ["none", "eisner", "seen"])
def test_the_unpruned_chart_holds_exactly_the_enumerated_derivations(constraints):
    rules = seen_rules() if constraints == "seen" else RULES
    normal_form = constraints != "none"
    parser = ChartParser(ParsingModel(rules, normal_form=normal_form), UNPRUNED)
    for sentence, trees in cases(1, 12, rules, normal_form=normal_form, seen_only=normal_form):
        forest = parser.forest(sentence)
        forest.weigh(uniform=True)
        assert math.exp(forest.log_z) == pytest.approx(len(trees))
        for tree in trees:
            single = correct.with_derivation(forest, local_trees(tree))
            assert set(single.dependency_probabilities()) == {d.key for d in dependencies(tree)}


def test_viterbi_and_marginals_match_enumeration():
    parser = ChartParser(ParsingModel(RULES), UNPRUNED)
    for sentence, trees in cases(2, 25, RULES):
        weights = {tree: tag_probability(tree, sentence) for tree in trees}
        total = sum(weights.values())
        marginals = Counter()
        for tree, weight in weights.items():
            marginals.update({dep.key: weight / total for dep in dependencies(tree)})
        assert parser.forest(sentence).dependency_probabilities() == pytest.approx(
            dict(marginals), abs=1e-5
        )
        best = parser.parse(sentence).analysis(sentence.words, sentence.pos)
        assert weights[best.tree] == pytest.approx(max(weights.values()))
        assert math.exp(best.score) == pytest.approx(weights[best.tree] / total, abs=1e-5)
        assert [dep[:5] for dep in best.deps] == [dep[:5] for dep in dependencies(best.tree)]
        for dep in best.deps:
            assert dep.probability == pytest.approx(marginals[dep.key], abs=1e-5)


@pytest.mark.parametrize("margin", [0, 0.7, 2])
def test_pruning_keeps_every_derivation_within_the_margin(margin):
    parser = ChartParser(ParsingModel(RULES), replace(UNPRUNED, margin=margin))
    for sentence, trees in cases(3, 8, RULES):
        forest = parser.forest(sentence)
        best = max(tag_probability(tree, sentence) for tree in trees)
        for tree in trees:
            if math.log(best / tag_probability(tree, sentence)) <= margin:
                assert correct.with_derivation(forest, local_trees(tree))


def parse(text, rules=RULES, **settings):
    sentence = tagged(text)
    result = ChartParser(ParsingModel(rules), Settings(**settings)).parse(sentence)
    return result.analysis(sentence.words, sentence.pos)


def test_more_categories_are_asked_for_only_when_needed():
    text = r"Owls|N hoot|PP|conj|S[dcl]\NP"
    assert not parse(text, betas=[0.4]).complete
    assert parse(text, betas=[0.4, 0.2]).categories == ["N", r"S[dcl]\NP"]


def test_unseen_rules_are_the_last_resort():
    rules = replace(RULES, seen=RuleSet.from_trees(derivations(tagged("a|NP/N b|N"), RULES)).seen)
    assert parse(r"it|NP rains|S[dcl]\NP", rules).complete


def test_fragments_cover_the_sentence_and_keep_their_dependencies():
    result = parse(r"it|NP rains|S[dcl]\NP of|PP/NP we|NP/N swim|N/N fast|S[dcl]\NP")
    assert not result.complete
    assert result.tree.rule == "fragments"
    assert [leaf.word for leaf in result.tree.leaves()] == list(result.words)
    assert result.tree.children[0].category.text == "S[dcl]"
    assert (1, r"S[dcl]\NP", 1, 0) in [dep.key for dep in result.deps]


@pytest.mark.parametrize("settings", [{"max_edges": 40}, {"max_length": 7}])
def test_a_limit_gives_fragments_and_loses_no_word(settings):
    result = parse(" and|conj ".join(["owls|N"] * 20) + r" hoot|S[dcl]\NP", **settings)
    assert not result.complete
    assert len(result.tree.leaves()) == 40
    assert [dep[:5] for dep in result.deps] == [dep[:5] for dep in dependencies(result.tree)]


def test_quotation_marks_change_nothing_else():
    plain = parse(r"Owls|N eat|(S[dcl]\NP)/NP small|N/N mice|N")
    quoted = parse(r'"|LRB Owls|N eat|(S[dcl]\NP)/NP ‘|LRB small|N/N ’|RRB mice|N "|RRB')
    assert [leaf.word for leaf in quoted.tree.leaves()] == list(quoted.words)
    assert RULES.check(quoted.tree) is None

    def named(result):
        return [(result.words[d.head], d.slot, result.words[d.argument]) for d in result.deps]

    assert named(quoted) == named(plain)
    assert [dep[:5] for dep in quoted.deps] == [dep[:5] for dep in dependencies(quoted.tree)]


def test_results_do_not_depend_on_what_was_parsed_before():
    sentences = [sentence for sentence, _ in cases(4, 15, RULES)]
    forward, backward = ChartParser(ParsingModel(RULES)), ChartParser(ParsingModel(RULES))
    assert [forward.parse(s) for s in sentences] == [backward.parse(s) for s in sentences[::-1]][
        ::-1
    ]


def test_an_empty_chart_is_refused():
    parser = ChartParser(ParsingModel(RULES))
    with pytest.raises(ValueError, match="neither a root nor fragments"):
        parser.strict.packed.build(margin=0, beam=0, width=0, limit=10)
    with pytest.raises(ValueError, match="empty"):
        decoders.viterbi(type(parser.forest(tagged("it|NP")))())


def test_a_precompiled_grammar_needs_no_compiling_and_gives_the_same_parses():
    sentences = [sentence for sentence, _ in cases(5, 10, RULES)]
    fresh = ChartParser(ParsingModel(RULES))
    expected = [fresh.parse(sentence) for sentence in sentences]
    snapshot = fresh.strict.compiler.snapshot()
    saved = ParsingModel(RULES, precompiled=snapshot).to_bytes()
    restored = ChartParser(ParsingModel.from_bytes(saved))
    assert [restored.parse(sentence) for sentence in sentences] == expected
    assert restored.strict.compiler.snapshot() == snapshot
    for sentence, _ in cases(6, 10, RULES):
        assert restored.parse(sentence) == fresh.parse(sentence)


def test_doubt_lowers_a_probability_only_where_the_supertagger_is_unsure():
    rows = [[("NP", 1.0)], [(r"(S[dcl]\NP)/NP", 1.0)], [("NP", 0.6), ("PP", 0.4)]]
    sentence = TaggedSentence.from_supertags(["we", "saw", "that"], [""] * 3, rows)
    deps = ChartParser(ParsingModel(RULES), Settings(doubt=1)).parse(sentence).dependencies()
    assert [dep.probability for dep in deps] == pytest.approx([1, math.exp(-math.sqrt(0.4) / 2)])


@pytest.mark.parametrize("setting, used", [(None, 2), (0, 0), (1, 1)])
def test_doubt_is_the_models_own_unless_it_is_set(setting, used):
    model = ParsingModel.from_bytes(ParsingModel(RULES, doubt=2).to_bytes())
    rows = [[("NP", 0.75), ("PP", 0.25)], [(r"S[dcl]\NP", 1.0)]]
    sentence = TaggedSentence.from_supertags(["that", "hurts"], [""] * 2, rows)
    (dep,) = ChartParser(model, Settings(doubt=setting)).parse(sentence).dependencies()
    assert dep.probability == pytest.approx(math.exp(-used / 4))


def test_the_model_holds_the_power_of_its_doubt():
    model = ParsingModel.from_bytes(ParsingModel(RULES, doubt=1, doubt_power=2).to_bytes())
    rows = [[("NP", 0.75), ("PP", 0.25)], [(r"S[dcl]\NP", 1.0)]]
    sentence = TaggedSentence.from_supertags(["that", "hurts"], [""] * 2, rows)
    (dep,) = ChartParser(model).parse(sentence).dependencies()
    assert dep.probability == pytest.approx(math.exp(-(0.25**2) / 2))
    with pytest.raises(ValueError, match="its doubt_power is 0"):
        ParsingModel.from_bytes(model.seal({**model.description(), "doubt_power": 0}))


def test_a_model_file_may_lack_its_newer_fields():
    model = ParsingModel(RULES, doubt=2)
    description = model.description()
    assert ParsingModel.from_bytes(model.seal(description)).stop_at_root
    with pytest.raises(ValueError, match="its doubt is -1"):
        ParsingModel.from_bytes(model.seal({**description, "doubt": -1}))
    del description["doubt"], description["doubt_power"], description["stop_at_root"]
    old = ParsingModel.from_bytes(model.seal(description))
    assert (old.doubt, old.doubt_power, old.stop_at_root) == (0.5, 0.5, False)


def test_apposition_without_a_comma_is_a_last_resort():
    text = r"the|NP[nb]/N volcano|N Etna|N smokes|S[dcl]\NP"
    assert not parse(text).complete
    result = parse(text, seen_rules())
    assert result.complete and (3, r"S[dcl]\NP", 1, 1) in [dep.key for dep in result.deps]


def test_fragments_are_not_held_together_by_type_raising():
    result = parse("her|NP it|NP")  # One argument cluster could span both.
    assert [child.category.text for child in result.tree.children] == ["NP", "NP"]
