"""The supertagger's model: an encoder under two affine layers.

One scores lexical categories, part-of-speech tags and, if it has learnt them, the tags of names.
The other gives the vectors that score spans and links.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from spacy.util import registry
from thinc.api import Model, NumpyOps

from ...model_files import ModelFormat
from ..batch import Batch, Floats
from ..embed import Pretrained
from ..kernels import rowwise
from ..labels import Shortlist, Tags, cross_entropy, label_ids, soft_cross_entropy
from ..names import Name, NameTags, best_names, name_loss, tag_columns
from . import pairs, words
from .dense import linear, param, set_weights, widened
from .encoder import as_encoder
from .saved import EncoderModel

# The weights of the other losses, where that of the categories is 1.
_POS_WEIGHT = 0.3
_PAIR_WEIGHT = 0.4
_NAME_WEIGHT = 0.8
_PAIR_DEVIATION = 0.03  # Pair weights start at random: a product of zero vectors has no gradient.
_SCORED_WORDS = 192  # Tagging scores this many words at once, so that their scores stay cached.


class Columns(NamedTuple):
    """Where each kind of label is in a row of scores."""

    categories: slice
    pos: slice
    names: slice


class Network(EncoderModel):
    """Maps a `Batch` to a row of scores and a row of pair vectors for each word."""

    # Version 1 has no names, no word table in 8 bits and no probe of its transformer.
    FORMAT = ModelFormat("ccg_supertagger", b"ccg-tags", version=2)

    def columns(self) -> Columns:
        first_pos = len(self.categories)
        first_name = first_pos + len(self.pos_tags)
        end = first_name + (len(tag_columns(self.name_labels)) if self.name_labels else 0)
        return Columns(slice(0, first_pos), slice(first_pos, first_name), slice(first_name, end))

    def start(
        self,
        corpus: Batch,
        categories: Sequence[str],
        pos_tags: Sequence[str],
        pretrained: Pretrained | None = None,
        name_labels: Sequence[str] = (),
    ) -> None:
        self.attrs.update(
            categories=list(categories), pos_tags=list(pos_tags), name_labels=list(name_labels)
        )
        self.start_from(corpus, pretrained)

    def extend(self, corpus: Batch, categories: Sequence[str], pos_tags: Sequence[str]) -> None:
        """Make room for a new corpus's words and labels, changing no word's best label.

        A new label's weights are the mean of the others', so it starts as an unlikely one.
        """
        _, output, _ = self.layers
        new_categories = sorted(set(categories) - set(self.categories))
        new_pos_tags = sorted(set(pos_tags) - set(self.pos_tags))
        columns = self.columns()

        def grown(weights: Floats) -> Floats:
            parts = (
                widened(weights[..., columns.categories], len(new_categories)),
                widened(weights[..., columns.pos], len(new_pos_tags)),
                weights[..., columns.names],
            )
            return np.concatenate(parts, axis=-1)

        set_weights(output, grown(param(output, "W")), grown(param(output, "b")))
        self.attrs["categories"] = [*self.categories, *new_categories]
        self.attrs["pos_tags"] = [*self.pos_tags, *new_pos_tags]
        for table in self.tables():
            words.add_words(table, corpus)
        self.weights_changed()

    def tag(self, batch: Batch, *, beta: float, limit: int) -> Tags:
        """Each word's best POS tag, and up to `limit` categories within `beta` of its best."""
        encoder, labels, paired = self.layers
        encoded, columns = encoder.predict(batch), self.columns()
        shortlist = Shortlist.empty(len(encoded), limit)
        pos: list[str] = []
        names = []
        for start in range(0, len(encoded), _SCORED_WORDS):
            scores = labels.predict(encoded[start : start + _SCORED_WORDS])
            rowwise.softmax(scores[:, columns.categories])
            shortlist.fill(scores[:, columns.categories], beta=beta, start=start)
            pos += rowwise.best_labels(scores[:, columns.pos], tuple(self.pos_tags))
            names.append(scores[:, columns.names].copy())
        tags = shortlist.tags(self.categories, pos)
        if self.name_labels:
            tags = tags._replace(name_scores=np.concatenate(names))
        if not self.attrs["knows_pairs"]:
            return tags
        return tags._replace(pairs=pairs.likely_pairs(paired.predict(encoded), batch.lengths))

    def find_names(self, batch: Batch) -> list[tuple[Name, ...]]:
        encoder, labels, _ = self.layers
        scores = labels.predict(encoder.predict(batch))[:, self.columns().names]
        return best_names(scores, batch.lengths, self.name_labels)

    def learn(self, batch: Batch, gold: Tags, names: NameTags | None = None) -> float:
        """Add the gradient of the loss, and return the loss. Missing gold labels add no loss."""
        (scores, vectors), backprop = self.begin_update(batch)
        of_categories, of_pos, of_names = (scores[:, own] for own in self.columns())
        loss = soft_cross_entropy(of_categories, gold, self.categories)
        loss += _POS_WEIGHT * cross_entropy(of_pos, label_ids(gold.pos, self.pos_tags))
        of_pos *= _POS_WEIGHT
        if self.name_labels:
            names = names or NameTags(counts=bytes(len(scores)))
            loss += _NAME_WEIGHT * name_loss(of_names, names, self.name_labels)
            of_names *= _NAME_WEIGHT
        if vectors.size:
            loss += _PAIR_WEIGHT * pairs.pair_loss(vectors, batch.lengths, gold.pairs)
            vectors *= _PAIR_WEIGHT
            self.attrs["knows_pairs"] |= any(spans for spans, _ in gold.pairs)
        backprop((scores, vectors))
        return loss


@registry.architectures("spacy_ccg.Supertagger.v1")
def build_supertagger(tok2vec: Model, *, pair_width: int = 48) -> Model:
    """`tok2vec` is spacy_ccg.BiLSTMEncoder.v1 or any spaCy tok2vec that is not a listener.

    `pair_width` is the length of the vectors that score spans and links, or 0 for none.
    """
    if pair_width < 0 or pair_width % 2:
        raise ValueError(f"pair_width must be an even number from 0, not {pair_width}.")
    return Network(
        "ccg_supertagger",
        _forward,
        init=_init,
        layers=[as_encoder(tok2vec), linear(), linear(deviation=_PAIR_DEVIATION)],
        attrs={
            "categories": [],
            "pos_tags": [],
            "name_labels": [],
            "pair_width": pair_width,
            "knows_pairs": False,
        },
        ops=NumpyOps(),
    )


def _init(model: Network, X: Batch, Y: Any = None) -> None:
    encoder, *outputs = model.layers
    encoder.initialize(X)
    model.attrs["knows_pairs"] = False
    labels = model.columns().names.stop
    for output, size in zip(
        outputs, (labels, pairs.VECTORS * model.attrs["pair_width"]), strict=True
    ):
        output.set_dim("nI", encoder.get_dim("nO"))
        output.set_dim("nO", size, force=True)
        output.initialize()


def _forward(model: Model, batch: Batch, is_train: bool) -> tuple[tuple[Floats, Floats], Callable]:
    encoder, labels, paired = model.layers
    encoded, backprop_encoder = encoder(batch, is_train)
    scores, backprop_labels = labels(encoded, is_train)
    vectors, backprop_paired = paired(encoded, is_train)

    def backprop(gradients: tuple[Floats, Floats]) -> None:
        d_scores, d_vectors = gradients
        d_encoded = backprop_labels(d_scores)
        if vectors.size:
            d_encoded += backprop_paired(d_vectors)
        backprop_encoder(d_encoded)

    return (scores, vectors), backprop
