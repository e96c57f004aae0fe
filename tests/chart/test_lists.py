"""Long lists and long sentences, from made-up supertags, so that no weights are involved."""

from dataclasses import replace

import pytest
from brute_force import derivations, tagged
from random_grammar import RULES, UNPRUNED

from spacy_ccg.chart.chart import Chart
from spacy_ccg.chart.lists import LongList, long_lists
from spacy_ccg.chart.model import ParsingModel
from spacy_ccg.chart.parser import ChartParser
from spacy_ccg.chart.settings import Settings
from spacy_ccg.grammar import pairs
from spacy_ccg.grammar.dependencies import dependencies
from spacy_ccg.grammar.sentence import TaggedSentence

MODEL = ParsingModel(RULES)
SETTINGS = Settings(long_sentence=50, span_threshold=-4, long_list=9)
SEES, OF = r"(S[dcl]\NP)/NP", r"(NP\NP)/NP"
ITEMS = ["ITEM|N", "the|NP[nb]/N old|N/N ITEM|N", f"ITEM|N of|{OF} rice|N"]
# Each has the verb whose slot the list fills.
FRAMES = [
    (rf"if|(S/S)/S[dcl] Ana|N VERB|{SEES} LIST then|S/S we|NP go|S[dcl]\NP .|.", 2),
    (rf"Bo|N denied|(S[dcl]\NP)/S[em] that|S[em]/S[dcl] LIST VERB|{SEES} it|NP .|.", 1),
]
JOINS = [
    (",|,", "and|conj"),
    (",|,", ",|, or|conj"),
    (";|;", ";|; and|conj"),
    ("or|conj", "or|conj"),
]


def listed(item, count, mark=",|,", last="and|conj"):
    return f" {mark} ".join([item] * (count - 1)) + f" {last} {item}"


def with_local_spans(sentence):
    """As from a supertagger that finds no span of more than three words likely."""
    size = len(sentence.words)
    spans = [(i, j, 0) for i in range(size) for j in range(i + 1, min(i + 3, size))]
    return sentence._replace(spans=pairs.pack(spans))


def lists_of(text):
    sentence = tagged(text)
    chart = Chart(MODEL, seen_only=False)
    return long_lists(sentence, range(len(sentence.words)), chart, least_items=9)


@pytest.mark.parametrize("count", [15, 100])
@pytest.mark.parametrize("item", ITEMS)
@pytest.mark.parametrize(("mark", "last"), JOINS)
@pytest.mark.parametrize(("frame", "slot"), FRAMES)
def test_every_item_is_a_conjunct(frame, slot, mark, last, item, count):
    sentence = with_local_spans(tagged(frame.replace("LIST", listed(item, count, mark, last))))
    parse, words = ChartParser(MODEL, SETTINGS).parse(sentence), sentence.words
    assert parse.complete
    deps = parse.dependencies()
    fillers = [dep.argument for dep in deps if (words[dep.head], dep.slot) == ("VERB", slot)]
    assert fillers == [i for i, word in enumerate(words) if word == "ITEM"]
    assert parse.structure() == {dep.key for dep in dependencies(parse.tree(words, sentence.pos))}


def test_the_chart_of_a_list_grows_with_its_length():
    sentence = tagged(FRAMES[0][0].replace("LIST", listed(ITEMS[1], 200)))
    chart = Chart(MODEL, seen_only=False)
    [found] = long_lists(sentence, range(len(sentence.words)), chart, least_items=9)
    chart.coarse.load(sentence)
    chart.coarse.coordinate(found)
    assert chart.fill(beta=0, floor=10, limit=100 * 200)
    assert chart.coarse.is_complete


