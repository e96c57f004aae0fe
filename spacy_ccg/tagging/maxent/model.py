"""The maximum entropy supertagger (2007, section 8), over a POS tagger of the same kind.

It departs from the article in that words are normalized as in `spelling`, and that the objective,
the likelihood under a Gaussian prior, is optimized a batch at a time and not by GIS. It learns from
gold POS tags, so their probabilities are feature values only when it tags.
"""

import zlib
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
import srsly
from spacy.util import registry
from thinc.api import Model, NumpyOps

from ...model_files import ModelFormat
from ..batch import Batch, Floats, Ints
from ..labels import LabelledModel, Shortlist, Tags, label_ids
from .loglinear import Context, LogLinear
from .predicates import Lexicon, Words

_FORMAT = ModelFormat("ccg_supertagger", b"ccg-maxe", version=1)
_MAX_POS_TAGS = 8
_POS_BEAM = 0.001
_LEAST_BETA = 1e-30  # A beta of 0 would let in the labels that the tag dictionary rules out.


class _Taggers(NamedTuple):
    pos: LogLinear
    categories: LogLinear


class _Task(NamedTuple):
    """What one of the two taggers learns from."""

    tagger: LogLinear
    context: Context
    labels: Ints
    label_count: int


class MaxEnt(LabelledModel):
    """Maps a `Batch` to each word's probabilities of the categories, with no beam."""

    @property
    def lexicon(self) -> Lexicon:
        return self.attrs["lexicon"]

    @property
    def taggers(self) -> _Taggers:
        return _Taggers._make(self.layers)

    def start(
        self,
        corpus: Batch,
        categories: Sequence[str],
        pos_tags: Sequence[str],
        gold: tuple[Ints, Ints],
    ) -> None:
        """Choose the features, from the whole corpus with its `gold` categories and POS tags."""
        self.attrs.update(
            categories=list(categories), pos_tags=list(pos_tags), lexicon=Lexicon.of(corpus)
        )
        gold_categories, gold_pos = gold
        for task in self._tasks(corpus, gold_categories, gold_pos):
            task.tagger.start(task.context, task.labels, corpus.lengths, task.label_count)

    def learn(self, batch: Batch, gold: Tags) -> float:
        """Add the gradient, and return the loss. Both include the batch's share of the prior."""
        categories = label_ids(gold.best(), self.categories)
        pos = label_ids(gold.pos, self.pos_tags)
        precision = len(pos) / int(self.lexicon.counts.sum()) / self.attrs["sigma"] ** 2
        return sum(
            task.tagger.learn(task.context, task.labels, batch.lengths, precision)
            for task in self._tasks(batch, categories, pos)
        )

    def weights_changed(self) -> None:
        """Nothing is cached."""

    def tag(self, batch: Batch, *, beta: float, limit: int) -> Tags:
        """Each word's best POS tag, and up to `limit` categories within `beta` of its best."""
        pos, probabilities = self.marginals(batch, self.attrs["beam"] * beta)
        shortlist = Shortlist.of(probabilities, max(beta, _LEAST_BETA), limit)
        return shortlist.tags(self.categories, list(map(self.pos_tags.__getitem__, pos.tolist())))

    def marginals(self, batch: Batch, beam: float) -> tuple[Ints, Floats]:
        """The best POS tags, and the probabilities of the categories."""
        words = self.lexicon.read(batch)
        pos, values = self._tag_pos(words)
        if batch.pos:  # A given tag that the model knows replaces all the predicted ones.
            given = label_ids(batch.pos, self.pos_tags)
            known = (given >= 0) & np.array(list(map(bool, batch.pos)))
            pos[known] = -1
            pos[known, 0], values[known] = given[known], 1
        context = self.lexicon.category_context(words, pos, values, len(self.pos_tags))
        entries = self.lexicon.entries(words, self.attrs["dictionary_cutoff"], pos)
        return pos[:, 0], self.taggers.categories.marginals(context, entries, batch.lengths, beam)

    def _tag_pos(self, words: Words) -> tuple[Ints, Floats]:
        """Each word's likely POS tags, best first and padded with -1, and their probabilities."""
        beta = max(self.attrs["pos_beta"], _LEAST_BETA)
        entries = self.lexicon.entries(words, self.attrs["pos_dictionary_cutoff"])
        probabilities = self.taggers.pos.marginals(
            self.lexicon.pos_context(words), entries, words.lengths, min(_POS_BEAM, beta / 10)
        )
        shortlist = Shortlist.of(probabilities, beta, 1 if beta == 1 else _MAX_POS_TAGS)
        kept = shortlist.kept()
        values = np.where(kept, shortlist.probabilities, 0).astype(np.float32)
        values /= values.sum(axis=1, keepdims=True)  # As in training, where one tag has value 1.
        return np.where(kept, shortlist.labels, -1).astype(np.int64), values

    def _tasks(self, batch: Batch, categories: Ints, pos: Ints) -> list[_Task]:
        words = self.lexicon.read(batch)
        pos_count = len(self.pos_tags)
        certain = np.ones((len(pos), 1), np.float32)
        category_context = self.lexicon.category_context(words, pos[:, None], certain, pos_count)
        return [
            _Task(self.taggers.pos, self.lexicon.pos_context(words), pos, pos_count),
            _Task(self.taggers.categories, category_context, categories, len(self.categories)),
        ]

    def to_bytes(self) -> bytes:
        message: dict[str, Any] = {"categories": self.categories, "pos_tags": self.pos_tags}
        if self.categories:
            message.update(
                words=dict(zip(self.lexicon.ids, self.lexicon.counts.tolist(), strict=True)),
                spellings=self.lexicon.spellings.tolist(),
                taggers=[tagger.to_arrays() for tagger in self.taggers],
            )
        return _FORMAT.seal(zlib.compress(srsly.msgpack_dumps(message), 1))

    def from_bytes(self, bytes_data: bytes) -> "MaxEnt":
        with _FORMAT.reading(bytes_data) as body:
            self.attrs["categories"] = []  # It must not be used half loaded.
            self._restore(srsly.msgpack_loads(zlib.decompress(body)))
        return self

    def _restore(self, message: dict[str, Any]) -> None:
        categories, pos_tags = message["categories"], message["pos_tags"]
        if categories:
            lexicon = self.attrs["lexicon"] = Lexicon(message["words"], message["spellings"])
            sizes = lexicon.sizes(len(pos_tags))
            pos_arrays, category_arrays = message["taggers"]
            self.taggers.pos.from_arrays(pos_arrays, len(pos_tags), sizes.pos_tagger)
            self.taggers.categories.from_arrays(category_arrays, len(categories), sizes.supertagger)
        self.attrs.update(categories=categories, pos_tags=pos_tags)


