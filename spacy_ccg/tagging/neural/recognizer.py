"""The model of `ccg_ner`: an encoder under one affine layer, which scores the tags of names."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from spacy.util import registry
from thinc.api import Model, NumpyOps

from ...model_files import ModelFormat
from ..batch import Batch, Floats
from ..embed import Pretrained
from ..names import Name, NameTags, best_names, name_loss, tag_columns
from .dense import linear, param, set_weights, widened
from .encoder import as_encoder
from .network import Network
from .saved import EncoderModel


class Recognizer(EncoderModel):
    """Maps a `Batch` to a row of scores for each word. It has no labels until it has weights."""

    FORMAT = ModelFormat("ccg_ner", b"ccg-name", version=1)

    def start(self, corpus: Batch, labels: Sequence[str], pretrained: Pretrained | None) -> None:
        self.attrs["name_labels"] = list(labels)
        self.start_from(corpus, pretrained)

    def take_from(self, supertagger: Network) -> None:
        """Start from a copy of a supertagger's encoder, and of the weights that score its names."""
        try:
            self.layers[0].from_dict(supertagger.layers[0].to_dict())
        except ValueError:
            raise ValueError(
                "Its tok2vec must have the same config as the supertagger's."
            ) from None
        own, theirs = self.layers[1], supertagger.layers[1]
        columns = supertagger.columns().names
        set_weights(own, *(param(theirs, name)[..., columns].copy() for name in ("W", "b")))
        self.attrs["name_labels"] = list(supertagger.name_labels)
        self.weights_changed()

    def add_labels(self, labels: Sequence[str]) -> None:
        """Each starts as an unlikely one."""
        # It takes a new layer, as an optimizer may hold moments in the shape of the old one.
        old, new = self.layers[1], linear()
        set_weights(new, *(widened(param(old, name), 2 * len(labels)) for name in ("W", "b")))
        self.layers[1] = new
        self.attrs["name_labels"] = [*self.name_labels, *labels]

    def find_names(self, batch: Batch) -> list[tuple[Name, ...]]:
        return best_names(self.predict(batch), batch.lengths, self.name_labels)

    def learn(self, batch: Batch, gold: NameTags) -> float:
        """Add the gradient of the loss, and return the loss."""
        scores, backprop = self.begin_update(batch)
        loss = name_loss(scores, gold, self.name_labels)
        backprop(scores)
        return loss


@registry.architectures("spacy_ccg.NameRecognizer.v1")
def build_recognizer(tok2vec: Model) -> Model:
    """`tok2vec` is any encoder that spacy_ccg.Supertagger.v1 takes."""
    return Recognizer(
        "ccg_recognizer",
        _forward,
        init=_init,
        layers=[as_encoder(tok2vec), linear()],
        attrs={"name_labels": []},
        ops=NumpyOps(),
    )


def _init(model: Recognizer, X: Batch, Y: Any = None) -> None:
    encoder, output = model.layers
    encoder.initialize(X)
    size = len(tag_columns(model.name_labels))
    set_weights(output, np.zeros((encoder.get_dim("nO"), size), "f"), np.zeros(size, "f"))


def _forward(model: Model, batch: Batch, is_train: bool) -> tuple[Floats, Callable]:
    encoder, output = model.layers
    encoded, backprop_encoder = encoder(batch, is_train)
    scores, backprop_output = output(encoded, is_train)
    return scores, lambda d_scores: backprop_encoder(backprop_output(d_scores))
