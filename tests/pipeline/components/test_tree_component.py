"""`ccg_tree` on Docs, and spaCy's tools on its trees."""

import copy
import pickle

import pytest
import spacy
from results import annotations
from spacy import displacy
from spacy.matcher import DependencyMatcher
from spacy.tokens import Doc, DocBin
from spacy.vocab import Vocab

from spacy_ccg.pipeline.components.annotator import Annotator
from spacy_ccg.pipeline.components.tree import TreeBuilder
from spacy_ccg.pipeline.storage import tokens
from spacy_ccg.pipeline.storage.records import StaleAnnotationError
from training.measure import trees

TEXT = '\n The letter that  Nadia wrote\narrived. Ann fed the old cat.\n\nHe said "no". '
annotate = Annotator()
add_tree = TreeBuilder()


@pytest.fixture
def doc(bundled):
    return add_tree(bundled(TEXT))


def arcs(text):
    return [(token.head.i - token.i, token.dep_) for token in text]


def bounds(doc):
    return [(sentence.start, sentence.end) for sentence in doc.sents]


@pytest.mark.parametrize(
    "text",
    [TEXT, "", " ", "\n\n", '"', '" "', "Hi", "of the the , and ) said ( if", "... !!! ,\t, ?"],
)
def test_each_sentence_gets_one_tree_and_nothing_else_changes(bundled, text):
    doc = bundled(text)
    before = bounds(doc), annotations(doc)
    add_tree(doc)
    assert (bounds(doc), annotations(doc)) == before
    assert not any(map(trees.sentence_fault, doc.sents))


def test_white_space_may_be_a_sentence_or_fill_its_start(bundled):
    words = ["\n", "\t", "Owls", "hunt", "\n", "\n", "\t", "Bats", "fly"]
    doc = Doc(bundled.vocab, words=words, sent_starts=[i in (0, 5, 7) for i in range(len(words))])
    doc = add_tree(bundled(doc))
    assert bounds(doc) == [(0, 5), (5, 7), (7, 9)]
    assert not any(map(trees.sentence_fault, doc.sents))


def test_a_sentence_that_is_parsed_in_parts_stays_one(bundled, monkeypatch):
    monkeypatch.setattr(tokens, "MAX_TOKENS", 4)
    words = ["Owls", "hunt", "mice", "and", "bats", "eat", "moths", "at", "night"]
    doc = Doc(bundled.vocab, words=words, sent_starts=[i == 0 for i in range(len(words))])
    doc = add_tree(bundled(doc))
    assert len(doc._.ccg_derivations) == 3
    assert bounds(doc) == [(0, len(words))]
    assert trees.sentence_fault(doc[:]) is None


def test_another_parsers_tree_stays_unless_told(bundled):
    words = ["Owls", "hunt"]
    doc = bundled(Doc(bundled.vocab, words=words, heads=[0, 0], deps=["ROOT", "other"]))
    assert arcs(add_tree(doc)) == [(0, "ROOT"), (-1, "other")]
    assert arcs(TreeBuilder(overwrite=True)(doc)) == [(1, "nsubj"), (0, "ROOT")]


def test_it_says_when_the_parse_is_missing_or_stale(bundled):
    with pytest.raises(ValueError, match="Put 'ccg_parser' before 'ccg_tree'"):
        add_tree(bundled.make_doc("Owls hunt."))
    doc = bundled("Barn owls hunt.")
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[:2])
    with pytest.raises(StaleAnnotationError):
        add_tree(doc)


@pytest.mark.parametrize(
    "move",
    [
        lambda doc: next(DocBin().from_bytes(DocBin(docs=[doc]).to_bytes()).get_docs(Vocab())),
        lambda doc: Doc(Vocab()).from_bytes(doc.to_bytes()),
        lambda doc: Doc(doc.vocab).from_json(doc.to_json()),
        lambda doc: pickle.loads(pickle.dumps(doc)),
        lambda doc: doc.copy(),
        copy.deepcopy,
        lambda doc: Doc.from_docs([s.as_doc() for s in doc.sents], ensure_whitespace=False),
    ],
)
def test_the_tree_moves_with_the_doc(doc, move):
    moved = move(doc)
    assert (arcs(moved), bounds(moved)) == (arcs(doc), bounds(doc))


def test_it_runs_again_and_in_a_memory_zone_and_after_pickling(bundled, doc):
    with bundled.memory_zone():
        assert arcs(add_tree(bundled(TEXT))) == arcs(doc)
    expected = arcs(doc)
    again = pickle.loads(pickle.dumps(TreeBuilder(overwrite=True)))
    assert again.overwrite
    assert arcs(again(bundled(doc))) == expected


def test_the_factory_saves_and_loads(tmp_path):
    nlp = spacy.blank("en")
    nlp.add_pipe("ccg_tree", config={"overwrite": True})
    nlp.to_disk(tmp_path)
    assert spacy.load(tmp_path).get_pipe("ccg_tree").overwrite


def test_noun_chunks_and_subtrees(bundled):
    doc = add_tree(annotate(bundled("The letter that Nadia wrote reached an old friend in Lund.")))
    chunks = ["The letter", "that", "Nadia", "an old friend", "Lund"]
    assert [chunk.text for chunk in doc.noun_chunks] == chunks
    assert [token.text for token in doc[1].subtree] == ["The", "letter", "that", "Nadia", "wrote"]


def test_dependency_matcher(doc):
    matcher = DependencyMatcher(doc.vocab)
    pattern = [{"RIGHT_ID": "verb", "RIGHT_ATTRS": {"ORTH": "fed"}}] + [
        {"LEFT_ID": "verb", "REL_OP": ">", "RIGHT_ID": label, "RIGHT_ATTRS": {"DEP": label}}
        for label in ("nsubj", "dobj")
    ]
    matcher.add("feeding", [pattern])
    assert [[doc[i].text for i in match] for _, match in matcher(doc)] == [["fed", "Ann", "cat"]]


def test_displacy_draws_the_arcs(doc):
    assert ">relcl</textPath>" in displacy.render(doc, style="dep", jupyter=False)


def test_textacy_finds_triples(bundled):
    extract = pytest.importorskip("textacy.extract", reason="textacy is not installed")
    doc = add_tree(annotate(bundled("Ann has not fed the cat. The boat was sold by Bo.")))
    triples = [
        tuple(" ".join(token.text for token in part) for part in triple)
        for triple in extract.subject_verb_object_triples(doc)
    ]
    assert triples == [("Ann", "has not fed", "cat"), ("boat", "was sold", "Bo")]


def test_the_script_counts_sentences_and_faults(tmp_path, capsys):
    path = tmp_path / "text.txt"
    path.write_text("Owls hunt.\n\nBats fly.\n", encoding="utf-8")
    trees.main([path])
    last_row = capsys.readouterr().out.splitlines()[-1].replace("|", " ").split()
    assert last_row[:3] == ["6", "2", "0"]
