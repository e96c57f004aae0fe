import random

import pytest

from spacy_ccg.formats.auto import MAX_DEPTH, format_auto, read_auto
from spacy_ccg.formats.source import FormatError
from spacy_ccg.grammar.category import Category, atom
from spacy_ccg.grammar.dependencies import dependencies
from spacy_ccg.grammar.derivation import branch, fragments, leaf

OURS = (
    r"(<T NP 0 2> (<T NP 1 2> (<L NP[nb]/N DT DT a NP[nb]/N>) (<L N NN NN raft N>) ) "
    r"(<T NP\NP 0 2> (<L (NP\NP)/(S[dcl]/NP) WDT WDT that (NP\NP)/(S[dcl]/NP)>) "
    r"(<T S[dcl]/NP 1 2> (<T S/(S\NP) 0 1> (<T NP 0 2> (<L NP PRP PRP he NP>) "
    r"(<T NP[conj] 1 2> (<L conj CC CC and/or conj>) (<L NP PRP PRP she NP>) ) ) ) "
    r"(<L (S[dcl]\NP)/NP VBD VBD built (S[dcl]\NP)/NP>) ) ) )"
)
CCGBANK = OURS.replace("and/or", r"and\/or").replace(
    r"that (NP\NP)/(S[dcl]/NP)>", r"that (NP_4\NP_4)/(S[dcl]_5/NP_4:U)_5>"
)
EASYCCG = OURS.replace(r"S/(S\NP)", r"S[X]/(S[X]\NP)").replace("NP[conj]", r"NP\NP")
CANDC = EASYCCG.replace(" )", ")").replace(" 1 2>", " 0 2>").replace("<T NP ", "<T NP[nb] ")
NOUN = "(<L N NN NN raft N>)"


@pytest.fixture
def read(tmp_path):
    def read(text):
        (tmp_path / "in.auto").write_text(text, encoding="utf-8")
        return list(read_auto(tmp_path / "in.auto"))

    return read


@pytest.mark.parametrize(
    "text",
    [
        f"ID=1 PARSER=spacy_ccg NUMPARSE=1\n{OURS}\n",
        f"ID=1 PARSER=GOLD NUMPARSE=1\n{CCGBANK} \n",
        f"# made by a parser\n\nID=1 PARSER=GOLD NUMPARSE=1\n{CANDC}\n",
        f"ID=1\n{EASYCCG}",
        f"ID=1, log probability=-0.2\n{EASYCCG}\n\n",
        OURS,
    ],
    ids=["ours", "CCGbank", "C&C", "EasyCCG", "depccg", "no header"],
)
def test_every_dialect_gives_the_same_derivation(read, text):
    [(name, tree)] = read(text)
    assert format_auto(tree, name) == f"ID=1 PARSER=spacy_ccg NUMPARSE=1\n{OURS}\n"
    built = {(dep.slot, dep.argument) for dep in dependencies(tree) if dep.head == 6}
    assert built == {(1, 3), (1, 5), (2, 1)}


def test_a_local_tree_that_fits_no_rule_is_kept(read):
    [(_, tree)] = read(f"(<T PP 0 2> {NOUN} {NOUN} )")
    assert (str(tree.category), tree.rule) == ("PP", "other")


def test_our_own_comma_rule_is_not_taken_for_coordination(read):
    tree = branch(Category.parse(r"NP\NP"), leaf(atom(","), ",", ","), leaf(atom("NP"), "Ada", ""))
    assert read(format_auto(tree, "1")) == [("1", tree)]


def test_fragments_and_any_word_survive(read):
    rng = random.Random(0)
    pieces = [*"()<>{}[]\\/*|-_ \t\n\xa0\u2028é#", "LRB", "-RRB-", "u0020", ">)", "(<L", "(<T"]
    trees = [
        fragments(
            [
                leaf(atom("N"), "".join(rng.choices(pieces, k=rng.randint(1, 6))), tag)
                for tag in rng.choices(["NN", "", "-LRB-"], k=rng.randint(1, 5))
            ]
        )
        for _ in range(3000)
    ]
    assert read("".join(format_auto(t, "a/b.1") for t in trees)) == [("a/b.1", t) for t in trees]


def test_brackets_are_written_by_name():
    assert " -LRB- LRB>)" in format_auto(leaf(atom("LRB"), "(", "LRB"), "1")


def test_depth_is_limited_by_the_reader_and_not_by_python(read):
    def nested(depth):
        return "(<T N 1 2> (<L N/N JJ JJ big N/N>) " * depth + NOUN + " )" * depth

    [(_, tree)] = read(nested(MAX_DEPTH))
    assert format_auto(tree, "1").splitlines()[1] == nested(MAX_DEPTH)
    with pytest.raises(FormatError, match="nested more than"):
        read(nested(MAX_DEPTH + 1))


@pytest.mark.parametrize(
    "text, message",
    [
        (f"ID=1\n(<T NP 0 1> {NOUN}", "line 2: the line ends with 1 of its brackets open"),
        (f"{NOUN} )", "closing bracket too many"),
        (f"{NOUN} {NOUN}", "more than one derivation"),
        (f"(<T NP 0 2> {NOUN} )", "declares 2 children and has 1"),
        (f"(<T NP 0 3> {NOUN} {NOUN} {NOUN} )", "the most is 2"),
        ("(<L N NN raft N>)", "expected .<L category"),
        ("(<L N/ NN NN raft N>)", "'N/' is not a category"),
        (f"ID=1\nID=2\n{NOUN}", "line 1: no derivation follows"),
        ("(S (NP (PRP It)))", "line 1: expected a header"),
    ],
)
def test_faults_are_named(read, text, message):
    with pytest.raises(FormatError, match=message):
        read(text)


def test_a_damaged_line_is_read_or_refused_and_never_crashes(read):
    rng = random.Random(1)
    refused = 0
    for _ in range(300):
        cut = rng.randrange(len(OURS))
        try:
            read(OURS[:cut] + OURS[cut + rng.randint(1, 40) :])
        except FormatError:
            refused += 1
    assert refused > 200
