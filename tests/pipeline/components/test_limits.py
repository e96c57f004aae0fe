"""Sentences beyond the limits, and interruptions."""

import signal

import pytest
import spacy
from brute_force import tagged
from random_grammar import RULES
from results import annotations, leaves
from spacy.tokens import Doc

from spacy_ccg.chart.chart import Chart
from spacy_ccg.chart.model import ParsingModel
from spacy_ccg.pipeline.storage.tokens import MAX_TOKENS

NOUNS = ["cats", "ideas", "rivers"]


@pytest.mark.parametrize("text", ["the cat sat on mats " * 200, " and ".join(NOUNS * 150)])
def test_a_sentence_over_the_limit_is_marked_and_keeps_its_tokens(bundled, text):
    doc = bundled(text)
    [derivation] = doc._.ccg_derivations
    assert not derivation.is_complete
    assert leaves(derivation) == list(range(len(doc)))
    assert len(derivation.children) < len(doc) / 2


def test_an_endless_sentence_is_taken_as_several(bundled):
    words = ["Owls", "hoot", "at", "night", ";"] * (MAX_TOKENS // 5 + 2)
    doc = bundled(Doc(bundled.vocab, words), disable=["ccg_sentencizer"])
    first, second = doc._.ccg_derivations
    assert leaves(first) + leaves(second) == list(range(len(doc)))
    assert doc[4]._.ccg_category == doc[-1]._.ccg_category == ";"


def test_a_search_that_builds_little_is_bounded_too():
    chart = Chart(ParsingModel(RULES), seen_only=False)
    chart.coarse.load(tagged(" ".join(["of|PP"] * 300)))
    assert not chart.fill(0, 10, 1000)


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="this system has no interval timer")
def test_ctrl_c_reaches_the_inside_of_the_chart():
    chart = Chart(ParsingModel(RULES), seen_only=False)
    chart.coarse.load(tagged(" ".join(["owls|N and|conj"] * 10)))
    chart.fill(0, 10, 10**8)  # After this, it has no need to call Python.
    chart.coarse.load(tagged(" ".join(["owls|N and|conj"] * 450 + ["bats|N"])))
    before = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.01)
        with pytest.raises(KeyboardInterrupt):
            chart.fill(0, 10, 10**7)
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)
    assert not chart.coarse.is_complete


def test_an_interrupted_parser_gives_the_same_results_afterwards(bundled, monkeypatch):
    nlp = spacy.load("spacy_ccg")
    compiler = nlp.get_pipe("ccg_parser").chart_parser().strict.compiler

    def with_a_new_category():
        doc = nlp.make_doc("Owls hoot")
        doc[1]._.ccg_supertags = [("S[new]/PP", 1.0)]
        return doc

    def number_a_category_and_stop(category):
        compiler._categories[category.text]
        monkeypatch.undo()
        raise KeyboardInterrupt

    monkeypatch.setattr(compiler, "_category", number_a_category_and_stop)
    with pytest.raises(KeyboardInterrupt):
        list(nlp.pipe([with_a_new_category()]))
    assert annotations(nlp(with_a_new_category())) == annotations(bundled(with_a_new_category()))


def test_an_endless_run_of_marks_is_one_token(bundled):
    words = ["!" * 5000, "end" + "=*" * 100, "Why", "?", "?"]
    assert [token.text for token in bundled(" ".join(words[:3]) + "??")] == words
