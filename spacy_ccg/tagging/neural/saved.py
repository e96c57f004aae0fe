"""The base of the networks that have an encoder as their first layer: how they are saved."""

from typing import Any, ClassVar

import numpy as np
from thinc.api import Model

from ...model_files import ModelFormat
from ..batch import Batch
from ..embed import Pretrained
from ..labels import LabelledModel
from . import words
from .dense import param


class EncoderModel(LabelledModel):
    """Its file has a header with the format's version and a checksum, then weights and labels."""

    FORMAT: ClassVar[ModelFormat]

    def tables(self) -> list[Model]:
        """The word tables in the encoder."""
        return [node for node in self.walk() if node.name == words.NAME]

    def start_from(self, corpus: Batch, pretrained: Pretrained | None) -> None:
        """Initialize the weights, taking the vocabulary from the whole training corpus."""
        if pretrained is not None and not self.tables():
            raise ValueError("Pretrained embeddings need the spacy_ccg.BiLSTMEncoder architecture.")
        for table in self.tables():
            table.attrs["pretrained"] = pretrained
        self.initialize(corpus)
        self.weights_changed()

    def weights_changed(self) -> None:
        for node in self.walk():
            if "cache" in node.attrs:
                node.attrs["cache"].forget()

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
        return self.FORMAT.seal(super().to_bytes())

    def from_bytes(self, bytes_data: bytes) -> Any:
        with self.FORMAT.reading(bytes_data) as body:
            super().from_bytes(body)
            self.weights_changed()
            for node in self.walk():
                for name in filter(node.has_param, node.param_names):
                    if not np.isfinite(param(node, name)).all():
                        raise ValueError("its weights are not all numbers")
                    if self._saves_halves:
                        node.set_param(name, param(node, name).astype(np.float32))
        return self
