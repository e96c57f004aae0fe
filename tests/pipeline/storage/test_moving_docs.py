"""The annotations survive the ways spaCy moves a Doc, and go stale loudly."""

import copy
import multiprocessing
import pickle
import random
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from results import annotations
from spacy.tokens import Doc, DocBin
from spacy.vocab import Vocab

from spacy_ccg.pipeline.storage.records import StaleAnnotationError

# Two sentences are equally long, so that their records can land on each other's places.
TEXT = '\n The letter that  Nadia wrote\narrived. Ann fed the cat. Bob saw the dog. He said "no".'
EXTENSIONS = ["ccg_deps", "ccg_derivations", "ccg_grs", "ccg_predicates"]


@pytest.fixture
def doc(bundled):
    return bundled(TEXT)


def through_docbin(doc):
    data = DocBin(docs=[doc], store_user_data=True).to_bytes()
    return next(DocBin().from_bytes(data).get_docs(doc.vocab))


def by_sentence(doc):
    return [annotations(sentence) for sentence in doc.sents]


@pytest.mark.parametrize(
    "move",
    [
        through_docbin,
        lambda doc: next(DocBin(docs=[doc], store_user_data=True).get_docs(Vocab())),
        lambda doc: Doc(doc.vocab).from_bytes(doc.to_bytes()),
        lambda doc: Doc(Vocab()).from_bytes(doc.to_bytes()),
        lambda doc: pickle.loads(pickle.dumps(doc)),
        lambda doc: doc.copy(),
        copy.deepcopy,
        lambda doc: doc[:].as_doc(copy_user_data=True),
        lambda doc: Doc.from_docs([doc]),
    ],
)
def test_a_whole_doc_moves(doc, move):
    moved = move(doc)
    assert annotations(moved) == annotations(doc)
    assert all(dep.head.doc is moved for dep in moved._.ccg_deps)


def test_sentences_can_be_cut_out_and_joined_in_any_order(doc):
    parts = [sentence.as_doc(copy_user_data=True) for sentence in doc.sents]
    assert list(map(annotations, parts)) == by_sentence(doc)
    rng = random.Random(0)
    for _ in range(30):
        chosen = rng.choices(parts, k=4)
        assert by_sentence(Doc.from_docs(chosen)) == list(map(annotations, chosen))


def test_part_of_a_sentence_has_no_parse_of_its_own(doc):
    for span in doc[1:4], doc[2:6]:
        with pytest.raises(StaleAnnotationError):
            annotations(span.as_doc(copy_user_data=True))


def test_an_unparsed_doc_can_be_joined_to_a_parsed_one(bundled, doc):
    joined = Doc.from_docs([bundled.make_doc("Not parsed."), doc])
    assert len(joined._.ccg_deps) == len(doc._.ccg_deps)


@pytest.mark.parametrize(
    "method", sorted({"fork", "spawn"} & {*multiprocessing.get_all_start_methods()})
)
def test_processes(bundled, doc, method, monkeypatch):
    monkeypatch.setattr("spacy.language.mp", multiprocessing.get_context(method))
    docs = list(bundled.pipe([TEXT] * 3, n_process=2, batch_size=1))
    assert list(map(annotations, docs)) == [annotations(doc)] * 3


def test_a_saved_doc_opens_in_a_process_that_loads_no_model(doc, tmp_path):
    DocBin(docs=[doc], store_user_data=True).to_disk(tmp_path / "docs.spacy")
    code = (
        "import spacy, sys; vocab = spacy.blank('en').vocab; "
        "print(next(spacy.tokens.DocBin().from_disk(sys.argv[1]).get_docs(vocab))._.ccg_deps)"
    )
    shown = subprocess.check_output(
        [sys.executable, "-c", code, tmp_path / "docs.spacy"], text=True
    )
    assert shown.strip() == repr(doc._.ccg_deps)


def test_memory_zones(bundled):
    found = []
    for text in "Zorbs glimmed the frell.", "Quarns vorped a snib.", "Zorbs glimmed the frell.":
        with bundled.memory_zone():
            found.append(annotations(bundled(text)))
    assert "glimmed" not in bundled.vocab.strings
    assert found[0] == found[2] == annotations(bundled(text))


def test_threads_share_a_pipeline(bundled):
    rng = random.Random(0)
    texts = [f"The {n}th " + " ".join(rng.sample(TEXT.split(), 12)) for n in range(80)]
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda text: annotations(bundled(text)), texts))
    assert found == list(map(annotations, bundled.pipe(texts)))


def test_a_second_run_changes_nothing(bundled, doc):
    before = annotations(doc), dict(doc.user_data)
    assert (annotations(bundled(doc)), doc.user_data) == before


def merge(doc):
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[1:3])


def split(doc):
    with doc.retokenize() as retokenizer:
        retokenizer.split(doc[2], ["let", "ter"], heads=[(doc[2], 1), doc[1]])


@pytest.mark.parametrize(
    "change",
    [
        merge,
        split,
        lambda doc: setattr(doc[3], "is_sent_start", True),
        lambda doc: setattr(list(doc.sents)[1][0], "is_sent_start", False),
    ],
)
def test_stale_results_are_an_error_until_the_next_run(bundled, doc, change):
    change(doc)
    for name in EXTENSIONS:
        for owner in doc, doc[2:3]:
            with pytest.raises(StaleAnnotationError, match="Run the CCG components"):
                owner._.get(name)
    with pytest.raises(StaleAnnotationError):
        doc[2]._.get("ccg_category")
    assert doc[-1]._.ccg_category  # Other sentences keep theirs.
    starts = [bool(token.is_sent_start) for token in doc]
    fresh = Doc(doc.vocab, [token.text for token in doc], sent_starts=starts)
    assert annotations(bundled(doc)) == annotations(bundled(fresh))


def test_other_user_data_is_left_alone(bundled):
    doc = bundled.make_doc(TEXT)
    theirs = {"a": 1, ("._.", "mine", 2, None): 2, ("._.", 7, None, None): 3, (1, 2): 4}
    doc.user_data.update(theirs)
    assert bundled(bundled(doc)).user_data.items() >= theirs.items()


def test_a_token_finds_its_sentence_in_a_long_doc(bundled, doc):
    long = bundled("Owls hunt mice. " * 100 + TEXT.lstrip())
    assert by_sentence(long)[100:] == by_sentence(doc)
