"""What Boxer needs of the Prolog. fits.pl checks the rules without any of the writer's code."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest
import spacy
from samples import RELATIVE, SENTENCES, parse

from spacy_ccg import export
from spacy_ccg.formats.prolog import HEADER

SHIFTED = (
    r"She|PRP|NP gave|VBD|((S[dcl]\NP)/PP)/NP yesterday|NN|(S\NP)\(S\NP) books|NNS|N "
    r"to|TO|PP/NP Bo|NNP|N"
)
PASSIVE = (
    r"It|PRP|NP was|VBD|(S[dcl]\NP)/(S[pss]\NP) built|VBN|S[pss]\NP "
    r"by|IN|((S\NP)\(S\NP))/NP Ada|NNP|N ;|:|;"
)
TEXT = """Ada gave Bo a book and Cy a pen. Quite often, she sings loudly and badly; we do not mind.
The raft that Ada said she would build sank. "Why did it sink so very quickly?" he asked.
To win, they bought and then quickly sold the shares, leaving nothing. Slowly and with care."""

needs_prolog = pytest.mark.skipif(not shutil.which("swipl"), reason="SWI-Prolog is not installed")


def check(tmp_path, text):
    (tmp_path / "in.pl").write_text(text, encoding="ascii")
    files = Path(__file__).with_name("fits.pl"), tmp_path / "in.pl"
    command = ["swipl", "-q", "-g", "report", "-t", "halt", *files]
    run = subprocess.run(command, capture_output=True, text=True, stdin=subprocess.DEVNULL)
    assert (run.returncode, run.stderr) == (0, "")
    return run.stdout.splitlines()


@needs_prolog
def test_every_rule_fits_its_children(tmp_path):
    docs = [*map(parse, [*SENTENCES, SHIFTED, PASSIVE]), spacy.load("spacy_ccg")(TEXT)]
    text = export(docs, "prolog")
    assert check(tmp_path, text) == [f"{text.count('ccg(')} checked"]


@needs_prolog
@pytest.mark.parametrize(
    "sentence, old, new, fault",
    [
        (PASSIVE, r"((s:pss\np)\(s:pss\np))/np", r"((s:b\np)\(s:b\np))/np", "misfit"),
        (PASSIVE, r"((s:pss\np)\(s:pss\np))/np", r"((s:X\np)\(s:X\np))/np", "open_feature"),
        (PASSIVE, "s:pss", "s", "bare_s"),
        (SHIFTED, ", 2,", ", 3,", "misfit"),
        (SHIFTED, ", 2,", ",", "misfit"),
    ],
)
def test_the_check_finds_faults(tmp_path, sentence, old, new, fault):
    best = export(parse(sentence), "prolog").removeprefix(HEADER).split("\n\n")[0]
    assert f"1: {fault}" in check(tmp_path, HEADER + best.replace(old, new) + "\n")


@pytest.mark.parametrize(
    "sentence, expected",
    [
        (PASSIVE, r"t(((s:pss\np)\(s:pss\np))/np, 'by'"),
        (PASSIVE, "t(semi, ';'"),
        (RELATIVE, r"tr(s:dcl/(s:dcl\np),"),
        (SHIFTED, r"gbxc(((s:dcl\np)/pp)/np, 2,"),
        (r"slowly|RB|(S\NP)\(S\NP)", r"t((s:X1\np)\(s:X1\np), 'slowly'"),
        (r"so|RB|NP/S", "t(np/s:_, 'so'"),
    ],
)
def test_spellings(sentence, expected):
    text = export(parse(sentence), "prolog")
    assert expected in text and not re.search(r"\bs\b(?!:)", text)
