"""Reading Penn files, and restoring the text of their words."""

import pytest

from spacy_ccg.formats.source import FormatError
from training.treebank.convert.passes import convert
from training.treebank.convert.penn import parse_penn, read_penn

SENTENCE = "(S (NP-SBJ-2 (NNS Owls)) (VP (VBP hunt)))"


def converted(text):
    (root,) = parse_penn([text])
    return convert(root)


def tokens(text):
    return [(leaf.word, leaf.pos) for leaf in converted(text).tree.leaves()]


@pytest.mark.parametrize("layout", ["{}", "( {} )", "(TOP {})", "*x* header\n(ROOT\n  {}\n)\n\n"])
def test_layouts_give_the_same_tree(layout):
    (root,) = parse_penn(layout.format(SENTENCE).splitlines())
    assert repr(root) == "(ROOT (S (NP-SBJ (NNS Owls)) (VP (VBP hunt))))"
    assert root.children[0].children[0].index == 2


def test_utf16_with_windows_line_endings(tmp_path):
    path = tmp_path / "trees.mrg"
    path.write_bytes("(NP (NN café))\r\n(NP (NN tea))\r\n".encode("utf-16"))
    assert [root.text for root in read_penn(path)] == ["café", "tea"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"{SENTENCE}\n(S (NP (NN a))\n", "line 2: the tree that starts here is never closed"),
        (f"{SENTENCE})", r"line 1: '\)' is outside"),
        ("\nOwls hunt.", "line 2: 'Owls' is outside"),
        ("(NP (DT the) owl)", "line 1: the word 'owl' has no part of speech"),
    ],
)
def test_faults_name_the_line(text, message):
    with pytest.raises(FormatError, match=f"trees.mrg, {message}"):
        list(parse_penn(text.splitlines(), "trees.mrg"))


def test_escapes_and_cut_words_are_restored():
    text = r"""(NP (NP (NNP U.) (NNP S.) (POS RSQUOs)) (CD 1\/2) (NN in$$out)
        (NML (NN Abc) (SYM +) (HYPH /) (SYM -)) (CODE {COM:omitted}) (NN mix) (SU /))"""
    words = [word for word, _ in tokens(text)]
    assert words == ["U.S.", "’s", "1/2", "in/out", "Abc+/-", "mix"]


def test_punctuation_is_tagged_by_its_form():
    text = '(S (CODE <bracket>) (" ") (VP (VB Go)) (, !) (" ") (. --) (CODE <$$bracket>))'
    assert [pos for _, pos in tokens(text)] == ["-LRB-", "``", "VB", ".", "''", ":", "-RRB-"]


def test_speech_repairs_are_removed_and_counted():
    result = converted("(S (EDITED (NP (PRP I))) (, ,) (NP-SBJ (PRP we)) (VP (VBD ran)))")
    assert [leaf.word for leaf in result.tree.leaves()] == ["we", "ran"]
    assert result.repaired_words == 2


@pytest.mark.parametrize("text", ["((CODE <p>))", "((NFP -----))", "()"])
def test_a_tree_without_words_is_not_a_sentence(text):
    assert not converted(text).is_sentence


def test_gapping_is_rejected():
    result = converted(
        """(S (S (NP-SBJ=1 (NNP Ana)) (VP (VBD ate) (NP=2 (NNS figs)))) (CC and)
        (S (NP-SBJ=1 (NNP Bo)) (NP=2 (NNS plums))))"""
    )
    assert (result.tree, result.cause, result.is_sentence) == (None, "gapping", True)