@registry.architectures("spacy_ccg.MaxEntSupertagger.v1")
def build_maxent_supertagger(
    *,
    dictionary_cutoff: int = 20,
    pos_dictionary_cutoff: int = 20,
    pos_beta: float = 1.0,
    beam: float = 0.1,
    sigma: float = 1.414,
) -> Model:
    """None of the settings is saved with the weights, so each can be changed on loading.

    `dictionary_cutoff` is the article's k. The POS tags within `pos_beta` of a word's best are
    features, so 1 gives one tag. Forward-backward's beam is `beam` times the component's beta.
    """
    if not (0 <= pos_beta <= 1 and 0 <= beam <= 1):
        raise ValueError(f"pos_beta and beam must be from 0 to 1, not {pos_beta} and {beam}.")
    if min(dictionary_cutoff, pos_dictionary_cutoff) < 1 or not sigma > 0:
        raise ValueError("The dictionary cutoffs must be at least 1, and sigma above 0.")
    return MaxEnt(
        "ccg_maxent_supertagger",
        _forward,
        layers=[LogLinear(), LogLinear()],
        attrs={
            "categories": [],
            "pos_tags": [],
            "dictionary_cutoff": dictionary_cutoff,
            "pos_dictionary_cutoff": pos_dictionary_cutoff,
            "pos_beta": pos_beta,
            "beam": beam,
            "sigma": sigma,
        },
        ops=NumpyOps(),
    )


def _forward(model: MaxEnt, batch: Batch, is_train: bool) -> tuple[Floats, Callable]:
    if is_train:
        raise ValueError("A maximum entropy tagger needs the gold history to train. Use `learn`.")
    _, probabilities = model.marginals(batch, beam=0)
    return probabilities, lambda d_probabilities: None