def test_a_list_keeps_the_derivations_in_which_it_branches_right():
    sentence = tagged(rf"we|NP see|{SEES} a|NP ,|, b|NP ,|, c|NP and|conj d|NP in|{OF} May|NP")
    expected = set()
    for tree in derivations(sentence, RULES):
        spans = pairs.constituents(tree)
        nodes = [([leaf.word for leaf in node.leaves()], node.rule) for node in tree.nodes()]
        joined = {words[0] for words, rule in nodes if rule == "coord" and "d" in words}
        if joined >= set("abc") and not any(start < 7 and 2 < end < 8 for start, end in spans):
            expected |= {dep.key for dep in dependencies(tree)}
    found = LongList(start=2, separators=[3, 5, 7], end=9, may_start_late=False)
    forest = ChartParser(MODEL, UNPRUNED).forest(sentence, lists=[found])
    assert expected
    assert set(forest.dependency_probabilities()) == expected


def test_a_phrase_before_the_list_stays_out_of_it():
    sentence = tagged(rf"in|(S/S)/NP May|N ,|, {listed('ITEM|N', 30)} left|S[dcl]\NP")
    deps = ChartParser(MODEL, SETTINGS).parse(sentence).dependencies()
    subjects = [sentence.words[dep.argument] for dep in deps if sentence.words[dep.head] == "left"]
    assert subjects == ["ITEM"] * 30


def test_a_list_ends_at_its_conjunction():
    [found] = lists_of(rf"{listed('ITEM|N', 20)} ,|, Bo|N ,|, Cy|N wins|S[dcl]\NP")
    assert (found.start, found.end) == (0, 39)


def test_commas_in_brackets_separate_nothing_outside_them():
    [found] = lists_of(listed(f"ITEM|N (|{OF} Rome|N ,|, Italy|N )|RRB", 20))
    assert found.separators == list(range(6, 7 * 19, 7))


def test_phrases_of_different_categories_are_no_list():
    assert not lists_of(" ,|, ".join(["Bo|N", r"wins|S[dcl]\NP"] * 20))


def test_an_item_counts_as_one_word_towards_max_length():
    sentence = tagged(listed(ITEMS[1], 30))
    assert ChartParser(MODEL, replace(SETTINGS, max_length=40)).parse(sentence).complete
    assert not ChartParser(MODEL, replace(SETTINGS, max_length=30)).parse(sentence).complete
    assert not ChartParser(MODEL, Settings(max_length=40)).parse(sentence).complete


def test_what_only_looks_like_a_list_is_parsed_without_it():
    chain = ["a|NP|PP/S[em]", "b|NP|S[em]/PP"] * 7
    text = " ,|, ".join(["go|S[dcl]/PP", *chain, "there|PP"])
    assert lists_of(text)
    assert ChartParser(MODEL, replace(SETTINGS, slack=20)).parse(tagged(text)).complete


@pytest.mark.parametrize("separators", [[], [1], [3, 1], [1, 9]])
def test_a_list_outside_the_sentence_is_refused(separators):
    chart = Chart(MODEL, seen_only=False)
    chart.coarse.load(tagged(listed("ITEM|N", 3)))
    with pytest.raises(ValueError, match="must ascend"):
        chart.coarse.coordinate(LongList(0, separators, 5, may_start_late=False))


def test_small_costs_do_not_add_up_over_a_long_sentence():
    """Every verb needs its second category. That is cheap, but not 30 times over."""
    clause = [[("NP", 1.0)], [("PP", 0.6), (r"(S[dcl]\NP)/S[dcl]", 0.4)]]
    rows = [*clause * 30, [("S[dcl]", 1.0)]]
    size = len(rows)
    sentence = TaggedSentence.from_supertags(["word"] * size, [""] * size, rows)
    sentence = sentence._replace(spans=pairs.pack((i, size - 1, 2) for i in range(size - 1)))
    assert not ChartParser(MODEL, Settings(long_sentence=50)).parse(sentence).complete
    parse = ChartParser(MODEL, SETTINGS).parse(sentence)
    assert parse.complete
    assert parse.categories.split() == [row[-1][0] for row in rows]
