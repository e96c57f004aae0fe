"""Each construction's meaning, by what it lets one infer from the bundled pipeline's parse."""

from pathlib import Path

import pytest

import spacy_ccg

pytest.importorskip("z3")

LINES = Path(__file__).with_name("inferences.txt").read_text(encoding="utf-8").splitlines()


@pytest.mark.parametrize("line", [line for line in LINES if line and not line.startswith("#")])
def test_inference(bundled, line):
    answer, problem = line.split(maxsplit=1)
    premises, hypothesis = problem.split(" => ")
    assert spacy_ccg.entails(premises, hypothesis, nlp=bundled) == answer
