"""Names as a tag on each word: `O` outside them, `B-LABEL` to open one and `I-LABEL` to go on."""

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from .batch import Floats, Ints
from .kernels import rowwise
from .labels import TINY, label_ids

OUTSIDE = "O"

# Its first word, the word after its last, and its label. A Doc stores only plain tuples.
Name = tuple[int, int, str]


class NameTags(NamedTuple):
    """What is known of some words' tags. Word `i` owns the next `counts[i]` tags and shares.

    Shares that sum to 1 are a distribution to imitate. Several shares of 1 say that the word has
    one of those tags, as where a corpus does not tell towns from rivers. A word may have none.
    """

    counts: bytes
    tags: Sequence[str] = ()
    shares: Sequence[float] = ()

    @classmethod
    def of_choices(cls, choices: Sequence[Sequence[str]]) -> "NameTags":
        tags = tuple(chain.from_iterable(choices))
        return cls(bytes(map(len, choices)), tags, (1.0,) * len(tags))

    @classmethod
    def join(cls, parts: Sequence["NameTags"]) -> "NameTags":
        return cls(
            counts=b"".join(part.counts for part in parts),
            tags=list(chain.from_iterable(part.tags for part in parts)),
            shares=list(chain.from_iterable(part.shares for part in parts)),
        )


def tag_columns(labels: Iterable[str]) -> list[str]:
    """The tags in the order of their scores' columns."""
    return [OUTSIDE, *(f"{place}-{label}" for label in labels for place in "BI")]


def labels_of(tags: Iterable[str]) -> list[str]:
    return sorted({tag[2:] for tag in set(tags) if tag != OUTSIDE})


def best_names(scores: Floats, lengths: Ints, labels: Sequence[str]) -> list[tuple[Name, ...]]:
    """Each sentence's names, from its best tags in which every `I` goes on from its own label."""
    return rowwise.best_spans(scores, lengths, tuple(labels))


def name_loss(scores: Floats, gold: NameTags, labels: Sequence[str]) -> float:
    """The summed loss. The scores are replaced by its gradient. Other labels count as unknown."""
    wanted = np.zeros(scores.shape, np.float32)
    ids = label_ids(gold.tags, tag_columns(labels))
    words = np.arange(len(scores)).repeat(np.frombuffer(gold.counts, np.uint8))
    wanted[words[ids >= 0], ids[ids >= 0]] = np.array(gold.shares, np.float32)[ids >= 0]
    rowwise.softmax(scores)

    # Any of a word's choices will do, so only their total probability counts.
    is_choice = (wanted == 1).sum(axis=1) > 1
    wanted[is_choice] *= scores[is_choice]
    totals = wanted.sum(axis=1)
    wanted /= np.maximum(totals, TINY)[:, None]
    losses = -(wanted * np.log(np.maximum(scores, TINY))).sum(axis=1, dtype=np.float64)
    losses[is_choice] = -np.log(np.maximum(totals[is_choice], TINY))
    scores -= wanted
    scores[totals == 0] = 0
    return float(losses.sum())
