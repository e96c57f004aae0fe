"""Runs a BERT or RoBERTa from its safetensors, with no PyTorch."""

import json
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from ..batch import Floats, Ints, join_sentences
from ..kernels.products import WIDTH_STEP
from .files import EncoderError, ModelFiles, first_line, missing_extra
from .layers import Embeddings, Layer, Shape, Tensors
from .pieces import whole_pieces

# The 8 bits of each product are fitted to this text, so a change to it changes every vector.
_SAMPLE = Path(__file__).with_name("sample.json")
_OLD_NAMES = {"LayerNorm.weight": "LayerNorm.gamma", "LayerNorm.bias": "LayerNorm.beta"}


class Unsupported(Exception):
    """The model may be sound, but it needs PyTorch."""


class NativeEncoder:
    """The lowest `depth` layers of a model, and its tokenizer."""

    extra = "trf"
    batch_pieces = 512  # Enough that the weights' way from memory costs little.

    def __init__(self, files: ModelFiles, depth: int) -> None:
        try:
            from safetensors import safe_open
            from tokenizers import Tokenizer
        except ImportError as error:
            raise missing_extra("trf", error) from error
        config = files.require("config.json")
        try:
            shape = _read_shape(json.loads(config.read_bytes()), depth)
        except (ValueError, KeyError, TypeError, AttributeError) as error:
            raise EncoderError(files.name, f"config.json: {first_line(error)}") from error
        splitter, weights = (_find(files, name) for name in ("tokenizer.json", "model.safetensors"))
        reading = splitter
        try:
            self.tokenizer = whole_pieces(Tokenizer.from_file(str(splitter)))
            texts = json.loads(_SAMPLE.read_bytes())
            pieces = [self.tokenizer.encode(f" {text}").ids for text in texts]
            reading = weights
            with safe_open(weights, framework="numpy") as file:
                self._build(_tensors(file), shape, depth, sample=pieces)
        except Unsupported:
            raise
        except Exception as error:  # Both libraries raise plain Exceptions.
            raise EncoderError(files.name, f"{reading.name}: {first_line(error)}") from error
        self.unknown = _unknown_piece(self.tokenizer.token_to_id)

    def _build(
        self, tensors: Tensors, shape: Shape, depth: int, sample: Sequence[Sequence[int]]
    ) -> None:
        self._embeddings = Embeddings(tensors, shape)
        states = self._embeddings(*join_sentences(sample, np.int64))
        self._layers = [Layer(tensors, number, shape, states) for number in range(depth)]

    def states(self, pieces: Ints, lengths: Ints) -> Iterator[Floats]:
        """Each layer's vectors for the pieces. They last until the next are asked for."""
        states = self._embeddings(pieces, lengths)
        for layer in self._layers:
            layer.advance(states)
            yield states.vectors


def _find(files: ModelFiles, file: str) -> Path:
    if (path := files.find(file)) is None:
        raise Unsupported(f"it has no {file}")
    return path


def _read_shape(config: dict[str, Any], depth: int) -> Shape:
    kind = config.get("model_type")
    if kind not in ("bert", "roberta"):
        raise Unsupported(f"its type is {kind}")
    if depth > config["num_hidden_layers"]:
        raise ValueError(f"it has {config['num_hidden_layers']} layers, and {depth} are needed")
    shape = Shape(
        width=config["hidden_size"],
        inner_width=config["intermediate_size"],
        heads=config["num_attention_heads"],
        epsilon=config.get("layer_norm_eps", 1e-12),
        first_position=config.get("pad_token_id", 1) + 1 if kind == "roberta" else 0,
    )
    if (
        config.get("hidden_act", "gelu") != "gelu"
        or config.get("position_embedding_type", "absolute") != "absolute"
        or config.get("is_decoder")
        or shape.width % (shape.heads * WIDTH_STEP)
        or shape.inner_width % WIDTH_STEP
    ):
        raise Unsupported("its layers are not of the usual kind")
    return shape


def _tensors(file: Any) -> Tensors:
    """A model with a head has its encoder's name before those of the encoder's weights."""
    keys = {key.removeprefix("bert.").removeprefix("roberta."): key for key in file.keys()}  # noqa: SIM118

    def tensor(name: str) -> Floats:
        for new, old in _OLD_NAMES.items():
            name = name if name in keys else name.replace(new, old)
        if name not in keys:
            raise ValueError(f"it has no weights named {name}")
        if file.get_slice(keys[name]).get_dtype() not in ("F32", "F16"):
            raise Unsupported("its weights are not plain floats")
        return file.get_tensor(keys[name]).astype(np.float32, copy=False)

    return tensor


def _unknown_piece(id_of: Callable[[str], int | None]) -> int:
    return next((piece for piece in map(id_of, ("<unk>", "[UNK]")) if piece is not None), 0)
