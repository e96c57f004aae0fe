"""The scripts that score a pipeline, on inputs whose right figures can be counted."""

import pytest
import spacy

from spacy_ccg.formats.source import FormatError
from training.measure import ablation, cases, conllu, missed, supertaggers, ud_arguments, ud_text

CONLLU = """\
# text = Ana sang and sold boats
1 Ana _ PROPN _ _ 2 nsubj 2:nsubj|4:nsubj _
2 sang _ VERB _ _ 0 root 0:root _
3 and _ CCONJ _ _ 4 cc 4:cc _
4 sold _ VERB _ _ 2 conj 2:conj _
4.1 sold _ VERB _ _ _ _ 2:conj _
5 boats _ NOUN _ _ 4 obj 4:obj|4.1:obj _
"""
# The first derivation is right. The second makes *She* the object, which no parser should find.
AUTO = r"""ID=1
(<T S[dcl] 1 2> (<L NP PRP PRP She NP>) (<T S[dcl]\NP 0 2> {verb} (<L NP PRP PRP it NP>) ) )
ID=2
(<T S[dcl] 0 2> (<T S[dcl]/NP 1 2> (<L NP PRP PRP She NP>) {odd} ) (<L NP PRP PRP it NP>) )
""".format(
    verb=r"(<L (S[dcl]\NP)/NP VBD VBD sold (S[dcl]\NP)/NP>)",
    odd=r"(<L (S[dcl]/NP)\NP VBD VBD sold (S[dcl]/NP)\NP>)",
)
HEADER = "group\tkind\ttext\tchecks\n"


@pytest.fixture
def write(tmp_path):
    def write_file(text):
        (tmp_path / "in").write_text(text, encoding="utf-8")
        return tmp_path / "in"

    return write_file


@pytest.fixture
def shared_pipeline(monkeypatch, bundled):
    """Spares the scripts that change no pipeline the time of loading one."""
    monkeypatch.setattr(spacy, "load", lambda *_, **__: bundled)


def with_tabs(text):
    comment, _, words = text.partition("\n")
    return comment + "\n" + words.replace(" ", "\t")


def test_a_shared_subject_is_a_long_range_edge(run, write, shared_pipeline):
    row = run(ud_arguments, write(with_tabs(CONLLU))).splitlines()[-1].split()
    assert row == ["spacy_ccg", "100.00", "100.00", "100.00", "100.00", "3", "1"]


def test_a_treebanks_text(run, write):
    path = write("# text = A.\n\n# text = B.\n\n# newpar\n# text = C.\n")
    assert run(ud_text, path) == "A. B.\n\nC.\n\n"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("4:cc _", "4:cc", "line 4: expected 10 columns"),
        ("4:cc", "9:cc", "line 4: the head 9 is past the end"),
        ("3 and", "7 and", "line 4: expected word 3"),
    ],
)
def test_a_faulty_word_is_refused_by_its_line(write, old, new, message):
    with pytest.raises(FormatError, match=message):
        list(conllu.read_words(write(with_tabs(CONLLU.replace(old, new)))))


def test_cases_pass_and_fail(run, write, shared_pipeline):
    path = write(
        HEADER
        + "a\tright\tAna sold it.\tsold:subject:Ana !sold:object:Ana sold.negated=False\n"
        + "a\tright\tAna sold it.\tsents=1 token=it sold.token~sold\n"
        + "a\twrong\tAna sold it.\tsold:object:it sents=2\n"
        + "b\tunknown\tAna sold it.\t!sold.colour=red\n"
    )
    assert run(cases, path).splitlines() == [
        "wrong",
        "    Ana sold it.  sents=2",
        "unknown",
        "    Ana sold it.  !sold.colour=red (no attribute colour)",
        "2 of 4 sentences pass",
    ]
    assert run(cases, path, "b").endswith("0 of 1 sentences pass\n")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a\tb\tAna left.\tsents=1\n", "line 1: expected the header"),
        (HEADER + "a\tAna left.\tsents=1\n", "line 2: expected 4 columns"),
        (HEADER + "a\tb\tAna left.\t!sents=one\n", "line 2: '!sents=one' is not a check"),
    ],
)
def test_a_faulty_table_is_refused_by_its_line(write, text, message):
    with pytest.raises(FormatError, match=message):
        list(cases.read_cases(write(text)))


def test_only_missed_dependencies_are_drawn(run, write, shared_pipeline):
    output = run(missed, write(AUTO), "--count", 1)
    assert r"gold:   sold (S[dcl]/NP)\NP" in output
    assert r"parsed: sold (S[dcl]\NP)/NP 1 She, 2 it" in output
    assert output.endswith("1 of 2 missed dependencies\n")


def test_supertaggers_are_scored_before_and_after_parsing(run, write, shared_pipeline):
    row = run(supertaggers, write(AUTO), "spacy_ccg").splitlines()[-1].split()
    assert row == ["spacy_ccg", "83.33", "50.00"]


def test_each_choice_of_scores_gets_a_row(run, write):
    rows = run(ablation, write(AUTO)).splitlines()[-len(ablation.ROWS) :]
    assert [row.split()[-1] for row in rows] == ["50.00"] * len(ablation.ROWS)


def test_each_choice_of_scores_is_another_model(bundled):
    whole = bundled.get_pipe("ccg_parser").parsing_model
    models = [ablation.reduce_model(whole, kept) for kept in ablation.ROWS.values()]
    distinct = {(model.dense, model.groups) for model in models}
    assert len(distinct) == len(models)
    assert (whole.dense, whole.groups) in distinct
