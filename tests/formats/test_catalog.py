"""Every writer, against our readers and against other people's."""

import json
import re
import shutil
import subprocess
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
from samples import AMBIGUOUS, BROKEN, COORDINATED, ODD_WORDS, RELATIVE, all_entries, odd_doc, parse

from spacy_ccg import export
from spacy_ccg.formats.auto import read_auto
from spacy_ccg.formats.candc import candc_tree
from spacy_ccg.formats.catalog import READERS, WRITERS
from spacy_ccg.formats.ccgbank_deps import read_ccgbank_deps
from spacy_ccg.formats.entry import Entry, Part
from spacy_ccg.formats.source import FormatError
from spacy_ccg.formats.stagged import read_stagged
from spacy_ccg.grammar.analysis import Analysis
from spacy_ccg.grammar.category import Category
from spacy_ccg.grammar.derivation import Tree, branch, leaf

CONTROLS = re.compile("[\0-\x08\x0b-\x1f\x7f-\x9f\u2028\ufeff\uffff]")
SHOWN = [
    re.sub(f"{CONTROLS.pattern}|\n", lambda match: f"\\u{ord(match[0]):04x}", word)
    for word in [*ODD_WORDS, "owl"]
]


@pytest.fixture
def read(tmp_path):
    def read(name, text):
        (tmp_path / "in").write_text(text, encoding="utf-8")
        return list(READERS[name](tmp_path / "in", None))

    return read


def write(name, entries):
    return "".join(WRITERS[name].document(entries))


@pytest.mark.parametrize("name", READERS)
def test_readers_take_back_what_the_writers_wrote(read, name):
    entries = all_entries()
    text = write(name, entries)
    found = read(name, text)
    assert write(name, found) == text
    for old, new in zip(entries, found, strict=True):
        assert len(new.parses) == (1 if name in ("tokens", "pos", "multi") else len(old.parses))
        for a, b in zip(old.parses, new.parses, strict=False):
            assert Part.WORDS not in new.holds or list(a.words) == list(b.words)
            assert Part.CATEGORIES not in new.holds or (a.pos, a.categories) == (
                b.pos,
                b.categories,
            )
            assert Part.DERIVATIONS not in new.holds or (a.tree, a.complete) == (b.tree, b.complete)
            if Part.DEPENDENCIES in new.holds:
                assert [dep.key for dep in a.deps] == [dep.key for dep in b.deps]
                assert all(b.words[dep.head] == a.words[dep.head] for dep in a.deps)
            assert name != "json" or a == b


@pytest.mark.parametrize("name", ["auto", "json"])
@pytest.mark.parametrize("rule", ["lp", "rp"])
def test_which_of_two_like_marks_is_absorbed_survives(read, name, rule):
    mark = leaf(Category.parse("LRB"), "(")
    tree = Tree(mark.category, rule, (mark, mark))
    [entry] = read(name, write(name, [Entry("", [Analysis.from_tree(tree)], Part.ALL)]))
    assert entry.parses[0].tree == tree


def test_scoring_takes_the_best_of_several_parses(tmp_path):
    entries = all_entries()
    (tmp_path / "tags").write_text(write("stagged", entries), encoding="utf-8")
    (tmp_path / "deps").write_text(write("ccgbank-deps", entries), encoding="utf-8")
    words = [sentence.words for sentence in read_stagged(tmp_path / "tags")]
    assert words == [entry.parses[0].words for entry in entries]
    for deps, entry in zip(read_ccgbank_deps(tmp_path / "deps", words), entries, strict=True):
        assert [dep.key for dep in deps] == [dep.key for dep in entry.parses[0].deps]


@pytest.mark.parametrize("name", WRITERS)
def test_no_format_passes_on_a_control_character(name):
    text = export(odd_doc(), name)
    assert "owl" in text and not CONTROLS.search(text)


def test_odd_words_stay_text_in_grs():
    *relations, closing = export(odd_doc(), "grs").strip().split("\n")
    assert len(closing.split()) == len(SHOWN) + 1
    assert any("<script>alert-LRB-1-RRB-</script>_" in line for line in relations)
    assert all(re.fullmatch(r"\(\w+( [^\s()]+){2,3}\)", line) for line in relations)


