"""Which paths `benchmark` times, and what it compares them with."""

import spacy

from spacy_ccg.batch.benchmarking import WITH_ATTRIBUTES, _medians
from spacy_ccg.batch.timing import Trial, time_pipeline
from spacy_ccg.cli.speed_tables import format_speeds

TEXTS = ["The old ferry sank."] * 10


def result_of(model, *, is_baseline):
    trial = Trial(str(model), overrides={}, texts=TEXTS, is_baseline=is_baseline)
    return {"name": "pipeline", **_medians([time_pipeline(trial)])}


def test_tags_lemmas_and_tree_are_compared_with_the_same_of_the_baseline(tmp_path):
    nlp = spacy.blank("en")
    nlp.add_pipe("parser").add_label("dep")
    nlp.add_pipe("attribute_ruler")
    nlp.add_pipe("ner").add_label("ORG")
    nlp.initialize()
    nlp.to_disk(tmp_path)
    model, baseline = (
        result_of("spacy_ccg", is_baseline=False),
        result_of(tmp_path, is_baseline=True),
    )
    ours, theirs = model["words_per_second"], baseline["words_per_second"]
    assert list(theirs) == ["tokenizer", "parser", "total", "attribute_ruler", WITH_ATTRIBUTES]
    assert {"total with ccg_facts", "ccg_tree", WITH_ATTRIBUTES} < ours.keys()

    ours |= {"total with ccg_facts": 300, WITH_ATTRIBUTES: 350}
    theirs |= {"total": 100, WITH_ATTRIBUTES: 50}
    lines = format_speeds({"runs": 1, "model": model, "baseline": baseline}).splitlines()
    for row, ratio in ("total with ccg_facts", 3), (WITH_ATTRIBUTES, 7):
        line = next(line for line in lines if row in line)
        assert float(line.split()[-1]) == ratio
