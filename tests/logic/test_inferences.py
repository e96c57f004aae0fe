"""Each construction's meaning, by what it lets one infer from the bundled pipeline's parse."""

from pathlib import Path

import pytest

import spacy_ccg

pytest.importorskip("z3")

LINES = Path(__file__).with_name("inferences.txt").read_text(encoding="utf-8").splitlines()
AT_MOST = "The tagger takes 'At most ten' for a phrase before the subject."
MISPARSED = {
    "At most ten women work at home. => At most ten women work.": AT_MOST,
    "At most ten women work. => At most ten women work at home.": AT_MOST,
    "If Ana sings, Bo dances. Ana sings. => Bo dances.": "The tagger takes 'Bo' for a command.",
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
