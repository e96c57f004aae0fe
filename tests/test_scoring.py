import pytest
from gold_parses import analysis

from spacy_ccg.formats.grs import WrittenRelation
from spacy_ccg.grammar.analysis import Analysis
from spacy_ccg.grammar.category import atom
from spacy_ccg.grammar.dependencies import Dep
from spacy_ccg.grammar.derivation import fragments, leaf
from spacy_ccg.scoring import Calibration, Oracle, RelationScorer, Scorer


def parse(categories, deps, complete=True):
    tree = fragments([leaf(atom(category), "w") for category in categories])
    return Analysis.from_tree(tree)._replace(deps=deps, complete=complete)


def dep(head, category, slot, argument, via=None):
    return Dep(head, category, slot, argument, via, 1.0)


def test_scores_worked_by_hand():
    scorer = Scorer()
    gold = [dep(1, "B", 1, 0), dep(1, "B", 2, 2, via="R"), dep(3, "D", 1, 2, via="R")]
    # Right; right by another route; the right words under the wrong label; wrong.
    guess = [gold[0], dep(1, "B", 2, 2), dep(3, "X", 1, 2, via="R"), dep(0, "A", 1, 3)]
    scorer.add(parse("ABCX", guess), "ABCD", gold)
    scorer.add(parse("AB", gold[:1]), "AB", gold[:1])
    scorer.add(parse("XB", [], complete=False), "DB", gold[:1])  # Still counts against recall.
    scores = scorer.summary()
    assert scores["labelled"] == dict(precision=60, recall=60, f=60, gold=5, predicted=5)
    assert scores["unlabelled"]["f"] == 80
    assert scores["long_range"] == dict(precision=0, recall=50, f=0, gold=2, predicted=1)
    assert scores["category_accuracy"] == 75
    assert scores["coverage"] == pytest.approx(200 / 3)
    assert scores["sentence_accuracy"] == pytest.approx(100 / 3)
    assert scorer.confusions() == [{"gold": "D", "predicted": "X", "count": 2}]
    assert scorer.relations()[0] == pytest.approx(
        dict(category="B", slot=1, precision=100, recall=200 / 3, f=80, gold=3, predicted=2)
    )


def test_categories_alone_give_no_dependency_scores():
    scorer = Scorer()
    scorer.add(parse("AB", [dep(1, "B", 1, 0)]), "AC")
    assert scorer.summary() == dict(sentences=1, words=2, coverage=100, category_accuracy=50)
    with pytest.raises(ValueError, match="3 gold categories for 2 words"):
        scorer.add(parse("AB", []), "ABC")


def test_calibration_worked_by_hand():
    deps = [Dep(0, "A", 1, i, None, p) for i, p in enumerate([1.0, 0.92, 0.96, 0.4])]
    calibration = Calibration()
    calibration.add(deps, [deps[0], deps[1], deps[3], dep(1, "B", 1, 0), dep(2, "B", 1, 0)])
    summary = calibration.summary()
    assert summary["expected_error"] == pytest.approx(3 / 4 * (0.96 - 2 / 3) + 1 / 4 * 0.6)
    at = {row["threshold"]: (row["precision"], row["recall"]) for row in summary["thresholds"]}
    assert (at[0], at[0.95], at[0.99]) == ((75, 60), (50, 20), (100, 20))


def test_the_oracle_takes_the_best_of_each_number_of_parses():
    gold = [dep(0, "A", 1, 1), dep(0, "A", 2, 2)]
    half = [gold[0], dep(0, "A", 2, 1)]
    oracle = Oracle(20)
    oracle.add([parse("ABC", deps) for deps in ([], half, [], [], [], gold)], gold)
    assert [(row["nbest"], row["f"]) for row in oracle.summary()] == [(1, 0), (5, 50), (20, 100)]


def test_relations_count_at_every_level_above_them():
    predicted = analysis("Old|A owls hunt|IV")  # An ncmod and an ncsubj.
    gold = [WrittenRelation("xmod", 1, 0), WrittenRelation("ncsubj", 2, 1)]
    scorer = RelationScorer()
    scorer.add(predicted, gold, indexed=True)
    scores = scorer.summary()
    right = {level for level, row in scores["levels"].items() if row["f"] == 100}
    assert right == {"dependent", "arg_mod", "mod", "arg", "subj_or_dobj", "subj", "ncsubj"}
    assert scores["levels"].keys() - right == {"ncmod", "xmod"}
    assert scores["micro"] == dict(precision=90, recall=90, f=90, gold=10, predicted=10)
    assert scores["macro"]["f"] == pytest.approx(700 / 9)


@pytest.mark.parametrize(
    "gold, right",
    [
        ([WrittenRelation("xcomp", 1, 3)], 1),
        ([WrittenRelation("xcomp", 1, 3, subtype="To")], 1),
        ([WrittenRelation("xcomp", 1, 3, subtype="that")], 0),
        ([WrittenRelation("xcomp", 1, 3), WrittenRelation("xcomp", 1, 3, subtype="to")], 1),
        ([WrittenRelation("ncsubj", 1, 0, initial="obj")], 0),
    ],
)
def test_an_empty_subtype_matches_any_and_a_conflict_earns_nothing(gold, right):
    scorer = RelationScorer()
    scorer.add(analysis(r"Ana hopes|(S[dcl]\NP)/(S[to]\NP) to|TO win|S[b]\NP"), gold, indexed=True)
    rows = [row for row in scorer.summary()["levels"].values() if row["gold"]]
    assert {row["recall"] for row in rows} == {100 * right / len(gold)}


def test_quotation_categories_count_as_ours():
    scorer = Scorer()
    scorer.add(parse(["LRB", "N", "RRB", "LRB"], []), ["LQU", "N", "RQU", "RQU"])
    assert scorer.confusions() == [{"gold": "RQU", "predicted": "LRB", "count": 1}]
