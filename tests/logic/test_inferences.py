"""Each construction's meaning, by what it lets one infer from the bundled pipeline's parse."""

from pathlib import Path

import pytest

import spacy_ccg

pytest.importorskip("z3")

LINES = Path(__file__).with_name("inferences.txt").read_text(encoding="utf-8").splitlines()
MISPARSED = {
    "Bo denied the claim that Ana sang. => Ana sang.": "The claim is taken for what Ana sang.",
}


def cases():
    for line in LINES:
        if line and not line.startswith("#"):
            reason = MISPARSED.get(line.split(maxsplit=1)[1])
            marks = [pytest.mark.xfail(reason=reason, strict=True)] if reason else []
            yield pytest.param(line, marks=marks)


@pytest.mark.parametrize("line", list(cases()))
def test_inference(bundled, line):
    answer, problem = line.split(maxsplit=1)
    premises, hypothesis = problem.split(" => ")
    assert spacy_ccg.entails(premises, hypothesis, nlp=bundled) == answer
