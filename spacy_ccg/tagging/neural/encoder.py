"""Encoders map a batch of sentences to a vector for each word, in context."""

from collections.abc import Callable
from typing import Any

import numpy as np
from spacy.pipeline.tok2vec import Tok2VecListener
from spacy.tokens import Doc
from spacy.util import registry
from thinc.api import Model, NumpyOps, to_numpy

from ..batch import Batch, Floats, Packing
from ..kernels.products import PackedMatrix
from .cache import Compute, TypeCache
from .dense import dropout_mask, param
from .lstm import bilstm, infer
from .words import embed, tables

_BILSTM = "ccg_bilstm_encoder"
_CACHED_TYPES = 6000  # 4 KB each at the default size


@registry.architectures("spacy_ccg.BiLSTMEncoder.v1")
def build_bilstm_encoder(
    *,
    embed_width: int = 128,
    hidden_width: int = 128,
    depth: int = 2,
    affix_rows: int = 8191,
    min_word_count: int = 3,
    word_dropout: float = 0.08,
    table_bits: int = 16,
) -> Model:
    """Word vectors under BiLSTM layers with residual links. `hidden_width` is per direction.

    `table_bits` is the precision in which the word table is saved: 16, or 8 for half the size.
    """
    if table_bits not in (8, 16):
        raise ValueError(f"table_bits must be 8 or 16, not {table_bits}.")
    if min(embed_width, hidden_width, depth, affix_rows) < 1 or not 0 <= word_dropout < 1:
        raise ValueError("The encoder's sizes must be at least 1, and word_dropout from 0 to 1.")
    words = embed(
        embed_width,
        affix_rows=affix_rows,
        min_count=min_word_count,
        word_dropout=word_dropout,
        bits=table_bits,
    )
    widths = [embed_width] + [2 * hidden_width] * (depth - 1)
    return Model(
        _BILSTM,
        _encode,
        init=_init,
        layers=[words, *(bilstm(width, hidden_width) for width in widths)],
        dims={"nO": 2 * hidden_width},
        attrs={"dropout_rate": 0.0, "cache": TypeCache(_CACHED_TYPES, width=8 * hidden_width)},
        ops=NumpyOps(),
    )


def _init(model: Model, X: Batch, Y: Any = None) -> None:
    for layer in model.layers:
        layer.initialize(X)


def _encode(model: Model, batch: Batch, is_train: bool) -> tuple[Floats, Callable]:
    packing = Packing.of(batch.lengths)
    if is_train:
        return _encode_for_training(model, batch, packing)
    words, first, *rest = model.layers

    # The first layer's product with a word's vector needs no context, so it is cached by word.
    def prepare() -> Compute:
        embed_texts = tables(words)
        weights = PackedMatrix(param(first, "W"), param(first, "b"))
        return lambda texts, out: weights.apply(embed_texts(texts), out=out)

    with model.attrs["cache"].lend(batch, packing.order, prepare) as (gates, rows):
        vectors = infer(first, gates, packing.steps, order=packing.order, table_rows=rows)
    for layer in rest:
        vectors += infer(layer, vectors, packing.steps, order=packing.order)
    return vectors, lambda d_vectors: None


def _encode_for_training(model: Model, batch: Batch, packing: Packing) -> tuple[Floats, Callable]:
    model.attrs["cache"].forget()
    words, *layers = model.layers
    rate = model.attrs["dropout_rate"]
    vectors, backprop_words = words.begin_update(batch)
    vectors = vectors[packing.order]
    tape = []
    for depth, layer in enumerate(layers):
        mask = dropout_mask(vectors.shape, rate)
        outputs, backprop_layer = layer.begin_update((vectors * mask, packing.steps))
        vectors = vectors + outputs if depth else outputs
        tape.append((depth, mask, backprop_layer))
    last_mask = dropout_mask(vectors.shape, rate)

    def backprop(d_outputs: Floats) -> None:
        d_vectors = d_outputs[packing.order] * last_mask
        for depth, mask, backprop_layer in reversed(tape):
            d_inputs = backprop_layer(d_vectors) * mask
            d_vectors = d_vectors + d_inputs if depth else d_inputs
        backprop_words(d_vectors[packing.rows])

    return (vectors * last_mask)[packing.rows], backprop


def as_encoder(tok2vec: Model) -> Model[Batch, Floats]:
    """Wrap a spaCy tok2vec so that it gets each sentence as a Doc. Our own need no wrapping."""
    if tok2vec.name.startswith("ccg_"):
        return tok2vec
    if any(isinstance(node, Tok2VecListener) or "listener" in node.name for node in tok2vec.walk()):
        raise ValueError(
            "A CCG component encodes each sentence by itself, so it cannot listen to a shared "
            "component. Put the tok2vec architecture itself in its config."
        )
    return Model(
        "ccg_with_docs", _encode_docs, init=_init_docs, layers=[tok2vec], dims={"nO": None}
    )


def _docs(batch: Batch, limit: int | None = None) -> list[Doc]:
    sentences = np.split(batch.orths, batch.lengths.cumsum()[:-1])[:limit]
    return [Doc(batch.vocab, words=batch.texts(orths)) for orths in sentences]


def _init_docs(model: Model, X: Batch, Y: Any = None) -> None:
    sample = _docs(X, limit=10)
    tok2vec = model.layers[0].initialize(sample)
    model.set_dim("nO", tok2vec.predict(sample)[0].shape[1])


def _encode_docs(model: Model, batch: Batch, is_train: bool) -> tuple[Floats, Callable]:
    tok2vec = model.layers[0]
    vectors, backprop_docs = tok2vec(_docs(batch), is_train)

    def backprop(d_vectors: Floats) -> None:
        parts: list[Any] = np.split(d_vectors, batch.lengths.cumsum()[:-1])
        backprop_docs([tok2vec.ops.asarray(part) for part in parts])

    return np.concatenate([to_numpy(part) for part in vectors]), backprop
