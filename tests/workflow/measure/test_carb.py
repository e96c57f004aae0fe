"""The measure of facts, against sums done by hand."""

import pytest

from spacy_ccg.formats.source import FormatError
from training.measure.carb import Extraction, measure, read_gold


def test_the_best_threshold_leaves_out_a_wrong_fact():
    gold = [Extraction("sold", ["Ana", "the boat"]), Extraction("is", ["Ana", "mayor"])]
    found = [Extraction("sold", ["Ana", "the boat"], 0.9), Extraction("sank", ["it"], 0.2)]
    assert measure([(gold, found)]) == pytest.approx((1, 0.5, 2 / 3, 0.5))


def test_tuples_match_by_their_words():
    gold = [Extraction("lives in", ["Ana", "Lima"])]
    scores = measure([(gold, [Extraction("lives", ["Ana", "in Lima", "now"])])])
    assert (scores.precision, scores.recall) == pytest.approx((3 / 5, 3 / 4))


def test_reading(tmp_path):
    path = tmp_path / "gold.tsv"
    path.write_text("Ana sang .\tsang\tAna\tC: Bo said\n\n")
    assert read_gold(path) == {"Ana sang .": [Extraction("sang", ["Ana"])]}
    path.write_text("Ana sang .\tsang\tAna\nBo left .\n")
    with pytest.raises(FormatError, match="a tab and a relation"):
        read_gold(path)