def test_odd_words_stay_text_in_xml():
    doc = odd_doc()
    leaves = ElementTree.fromstring(export(doc, "xml")).iter("lf")
    assert [leaf.get("word") for leaf in leaves] == SHOWN
    tokens = ElementTree.fromstring(export(doc, "jigg")).iter("token")
    assert [token.get("surf") for token in tokens] == SHOWN


def test_odd_words_stay_text_in_html():
    names, texts = set(), []
    reader = HTMLParser()
    reader.handle_starttag = lambda tag, attributes: names.update([tag, *dict(attributes)])
    reader.handle_data = texts.append
    reader.feed(export(odd_doc(), "html"))
    assert "svg" in names and names.isdisjoint(["script", "onload", "href", "src"])
    assert set(SHOWN) <= set(texts)


@pytest.mark.skipif(not shutil.which("swipl"), reason="SWI-Prolog is not installed")
def test_swi_prolog_loads_the_prolog_and_finds_the_words(tmp_path):
    operators = parse(r"as|IN|S[as]/S[mod] is|VBZ|(S[mod]/N[is])/PP[table]")
    docs = [*map(parse, [RELATIVE, AMBIGUOUS, COORDINATED, BROKEN]), odd_doc(), operators]
    (tmp_path / "in.pl").write_text(export(docs, "prolog"), encoding="ascii")
    goal = (
        "forall(ccg(N, T), (findall(C, (sub_term(t(_, W, _, _, _, _), T), atom_codes(W, C)), L),"
        " write([N, L]), nl))"
    )
    command = ["swipl", "-q", "-g", goal, "-t", "halt", tmp_path / "in.pl"]
    run = subprocess.run(command, capture_output=True, text=True, stdin=subprocess.DEVNULL)
    assert (run.returncode, run.stderr) == (0, "")
    assert list(map(json.loads, run.stdout.splitlines())) == [
        [number, [list(map(ord, token.text)) for token in doc]]
        for number, doc in enumerate(docs, 1)
        for _ in doc[:]._.ccg_nbest
    ]


def test_prolog_layout_and_lemmas():
    doc = parse(r"Owls|NNS|N and|CC|conj we|PRP|NP slept|VBD|S[dcl]\NP")
    doc[3].lemma_ = "sleep"
    assert export(doc, "prolog").split("\n\n")[1].splitlines() == [
        "ccg(1,",
        " ba(s:dcl,",
        "  ba(np,",
        "   lx(np, n,",
        "    t(n, 'Owls', 'owl', 'NNS', 'O', 'O')),",
        r"   conj(np\np, np,",
        "    t(conj, 'and', 'and', 'CC', 'O', 'O'),",
        "    t(np, 'we', 'we', 'PRP', 'O', 'O'))),",
        r"  t(s:dcl\np, 'slept', 'sleep', 'VBD', 'O', 'O'))).",
    ]
    assert "t(period, '.', '.', '.', 'O', 'O')" in export(parse(RELATIVE), "prolog")


def test_both_xml_formats_hold_the_same_trees():
    def nested(element):
        if element.tag == "lf":
            return element.get("cat"), element.get("word"), int(element.get("start"))
        return element.get("cat"), element.get("type"), [nested(child) for child in element]

    def linked(span):
        category = span.get("category").replace("=true]", "]")
        if span.get("terminal"):
            assert int(span.get("end")) == int(span.get("begin")) + 1
            return category, by_id[span.get("terminal")].get("surf"), int(span.get("begin"))
        below = [by_id[id] for id in span.get("child").split()]
        assert (span.get("begin"), span.get("end")) == (below[0].get("begin"), below[-1].get("end"))
        return category, span.get("rule"), list(map(linked, below))

    candc, jigg = (ElementTree.fromstring(write(name, all_entries())) for name in ("xml", "jigg"))
    with_ids = jigg.findall(".//*[@id]")
    by_id = {element.get("id"): element for element in with_ids}
    assert len(by_id) == len(with_ids)
    parses = jigg.findall("document/sentences/sentence/ccg")
    assert [linked(by_id[ccg.get("root")]) for ccg in parses] == [nested(ccg[0]) for ccg in candc]
    assert [ccg.get("id") for ccg in parses[:3]] == ["s0_ccg0", "s1_ccg0", "s1_ccg1"]
    assert [(c.get("sentence"), c.get("id")) for c in candc[1:3]] == [("2", "1"), ("2", "2")]
    assert by_id["s0_sp0"].get("category") == "S[dcl=true]"
    assert {"lex", "tr", "fc", "conj", "fragments"} <= {r.get("type") for r in candc.iter("rule")}


