import re
from pathlib import Path

import pytest
import spacy
from samples import BROKEN, COORDINATED, RELATIVE
from spacy.language import Language

from spacy_ccg.grammar.category import atom
from spacy_ccg.grammar.derivation import branch, leaf

lambeq = pytest.importorskip("lambeq", reason="lambeq, an optional extra, is not installed")

from spacy_ccg.lambeq import ParseError, SpacyCCGParser, to_ccg_tree  # noqa: E402

ROWS = [token.rsplit("|", 2) for token in f"{RELATIVE} {COORDINATED} {BROKEN}".split()]
LEXICON = {word: category for word, _, category in ROWS}


@Language.component("look_up_categories")
def look_up_categories(doc):
    for token in doc:
        token._.ccg_supertags = [(LEXICON[token.text], 1.0)]
    return doc


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    nlp, folder = spacy.blank("en"), tmp_path_factory.mktemp("pipeline")
    nlp.add_pipe("look_up_categories")
    nlp.add_pipe("ccg_parser")
    nlp.initialize()
    nlp.to_disk(folder)
    return folder


@pytest.mark.parametrize("text", ["The raft that Ada built will float.", "Owls and bats sleep"])
def test_a_sentence_becomes_a_diagram_of_type_s(folder, text):
    parser = SpacyCCGParser(folder)
    diagram = parser.sentence2diagram(text)
    words = text.rstrip(".").split()
    assert diagram.cod == lambeq.AtomicType.SENTENCE
    assert [box.name for box in diagram.boxes[: len(words)]] == words
    assert parser.sentence2diagram(words, tokenised=True) == diagram


def test_punctuation_that_absorbs_punctuation():
    comma, bracket = leaf(atom(","), ","), leaf(atom("RRB"), ")")
    tree = branch(atom("N"), leaf(atom("N"), "owls"), branch(atom(","), comma, bracket))
    assert [box.name for box in to_ccg_tree(tree).to_diagram().boxes] == ["owls"]


def test_failures_keep_their_places(folder):
    parser = SpacyCCGParser(spacy.load(folder))
    trees = parser.sentences2trees(["sank the raft", "", "Owls sleep"], suppress_exceptions=True)
    assert [tree and tree.text for tree in trees] == [None, None, "Owls sleep"]
    with pytest.raises(ParseError, match="sank the raft"):
        parser.sentence2tree("sank the raft")
    with pytest.raises(ValueError, match="list of tokens"):
        parser.sentences2trees(["Owls sleep"], tokenised=True)


def test_root_categories(folder):
    parser = SpacyCCGParser(folder, root_cats=["NP"])
    trees = parser.sentences2trees(["the raft", "Owls sleep"], suppress_exceptions=True)
    assert [tree and str(tree.biclosed_type) for tree in trees] == ["np", None]


def test_the_example_in_the_docs():
    page = (Path(__file__).parent.parent / "docs/formats.md").read_text(encoding="utf-8")
    [code] = re.findall(r"```py\n(.*?)```", page, re.DOTALL)
    names = {}
    exec(code, names)
    assert names["diagram"].boxes[2].name == "sold"
