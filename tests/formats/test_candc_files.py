"""C&C's own dependency files, and entities on their way in and out."""

import json
import re

import pytest
import spacy
from samples import parse
from spacy.tokens import Span
from typer.testing import CliRunner

from spacy_ccg import export
from spacy_ccg.cli import app
from spacy_ccg.formats.catalog import READERS
from spacy_ccg.formats.entities import candc_tags
from spacy_ccg.formats.marked_up import read_slot, write_marked_up
from spacy_ccg.formats.source import FormatError
from spacy_ccg.pipeline.entries import annotated_doc

DEPS = r"""# a header

hunt_2 (S[dcl]{_}\NP{Y}<1>){_} 1 Owls_1 0
<c> Owls|NNS|N hunt|VBP|S[dcl]\NP

"""
SIX_FIELDS = r"<c> Owls|owl|NNS|I-NP|O|N hunt|hunt|VBP|I-VP|O|S[dcl]\NP"
NAMES = r"Ada|NNP|N/N King|NNP|N left|VBD|(S[dcl]\NP)/NP Oslo|NNP|N"


@pytest.fixture
def read(tmp_path):
    def read(name, text):
        (tmp_path / "in").write_text(text, encoding="utf-8")
        return list(READERS[name](tmp_path / "in", None))

    return read


def run(line, stdin):
    result = CliRunner().invoke(app, line, stdin)
    assert result.exit_code == 0, result.output
    return result.output


def test_the_parsers_layout_is_written_and_converts():
    written = export(parse(r"Owls|NNS|N hunt|VBP|S[dcl]\NP"), "candc-deps")
    assert written.startswith("# ") and written.splitlines()[1:] == DEPS.splitlines()[1:]
    assert run("convert -i ccgbank-deps -f ccgbank-deps", DEPS) == "hunt_2 S[dcl]\\NP 1 Owls_1\n\n"
    assert run("convert -i candc-deps -f pos", DEPS) == "Owls|NNS hunt|VBP\n"


def test_markup():
    assert write_marked_up(r"(NP\NP)/(S[dcl]/NP)", subject_control=False) == (
        r"((NP{Y}\NP{Y}<1>){_}/(S[dcl]{Z}<2>/NP{Y*}){Z}){_}"
    )
    adverb = r"((S[X]{Y}\NP{Z}){Y}\(S[X]{Y}<1>\NP{Z}){Y}){_}"
    assert read_slot(adverb, 1) == (r"(S\NP)\(S\NP)", 2)


def test_six_fields(read):
    [entry] = read("candc-deps", "<c> a|b|a|b|NNP|I-NP|I-ORG|N ran|run|VBD|I-VP|O|S[X]\\NP\n")
    [best] = entry.parses
    assert (best.words, best.lemmas) == (["a|b", "ran"], ("a|b", "run"))
    assert (best.entities, best.categories) == (("B-ORG", "O"), ["N", r"S\NP"])


@pytest.mark.parametrize(
    "old, new, message",
    [
        ("Owls_1", "Bats_1", "line 3: word 1 is not 'Bats'"),
        ("Owls|NNS|N", "Owls|N", "line 4: expected word"),
        ("NP\n\n", "NP\n<c> Hi|UH|N\n", "line 5: expected a blank line"),
    ],
)
def test_faults_in_dependencies(read, old, new, message):
    with pytest.raises(FormatError, match=message):
        read("candc-deps", DEPS.replace(old, new))


def test_gold_files_of_other_tools_score_100():
    depbank = """;;; a comment
1
Owls hunt.
(ncsubj hunt Owls _)
; another
2
We want to leave.
(ncsubj want We _)
(ncsubj leave We _)
(xcomp _ want leave)
3
The bridge was built.
(det bridge The)
(aux built was)
(passive built)
(ncsubj built bridge _)
"""
    for gold in depbank, f"(ncsubj hunt_1 Owls_0 _)\n{SIX_FIELDS}\n":
        assert json.loads(run("evaluate --json -", gold))["grs"]["micro"]["f"] == 100
    report = json.loads(run("evaluate --json --gold-categories -", f"<c> Hi|UH|N\n\n{DEPS[12:]}"))
    assert (report["sentences"], report["labelled"]["f"]) == (2, 100)


def test_the_docs_entities_and_lemmas_are_written(read):
    doc = parse(NAMES)
    assert "entities" not in json.loads(export(doc, "json"))
    doc.ents = [Span(doc, 0, 2, "PERSON"), Span(doc, 3, 4, "GPE")]
    expected = ["I-PER", "I-PER", "O", "I-LOC"]
    assert re.findall(r"'O', '(.+?)'\)", export(doc, "prolog"))[:4] == expected
    for name, lemma in ("xml", 'lemma="leave"'), ("jigg", 'base="leave"'):
        text = export(doc, name)
        assert re.findall('entity="(.+?)"', text)[:4] == expected and lemma in text
    [entry] = read("json", export(doc, "json"))
    copy = annotated_doc(spacy.blank("en").vocab, entry)
    assert [(e.text, e.label_) for e in copy.ents] == [("Ada King", "PERSON"), ("Oslo", "GPE")]


def test_neighbouring_entities_of_one_kind_stay_apart():
    tags = ["B-GPE", "B-LOC", "I-LOC", "B-CARDINAL", "U-DATE"]
    assert candc_tags(tags) == ["I-LOC", "B-LOC", "I-LOC", "O", "I-DAT"]


@pytest.mark.parametrize("tag", ["I-PER", "PER"])
def test_pos_lines_may_have_entities(tag):
    record = json.loads(run("parse -i pos -f json", f"Ada|NNP|{tag} King|NN|{tag} left|VBD|O"))
    assert (record["words"], record["pos"]) == (["Ada", "King", "left"], ["NNP", "NN", "VBD"])
    assert record["entities"] == ["B-PER", "I-PER", "O"]


@pytest.mark.parametrize(
    "line, message",
    [
        (r"Owls|NNS|N hunt|VBP|S[dcl]\NP", "'N' is no entity tag.* stagged"),
        ("Owls|NNS|O hunt|VBP", "like its neighbours, but found 'hunt'"),
        ("Owls|owl|NNS|O hunt|hunt|VBP|O", "four or more fields"),
    ],
)
def test_pos_lines_with_other_fields_are_refused(read, line, message):
    with pytest.raises(FormatError, match=f"line 1: .*{message}"):
        read("pos", line)
