import json

import pytest

from training.measure.happened import count_cases, read_sentences, scores


def line(text, labels):
    targets = [{"span1": [i, i + 1], "label": label} for i, label in labels.items()]
    return json.dumps({"text": text, "targets": targets}) + "\n"


def test_scores_clear_cases_only(bundled, tmp_path):
    path = tmp_path / "judged.jsonl"
    path.write_text(
        line("Ana failed to sell the boat .", {1: 3, 3: -3, 5: 2})
        + line("Bo hopes to buy the boat .", {1: 0.5, 3: 2})
    )
    assert scores(count_cases(bundled, list(read_sentences(path)))) == {
        "Precision": 100,
        "Recall": 50,
        "Non-events claimed": 0,
        "With a predicate": 75,
    }


def test_bad_line_is_named(tmp_path):
    path = tmp_path / "judged.jsonl"
    path.write_text(line("Ana left .", {1: 3}) + '{"text": "Bo left ."}\n')
    with pytest.raises(ValueError, match="line 2.*targets"):
        list(read_sentences(path))
