"""The layers of an encoder like BERT or RoBERTa, on our own 8-bit kernels.

Sentences are laid end to end, so nothing is padded, and no result depends on the batch.

A few columns of a transformer's states are tens of times the size of the rest, and would take all
of a row's 8 bits. So each column is centred before a product, and passes part of its spread to the
weights (after SmoothQuant, Xiao et al. 2023). The means and spreads are those of a short text that
goes through each layer as it is built.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..batch import Floats, Ints, aligned_rows, inner_rows, positions
from ..kernels import products
from ..kernels.products import PackedMatrix

Tensors = Callable[[str], Floats]  # Gives a weight by its name in the model's file.

_SLACK = 16  # Floats after each row, so that a column does not crowd into a few sets of the cache.


class Shape(NamedTuple):
    width: int
    inner_width: int  # Of the feed-forward part.
    heads: int
    epsilon: float
    first_position: int  # RoBERTa counts from 2.


class States(NamedTuple):
    """The vectors of a batch's pieces, and the working memory that all the layers share."""

    lengths: Ints
    vectors: Floats
    inputs: Floats
    outputs: Floats
    projected: Floats
    inner: Floats


class _Product:
    """An affine layer. It packs its weights for the first inputs that it meets."""

    def __init__(self, weights: Floats, bias: Floats, *, gelu: bool = False) -> None:
        self._unpacked: tuple[Floats, Floats] | None = weights, bias
        self._gelu = gelu  # Whether GELU is first applied to the inputs.

    def _pack(self, weights: Floats, bias: Floats, inputs: Floats, lengths: Ints) -> None:
        # The pieces that open and close a sentence are like no others.
        sample = inputs[inner_rows(lengths)]
        ones = np.ones(sample.shape[1], np.float32)
        products.rescale(sample, ones, 0 * ones, out=sample, gelu=self._gelu)
        mean, spread = sample.mean(axis=0), sample.std(axis=0)
        # The mean spread is added because a short text leaves some columns nearly still.
        shared = np.sqrt(spread + spread.mean() + 1e-12)
        self._factors, self._offsets = 1 / shared, -mean / shared
        # BLAS would round this sum differently from one machine to the next.
        self._matrix = PackedMatrix((weights * shared).T, bias + (weights * mean).sum(axis=1))
        self._unpacked = None

    def apply(self, inputs: Floats, lengths: Ints, *, scratch: Floats, out: Floats) -> None:
        if self._unpacked:
            self._pack(*self._unpacked, inputs, lengths)
        products.rescale(inputs, self._factors, self._offsets, out=scratch, gelu=self._gelu)
        self._matrix.apply(scratch, out=out)


class _Norm(NamedTuple):
    gains: Floats
    biases: Floats
    epsilon: float

    @classmethod
    def of(cls, tensors: Tensors, name: str, shape: Shape) -> "_Norm":
        return cls(*_weights_and_bias(tensors, f"{name}.LayerNorm"), shape.epsilon)

    def add(self, vectors: Floats, added: Floats) -> None:
        products.add_and_normalize(vectors, added, self.gains, self.biases, epsilon=self.epsilon)


def _weights_and_bias(tensors: Tensors, name: str) -> tuple[Floats, Floats]:
    return tensors(f"{name}.weight"), tensors(f"{name}.bias")


def _spaced_rows(rows: int, width: int) -> Floats:
    return aligned_rows(rows, width + _SLACK)[:, :width]


class Embeddings:
    def __init__(self, tensors: Tensors, shape: Shape) -> None:
        self._shape = shape
        self._pieces = tensors("embeddings.word_embeddings.weight")
        self._positions = tensors("embeddings.position_embeddings.weight")[shape.first_position :]
        self._positions = self._positions + tensors("embeddings.token_type_embeddings.weight")[0]
        self._norm = _Norm.of(tensors, "embeddings", shape)

    def __call__(self, pieces: Ints, lengths: Ints) -> States:
        width, rows = self._shape.width, len(pieces)
        states = States(
            lengths,
            vectors=aligned_rows(rows, width),
            inputs=_spaced_rows(rows, width),
            outputs=_spaced_rows(rows, width),
            projected=_spaced_rows(rows, 3 * width),
            inner=_spaced_rows(rows, self._shape.inner_width),
        )
        states.vectors[...] = self._pieces[pieces]
        self._norm.add(states.vectors, self._positions[positions(lengths)])
        return states


class Layer:
    """Self-attention and a feed-forward part. `sample` is taken through it, to fit its 8 bits."""

    def __init__(self, tensors: Tensors, number: int, shape: Shape, sample: States) -> None:
        name = f"encoder.layer.{number}"
        parts = [
            _weights_and_bias(tensors, f"{name}.attention.self.{part}")
            for part in ("query", "key", "value")
        ]
        weights, bias = map(np.concatenate, zip(*parts, strict=True))
        for queries in weights[: shape.width], bias[: shape.width]:
            queries /= np.float32(shape.width // shape.heads) ** 0.5
        self._heads = shape.heads
        self._project = _Product(weights, bias)
        self._mix = _Product(*_weights_and_bias(tensors, f"{name}.attention.output.dense"))
        self._widen = _Product(*_weights_and_bias(tensors, f"{name}.intermediate.dense"))
        self._narrow = _Product(*_weights_and_bias(tensors, f"{name}.output.dense"), gelu=True)
        self._first_norm = _Norm.of(tensors, f"{name}.attention.output", shape)
        self._last_norm = _Norm.of(tensors, f"{name}.output", shape)
        self.advance(sample)

    def advance(self, states: States) -> None:
        """Replace the states' vectors by this layer's."""
        lengths, vectors, inputs, outputs, projected, inner = states
        self._project.apply(vectors, lengths, scratch=inputs, out=projected)
        products.attend(projected, lengths, heads=self._heads, out=inputs)
        self._mix.apply(inputs, lengths, scratch=inputs, out=outputs)
        self._first_norm.add(vectors, outputs)
        self._widen.apply(vectors, lengths, scratch=inputs, out=inner)
        self._narrow.apply(inner, lengths, scratch=inner, out=outputs)
        self._last_norm.add(vectors, outputs)
