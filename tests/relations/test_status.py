import re
from pathlib import Path

import pytest
from gold_parses import analysis

from spacy_ccg.pipeline.parses import analyses
from spacy_ccg.relations.predicates import frames_of
from spacy_ccg.relations.status import Stances, stances
from spacy_ccg.relations.structure import Structure
from spacy_ccg.relations.word_classes import WordClass, word_class

LABEL = re.compile(r"(\w+)\[(.*?)\]")
LINES = Path(__file__).with_name("statuses.txt").read_text(encoding="utf-8").splitlines()
SENTENCES = [line for line in LINES if line and not line.startswith("#")]
MISPARSED = {
    "The plan, Bo said, has failed.": "The tagger is unsure of 'said', which ends up intransitive.",
    "Had Ana known, she would have left.": "The tagger takes 'Had' to open a question.",
    "The claim that Ana made was false.": "The tagger takes the clause for what is claimed.",
}

# Analyses that do not depend on the model, each with the labels of some of its predicates.
PARSES = {
    "noun that takes an infinitive": (
        r"Ana has|TV the|D right|N/(S[to]\NP) to|TO sell|S[b]\NP",
        "has[asserted] sell[mentioned]",
    ),
    "purpose that a noun takes": (
        r"Ana left|IV in|((S\NP)\(S\NP))/NP order|N/(S[to]\NP) to|TO rest|S[b]\NP",
        "left[asserted] rest[modal]",
    ),
    "yet as a verb": (
        r"Ana has|(S[dcl]\NP)/(S[pt]\NP) yet|(S[pt]\NP)/(S[to]\NP) to|TO pay|S[b]\NP",
        "pay[asserted not]",
    ),
    "implicative noun": (
        r"Bo regrets|TV the|D failure|N/(S[to]\NP) to|TO pay|S[b]\NP",
        "pay[asserted not]",
    ),
    "noun that takes a clause": (
        r"Bo has|TV no|D proof|N/S[em] that|THAT Ana left|IV",
        "has[asserted not] left[mentioned]",
    ),
    "reported command": (
        r"Feed|(S[b]\NP)/NP hens , Bo said|(S[dcl]\(S[b]\NP))\NP",
        "Feed[command: Bo] said[asserted]",
    ),
    "reported question": (
        r"Is|(S[q]/(S[adj]\NP))/NP it|NP far|S[adj]\NP , Bo asked|(S[dcl]\S[q])\NP",
        "far[question] asked[asserted]",
    ),
    "inverted report": (
        r"We|NP lost|IV , said|(S[dcl]\S[dcl])/NP Bo",
        "lost[reported: Bo] said[asserted]",
    ),
    "whether or not": (
        r"Bo knows|(S[dcl]\NP)/S[qem] whether|S[qem]/S[dcl] or|conj not|S[qem]/S[dcl] "
        r"owls hunt|IV",
        "knows[asserted] hunt[question]",
    ),
    "label before a statement": (r"Update :|(NP\NP)/S[dcl] roads reopen|IV", "reopen[asserted]"),
    "label before a command": (r"Tip :|(NP\NP)/(S[b]\NP) Row|S[b]\NP", "Row[command]"),
    "unlike clauses": (
        r"Hurry|S[b]\NP and|((S\NP)\(S\NP))/S[dcl] we|NP lost|IV",
        "Hurry[command] lost[asserted]",
    ),
    "inverted condition": (
        r"Should|((S/S)/(S[b]\NP))/NP it|NP rain|S[b]\NP , we|NP stay|IV",
        "rain[conditional] stay[conditional]",
    ),
}


def describe(stance, words):
    polarity = "" if stance.positive else " not"
    source = ": " + " ".join(words[slice(*stance.source)]) if stance.source else ""
    return stance.status + polarity + source


def labels(parse):
    structure = Structure(parse)
    frames = frames_of(structure)
    return {
        parse.words[frame.word]: describe(stance, parse.words)
        for frame, stance in zip(frames, stances(structure, frames), strict=True)
    }


def check(parse, line):
    expected = dict(LABEL.findall(line))
    found = labels(parse)
    assert expected
    assert {word: found.get(word) for word in expected} == expected


def cases():
    for line in SENTENCES:
        reason = MISPARSED.get(LABEL.sub(r"\1", line))
        yield pytest.param(
            line, marks=[pytest.mark.xfail(reason=reason, strict=True)] * bool(reason)
        )


@pytest.mark.parametrize("line", list(cases()))
def test_sentence(bundled, line):
    (parse,) = analyses(bundled(LABEL.sub(r"\1", line)))
    check(parse, line)


@pytest.mark.parametrize(("text", "expected"), PARSES.values(), ids=PARSES)
def test_given_parse(text, expected):
    check(analysis(text), expected)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("If Ana, the mayor, resigns, Bo wins.", "asserted"),
        ("Bo did not meet Ana, the mayor.", "asserted"),
        ('"We met Ana, the mayor," Bo said.', "reported: Bo"),
    ],
)
def test_apposition(bundled, text, expected):
    (parse,) = analyses(bundled(text))
    structure = Structure(parse)
    stance = Stances(structure, frames_of(structure)).at(parse.words.index("mayor"))
    assert describe(stance, parse.words) == expected


@pytest.mark.parametrize(
    ("lemma", "form", "expected"),
    [
        ("forget", "clause", WordClass.FACTIVE),
        ("forget", "infinitive", WordClass.FAILING),
        ("keep", "gerund", WordClass.IMPLICATIVE),
        ("keep from", "gerund", WordClass.PREVENTING),
        ("shout out", "clause", WordClass.REPORTING),
        ("paint", "clause", None),
    ],
)
def test_word_class(lemma, form, expected):
    assert word_class(lemma, "verb", form) is expected