@pytest.mark.parametrize(
    "left, right, result, shape",
    [
        ("NP", ",", "S/S", [("rp", "NP"), ("lx", "S/S")]),
        (",", "NP", r"S\S", [("lp", "NP"), ("lx", r"S\S")]),
        ("conj", "PP", "NP[conj]", [("lx", "NP"), ("conj", r"NP\NP")]),
    ],
)
def test_binary_type_changes_become_unary(left, right, result, shape):
    tree = branch(Category.parse(result), *(leaf(Category.parse(c), "x") for c in (left, right)))
    assert [(n.rule, n.category.text) for n in candc_tree(tree).nodes() if n.children] == shape


def test_parg_marks_long_range_dependencies():
    lines = export(parse(RELATIVE), "parg").splitlines()
    assert (lines[0], lines[-1]) == ('<s id="1"> 7', r"<\s>")
    assert [line for line in lines if "<X" in line] == [
        "1\t4\t(S[dcl]\\NP)/NP\t2\traft built <XU>",
        "1\t6\tS[b]\\NP\t1\traft float <XB>",
    ]
    reduced = parse(r"rafts|NNS|N we|PRP|NP built|VBD|(S[dcl]\NP)/NP")
    assert "rafts built <XU>" in export(reduced, "parg")


def test_parg_as_ccgbank_spaces_it(read):
    text = '<s id="a.1"> 2\n1 \t 0 \t N/N \t 1 \t 1\\/2 old <XB>\n<\\s>\n<s id="a.2"> 0\n<\\s>\n'
    entries = read("parg", text)
    assert [entry.id for entry in entries] == ["a.1", "a.2"]
    assert write("ccgbank-deps", entries) == "old_1 N/N 1 1/2_2\n\n\n"


def test_the_misprinted_category_of_ccgbank(tmp_path):
    (tmp_path / "in").write_text(r"(<L ((S[b]\NP)/NP)/ VB VB buy ((S[b]\NP)/NP)/>)")
    assert [tree.category.text for _, tree in read_auto(tmp_path / "in")] == [r"(S[b]\NP)/NP"]


@pytest.mark.parametrize(
    "name, text, message",
    [
        ("parg", "1 0 N/N 1 b a", "line 1: expected <s id"),
        ("parg", '<s id="1"> 1\n1 0 N/N 1 b a', "line 1: no <.s> closes"),
        ("parg", '<s id="1"> 1\n2 0 N/N 1 b a', "line 2: the index of 'b' lies outside"),
        ("parg", '<s id="1"> 1\n1 0 N/ 1 b a', "line 2: 'N/' is not a category"),
        ("parg", '<s id="1"> 1\n<s id="2"> 1', "line 2: expected two indices"),
        ("parg", '<s id="1"> 999999999', "line 1: a sentence may have"),
        ("ccgbank-deps", "a_1 N/N 1 b_2\nc_1 N/N 1 b_2", "line 2: 'c' has the same index as 'a'"),
        ("ccgbank-deps", "a_0 N/N 1 b_2", "line 1: the index of 'a'"),
        ("json", "\n{", "line 2: expected a whole JSON object a line"),
        ("json", "[]", "must be an object"),
        ("json", "[" * 100_000, "nested too deeply"),
    ],
    ids=range(11),
)
def test_faults_are_named(read, name, text, message):
    with pytest.raises(FormatError, match=message):
        read(name, text)


@pytest.mark.parametrize(
    "change, message",
    [
        ({"version": 2}, "version 2"),
        ({"words": None}, '"words" is missing'),
        ({"words": ["a", "b", "c"]}, 'are not the "words"'),
        ({"categories": ["N", "N", "N"]}, 'do not have the "categories"'),
        ({"pos": ["NN"]}, "1 items for 3 words"),
        ({"text": "\ud800"}, "surrogate"),
        ({"score": float("nan")}, "not a log probability"),
        ({"score": "high"}, "must be a number"),
        ({"deps": [dict(head=3, slot=1, argument=0)]}, "outside the words"),
        ({"deps": [dict(head=1, slot=2, argument=2, category="NP[nb]/N")]}, "no slot 2"),
    ],
)
def test_json_is_checked(read, change, message):
    with pytest.raises(FormatError, match=f"line 1: .*{message}"):
        read("json", json.dumps(json.loads(export(parse(BROKEN), "json")) | change))
