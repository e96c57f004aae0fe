"""The supertagger's model: an encoder under two affine layers.

One scores lexical categories in its first columns, and part-of-speech tags in the rest. The other
gives the vectors that score spans and links. The labels are saved with the weights, after a header
that holds the format's version and a checksum.
"""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from spacy.util import registry
from thinc.api import Model, NumpyOps

from ...model_files import ModelFormat
from ..batch import Batch, Floats
from ..embed import Pretrained
from ..kernels import rowwise
from ..labels import LabelledModel, Shortlist, Tags, cross_entropy, label_ids, soft_cross_entropy
from . import pairs, words
from .dense import linear, param
from .encoder import as_encoder

_FORMAT = ModelFormat("ccg_supertagger", b"ccg-tags", version=1)
# The weights of the other losses, where that of the categories is 1.
_POS_WEIGHT = 0.3
_PAIR_WEIGHT = 0.4
_PAIR_DEVIATION = 0.03  # Pair weights start at random: a product of zero vectors has no gradient.
_SCORED_WORDS = 192  # Tagging scores this many words at once, so that their scores stay cached.


class Network(LabelledModel):
    """Maps a `Batch` to a row of scores and a row of pair vectors for each word."""

    def start(
        self,
        corpus: Batch,
        categories: Sequence[str],
        pos_tags: Sequence[str],
        pretrained: Pretrained | None = None,
    ) -> None:
        """Initialize the weights, taking the vocabulary from the whole training corpus."""
        tables = [node for node in self.walk() if node.name == words.NAME]
        if pretrained is not None and not tables:
            raise ValueError("Pretrained embeddings need the spacy_ccg.BiLSTMEncoder architecture.")
        for table in tables:
            table.attrs["pretrained"] = pretrained
        self.attrs.update(categories=list(categories), pos_tags=list(pos_tags))
        self.initialize(corpus)
        self.weights_changed()

    def extend(self, corpus: Batch, categories: Sequence[str], pos_tags: Sequence[str]) -> None:
        """Make room for a new corpus's words and labels, changing no word's best label.

        A new label's weights are the mean of the others', so it starts as an unlikely one.
        """
        _, output, _ = self.layers
        new_categories = sorted(set(categories) - set(self.categories))
        new_pos_tags = sorted(set(pos_tags) - set(self.pos_tags))
        grown: dict[str, Any] = {}
        for name in ("W", "b"):
            of_categories, of_pos = np.split(param(output, name), [len(self.categories)], axis=-1)
            parts = _widen(of_categories, len(new_categories)), _widen(of_pos, len(new_pos_tags))
            grown[name] = np.concatenate(parts, axis=-1)
            # thinc lets a layer change a dimension only while it has no weights.
            output.set_param(name, None)
        self.attrs["categories"] = [*self.categories, *new_categories]
        self.attrs["pos_tags"] = [*self.pos_tags, *new_pos_tags]
        output.set_dim("nO", len(self.categories) + len(self.pos_tags), force=True)
        for name, weights in grown.items():
            output.set_param(name, weights)
        for node in self.walk():
            if node.name == words.NAME:
                words.add_words(node, corpus)
        self.weights_changed()

    def weights_changed(self) -> None:
        for node in self.walk():
            if "cache" in node.attrs:
                node.attrs["cache"].forget()

    def tag(self, batch: Batch, *, beta: float, limit: int) -> Tags:
        """Each word's best POS tag, and up to `limit` categories within `beta` of its best."""
        encoder, labels, paired = self.layers
        encoded, split = encoder.predict(batch), len(self.categories)
        shortlist = Shortlist.empty(len(encoded), limit)
        pos: list[str] = []
        for start in range(0, len(encoded), _SCORED_WORDS):
            scores = labels.predict(encoded[start : start + _SCORED_WORDS])
            rowwise.softmax(scores[:, :split])
            shortlist.fill(scores[:, :split], beta=beta, start=start)
            pos += rowwise.best_names(scores[:, split:], tuple(self.pos_tags))
        tags = shortlist.tags(self.categories, pos)
        if not self.attrs["knows_pairs"]:
            return tags
        return tags._replace(pairs=pairs.likely_pairs(paired.predict(encoded), batch.lengths))

    def learn(self, batch: Batch, gold: Tags) -> float:
        """Add the gradient of the loss, and return the loss. Missing gold labels add no loss."""
        (scores, vectors), backprop = self.begin_update(batch)
        split = len(self.categories)
        loss = soft_cross_entropy(scores[:, :split], gold, self.categories)
        loss += _POS_WEIGHT * cross_entropy(scores[:, split:], label_ids(gold.pos, self.pos_tags))
        scores[:, split:] *= _POS_WEIGHT
        if vectors.size:
            loss += _PAIR_WEIGHT * pairs.pair_loss(vectors, batch.lengths, gold.pairs)
            vectors *= _PAIR_WEIGHT
            self.attrs["knows_pairs"] |= any(spans for spans, _ in gold.pairs)
        backprop((scores, vectors))
        return loss

    @property
    def _saves_halves(self) -> bool:
        """Whether the encoder is so large that all weights are saved in 16 bits."""
        return self.layers[0].attrs.get("saves_halves", False)

    def to_dict(self) -> dict[str, Any]:
        message = super().to_dict()
        for index, node in enumerate(self.walk()):
            if node.name == words.NAME and node.has_param("words"):
                message["params"][index] = words.baked_params(node)
                message["attrs"][index]["frozen"] = b"\xc0"  # None, in msgpack
        if self._saves_halves:
            message["params"] = [
                {name: None if v is None else v.astype(np.float16) for name, v in own.items()}
                for own in message["params"]
            ]
        return message

    def to_bytes(self) -> bytes:
        return _FORMAT.seal(super().to_bytes())

    def from_bytes(self, bytes_data: bytes) -> "Network":
        with _FORMAT.reading(bytes_data) as body:
            super().from_bytes(body)
            self.weights_changed()
            for node in self.walk():
                for name in filter(node.has_param, node.param_names):
                    if not np.isfinite(param(node, name)).all():
                        raise ValueError("its weights are not all numbers")
                    if self._saves_halves:
                        node.set_param(name, param(node, name).astype(np.float32))
        return self


def _widen(weights: Floats, count: int) -> Floats:
    """Append `count` columns, each the mean of those that are there."""
    mean = weights.mean(axis=-1, keepdims=True)
    return np.concatenate([weights, mean.repeat(count, axis=-1)], axis=-1)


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
        attrs={"categories": [], "pos_tags": [], "pair_width": pair_width, "knows_pairs": False},
        ops=NumpyOps(),
    )


def _init(model: Network, X: Batch, Y: Any = None) -> None:
    encoder, *outputs = model.layers
    encoder.initialize(X)
    model.attrs["knows_pairs"] = False
    labels = len(model.categories) + len(model.pos_tags)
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
