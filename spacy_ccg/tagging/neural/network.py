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
from .. import embed
from ..batch import Batch, Floats
from ..kernels import rowwise
from ..labels import Shortlist, Tags, cross_entropy, label_ids, soft_cross_entropy
from . import pairs
from .dense import linear, param
from .encoder import as_encoder

_FORMAT = ModelFormat("ccg_supertagger", b"ccg-tags", version=1)
_POS_WEIGHT, _PAIR_WEIGHT = 0.3, 0.4  # Of their losses, beside that of the categories.
_PAIR_DEVIATION = 0.03  # A product of two zero vectors would have no gradient.


class Network(Model):
    """Maps a `Batch` to a row of scores and a row of pair vectors for each word."""

    @property
    def categories(self) -> Sequence[str]:
        return self.attrs["categories"]

    @property
    def pos_tags(self) -> Sequence[str]:
        return self.attrs["pos_tags"]

    def start(
        self,
        corpus: Batch,
        categories: Sequence[str],
        pos_tags: Sequence[str],
        pretrained: embed.Pretrained | None = None,
    ) -> None:
        """Initialize the weights, taking the vocabulary from the whole training corpus."""
        tables = [node for node in self.walk() if node.name == embed.NAME]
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
        output, split = self.layers[1], len(self.categories)
        added = [
            sorted(set(categories) - set(self.categories)),
            sorted(set(pos_tags) - set(self.pos_tags)),
        ]
        for name in ("W", "b"):
            parts = []
            for old, new in zip(np.split(param(output, name), [split], -1), added, strict=True):
                parts += [old, old.mean(axis=-1, keepdims=True).repeat(len(new), axis=-1)]
            grown: Any = np.concatenate(parts, axis=-1)
            output.set_param(name, grown)
        self.attrs["categories"] = [*self.categories, *added[0]]
        self.attrs["pos_tags"] = [*self.pos_tags, *added[1]]
        # thinc refuses to change a dimension of a layer that has weights.
        output._dims["nO"] = len(self.categories) + len(self.pos_tags)
        for node in self.walk():
            if node.name == embed.NAME:
                embed.add_words(node, corpus)
        self.weights_changed()

    def weights_changed(self) -> None:
        for node in self.walk():
            if "cache" in node.attrs:
                node.attrs["cache"].forget()

    def tag(self, batch: Batch, *, beta: float, limit: int) -> Tags:
        """Each word's best POS tag, and up to `limit` categories within `beta` of its best."""
        (scores, vectors), split = self.predict(batch), len(self.categories)
        rowwise.softmax(scores[:, :split])
        pos = list(map(self.pos_tags.__getitem__, scores[:, split:].argmax(axis=1).tolist()))
        tags = Shortlist.of(scores[:, :split], beta, limit).tags(self.categories, pos)
        if not self.attrs["knows_pairs"]:
            return tags
        return tags._replace(pairs=pairs.likely_pairs(vectors, batch.lengths))

    def learn(self, batch: Batch, gold: Tags) -> float:
        """Add the gradient of the loss, and return the loss. What `gold` lacks adds none."""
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

    def to_dict(self) -> dict[str, Any]:
        message = super().to_dict()
        for index, node in enumerate(self.walk()):
            if node.name == embed.NAME and node.has_param("words"):
                message["params"][index] = embed.baked_params(node)
                message["attrs"][index]["frozen"] = b"\xc0"  # None, in msgpack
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
        return self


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
        layers=[as_encoder(tok2vec), linear(), linear(_PAIR_DEVIATION)],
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
        d_encoded = backprop_labels(gradients[0])
        if vectors.size:
            d_encoded += backprop_paired(gradients[1])
        backprop_encoder(d_encoded)

    return (scores, vectors), backprop
