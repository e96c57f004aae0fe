import pytest
import spacy

from training.measure.entities import score
from training.measure.iob2 import read_iob2

GOLD = "# text\n1\tthe\tB-ORG\n2\tNavy\tI-ORG\n3\tleft\tO\n4\tLund\tB-LOC\n\n1\tIda\tB-PER\n"


def test_an_opening_the_does_not_count_and_a_wrong_kind_does(tmp_path):
    (tmp_path / "gold.iob2").write_text(GOLD)
    nlp = spacy.blank("en")
    labels = {"Navy": "ORG", "Lund": "PERSON", "left": "MISC"}
    patterns = [{"pattern": word, "label": label} for word, label in labels.items()]
    nlp.add_pipe("entity_ruler").add_patterns(patterns)
    result = score(nlp, list(read_iob2(tmp_path / "gold.iob2")))
    assert (result["precision"], result["recall"]) == pytest.approx((50, 100 / 3))
