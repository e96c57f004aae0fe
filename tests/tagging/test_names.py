"""The tags of names: decoding against enumeration, and the loss against finite differences."""

from itertools import pairwise, product

import numpy as np
import pytest

from spacy_ccg.formats.entities import find_entities
from spacy_ccg.tagging.names import NameTags, best_names, name_loss, tag_columns

LABELS = ["A", "B"]
TAGS = tag_columns(LABELS)


def is_allowed(tags):
    return all(tag[0] != "I" or tag[2:] == before[2:] for before, tag in pairwise(["O", *tags]))


@pytest.mark.parametrize("seed", range(5))
def test_the_names_are_those_of_the_best_allowed_tags(seed):
    lengths = np.array([1, 4, 2, 5, 3])
    scores = np.random.default_rng(seed).normal(size=(lengths.sum(), len(TAGS))).astype("f")
    scores[:, 2::2] += 1  # Tags that go on are tempting, even where they are not allowed.
    sentences = np.split(scores, lengths.cumsum()[:-1])
    for rows, found in zip(sentences, best_names(scores, lengths, LABELS), strict=True):
        best = max(
            filter(is_allowed, product(TAGS, repeat=len(rows))),
            key=lambda tags, rows=rows: rows[range(len(rows)), list(map(TAGS.index, tags))].sum(),
        )
        assert list(found) == [tuple(entity) for entity in find_entities(best)]


GOLD = NameTags(
    counts=bytes([1, 2, 0, 3, 1]),
    tags=["B-A", "O", "I-A", "O", "B-B", "I-B", "B-OTHER"],
    shares=[1, 0.75, 0.25, 1, 1, 1, 1],
)


def test_the_loss_is_that_of_a_tag_a_distribution_or_a_choice():
    scores = np.random.default_rng(0).normal(size=(5, 5)).astype("f")
    p = np.exp(scores) / np.exp(scores).sum(axis=1, keepdims=True)
    wanted = np.log(p[0, 1]) + np.log(p[1, [0, 2]]) @ [0.75, 0.25] + np.log(p[3, [0, 3, 4]].sum())
    assert name_loss(scores, GOLD, LABELS) == pytest.approx(-wanted, rel=1e-4)
    assert not scores[[2, 4]].any()


def test_the_gradient_matches_finite_differences():
    scores, direction = np.random.default_rng(1).normal(size=(2, 5, 5)).astype("f")
    above, below = (name_loss(scores + step * direction, GOLD, LABELS) for step in (0.01, -0.01))
    name_loss(scores, GOLD, LABELS)
    assert (above - below) / 0.02 == pytest.approx(np.vdot(scores, direction), rel=0.01)
