"""The supertagger's model: an encoder under one affine layer that feeds two softmaxes.

The first columns score lexical categories and the rest score part-of-speech tags. The labels are
saved with the weights, after a header that holds the format's version and a checksum.
"""

import struct
import zlib
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from spacy.util import registry
from thinc.api import Model, NumpyOps

from . import embed, kernels
from .batch import Batch, Floats, Ints
from .dense import linear
from .encoder import as_encoder

_HEADER = struct.Struct("<8sII")
_MAGIC = b"ccg-tags"
_FORMAT = 1


class Tags(NamedTuple):
    """A batch's labels, flat: word `i` owns the next `counts[i]` categories and probabilities."""

    pos: list[str]
    counts: NDArray[np.uint8]
    categories: list[str]
    probabilities: Floats


class Network(Model):
    """Maps a `Batch` to one row of scores a word."""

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

    def weights_changed(self) -> None:
        for node in self.walk():
            if "cache" in node.attrs:
                node.attrs["cache"].forget()

    def tag(self, batch: Batch, *, beta: float, limit: int) -> Tags:
        """Each word's best POS tag, and up to `limit` categories within `beta` of its best."""
        scores, split = self.predict(batch), len(self.categories)
        kernels.softmax(scores[:, :split])
        counts = np.empty(len(scores), np.uint8)
        labels = np.empty((len(scores), limit), np.int32)
        values = np.empty((len(scores), limit), np.float32)
        kernels.within_beta(scores[:, :split], beta, counts, labels, values)
        kept = np.arange(limit, dtype=np.uint8) < counts[:, None]
        return Tags(
            list(map(self.pos_tags.__getitem__, scores[:, split:].argmax(axis=1).tolist())),
            counts,
            list(map(self.categories.__getitem__, labels[kept].tolist())),
            values[kept],
        )

    def learn(self, batch: Batch, categories: Ints, pos: Ints, *, pos_weight: float) -> float:
        """Add the gradient of the cross-entropy, and return it. A label of -1 is unknown."""
        scores, backprop = self.begin_update(batch)
        split = len(self.categories)
        loss = _cross_entropy(scores[:, :split], categories)
        loss += pos_weight * _cross_entropy(scores[:, split:], pos)
        scores[:, split:] *= pos_weight
        backprop(scores)
        return loss

    def to_dict(self) -> dict[str, Any]:
        message = super().to_dict()
        for index, node in enumerate(self.walk()):
            if node.name == embed.NAME and node.has_param("words"):
                message["params"][index] = embed.baked_params(node)
                message["attrs"][index]["frozen"] = b"\xc0"  # None, in msgpack
        return message

    def to_bytes(self) -> bytes:
        body = super().to_bytes()
        return _HEADER.pack(_MAGIC, _FORMAT, zlib.crc32(body)) + body

    def from_bytes(self, bytes_data: bytes) -> "Network":
        if len(bytes_data) < _HEADER.size or not bytes_data.startswith(_MAGIC):
            raise ValueError("This is not a ccg_supertagger model. Reinstall or retrain it.")
        _, version, checksum = _HEADER.unpack_from(bytes_data)
        if version != _FORMAT:
            raise ValueError(
                f"The ccg_supertagger model has format {version}, but this release of spacy_ccg "
                f"reads format {_FORMAT}. Use the release that trained it, or retrain it."
            )
        body = bytes_data[_HEADER.size :]
        if zlib.crc32(body) != checksum:
            raise ValueError("The ccg_supertagger model is truncated or corrupt. Reinstall it.")
        super().from_bytes(body)
        self.weights_changed()
        return self


@registry.architectures("spacy_ccg.Supertagger.v1")
def build_supertagger(tok2vec: Model) -> Model:
    """`tok2vec` is spacy_ccg.BiLSTMEncoder.v1 or any spaCy tok2vec that is not a listener."""
    return Network(
        "ccg_supertagger",
        _forward,
        init=_init,
        layers=[as_encoder(tok2vec), linear()],
        attrs={"categories": [], "pos_tags": []},
        ops=NumpyOps(),
    )


def _init(model: Network, X: Batch, Y: Any = None) -> None:
    encoder, output = model.layers
    encoder.initialize(X)
    output.set_dim("nI", encoder.get_dim("nO"))
    output.set_dim("nO", len(model.categories) + len(model.pos_tags), force=True)
    output.initialize()


def _forward(model: Model, batch: Batch, is_train: bool) -> tuple[Floats, Callable]:
    encoder, output = model.layers
    vectors, backprop_encoder = encoder(batch, is_train)
    scores, backprop_output = output(vectors, is_train)
    return scores, lambda d_scores: backprop_encoder(backprop_output(d_scores))


def _cross_entropy(scores: Floats, labels: Ints) -> float:
    """The summed loss. The scores are replaced by its gradient."""
    kernels.softmax(scores)
    scores[labels < 0] = 0
    known = (labels >= 0).nonzero()[0]
    loss = -np.log(scores[known, labels[known]]).sum(dtype=np.float64)
    scores[known, labels[known]] -= 1
    return float(loss)
