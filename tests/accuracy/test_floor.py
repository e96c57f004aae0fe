"""A floor under the bundled pipeline's accuracy, on the sentences of dependencies.txt."""

from pathlib import Path
from typing import NamedTuple

import pytest

# Shares of the labelled dependencies that must be found. Raise them when a model earns it.
FLOOR = 0.95
GENRE_FLOOR = 0.85


class Label(NamedTuple):
    head: str
    slot: int
    argument: str


class Sentence(NamedTuple):
    genre: str
    text: str
    labels: list[Label]


def read_sentences():
    sentences = []
    for line in Path(__file__).with_name("dependencies.txt").read_text("utf-8").splitlines():
        if line.startswith("["):
            genre = line.strip("[]")
        elif line.startswith(" "):
            for head, slot, argument in (label.split(":") for label in line.split()):
                sentences[-1].labels.append(Label(head, int(slot), argument))
        elif line and not line.startswith("#"):
            sentences.append(Sentence(genre, line, []))
    return sentences


SENTENCES = read_sentences()
GENRES = sorted({sentence.genre for sentence in SENTENCES})


@pytest.fixture(scope="module")
def docs(bundled):
    """Each sentence's Doc, by its text."""
    return {doc.text: doc for doc in bundled.pipe(sentence.text for sentence in SENTENCES)}


def check_recall(sentences, docs, floor):
    missed = []
    for sentence in sentences:
        deps = docs[sentence.text]._.ccg_deps
        found = {Label(dep.head.text, dep.slot, dep.argument.text) for dep in deps}
        missed += [f"{label}: {sentence.text}" for label in sentence.labels if label not in found]
    total = sum(len(sentence.labels) for sentence in sentences)
    report = "\n".join([f"{len(missed)} of {total} are missed:", *missed])
    assert 1 - len(missed) / total >= floor, report


def test_each_label_names_two_words_that_its_sentence_has_once(docs):
    for sentence in SENTENCES:
        words = [token.text for token in docs[sentence.text]]
        assert sentence.labels, sentence.text
        for label in sentence.labels:
            assert words.count(label.head) == words.count(label.argument) == 1, (label, words)


def test_the_pipeline_finds_most_of_the_dependencies(docs):
    check_recall(SENTENCES, docs, FLOOR)


@pytest.mark.parametrize("genre", GENRES)
def test_no_genre_falls_far_behind(docs, genre):
    check_recall([sentence for sentence in SENTENCES if sentence.genre == genre], docs, GENRE_FLOOR)
