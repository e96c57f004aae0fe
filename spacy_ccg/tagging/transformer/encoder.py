"""The trained layers over the frozen transformer: a projection, a BiLSTM and a hidden layer.

They are written in NumPy like the small supertagger's, so the same trainers serve both.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np
from spacy.util import registry
from thinc.api import Model, NumpyOps

from ..batch import Batch, Floats, Packing
from ..neural.cache import Prepared
from ..neural.dense import affine, dropout_mask, gradient, linear, param
from ..neural.lstm import bilstm, infer
from .files import EncoderError
from .reader import WordReader

NAME = "ccg_transformer_encoder"
_SAMPLE = 400  # The sentences from which each column's mean and deviation are taken.
_DEVIATION = 0.5  # Of each standardized column. Thousands of them meet in one sum.
# The vectors of this sentence are saved with the trained layers, to know their transformer again.
_PROBE = ["The", "owl", "that", "Nadia", "drew", "cannot", "fly", "."]
_PROBED_COLUMNS = slice(None, None, 8)
_LEAST_LIKENESS = 0.9  # A cosine. It leaves room for the difference between 8 bits and 32.


@registry.architectures("spacy_ccg.FrozenTransformerEncoder.v1")
def build_transformer_encoder(
    *,
    name: str = "FacebookAI/roberta-base",
    revision: str | None = None,
    layers: Sequence[int] = (2, 5, 8),
    cache: str | None = None,
    input_width: int = 384,
    hidden_width: int = 256,
    output_width: int = 512,
) -> Model:
    """`name` is a model on Hugging Face or a folder, and is not saved with the trained layers.

    `revision` is its commit on Hugging Face. Only its lowest layers run, up to the highest of
    `layers`. `cache` is a file in which to keep their vectors during training. `hidden_width` is
    per direction.
    """
    if not layers or min(*layers, input_width, hidden_width, output_width) < 1:
        raise ValueError("The encoder needs some layers, and they and its widths count from 1.")
    projection, hidden = linear(), linear(deviation=(input_width + 2 * hidden_width) ** -0.5)
    projection.set_dim("nO", input_width)
    hidden.set_dim("nI", input_width + 2 * hidden_width)
    hidden.set_dim("nO", output_width)
    return Model(
        NAME,
        _encode,
        init=_init,
        layers=[projection, bilstm(input_width, hidden_width), hidden],
        dims={"nO": output_width},
        params={"mean": None, "scale": None},
        attrs={
            "dropout_rate": 0.0,
            "reader": WordReader(name, layers, cache, revision),
            "probe": None,
            "cache": Prepared(),  # Holds that the probe has been checked.
            "saves_halves": True,
        },
        ops=NumpyOps(),
    )


def reader_of(model: Model) -> WordReader | None:
    """The reader inside a supertagger's model, if that is over a frozen transformer."""
    return next((node.attrs["reader"] for node in model.walk() if node.name == NAME), None)


def check_transformer(model: Model) -> None:
    """Load the transformer under a model, if it has one, and raise unless it is the right one."""
    for node in model.walk():
        if node.name == NAME and node.has_param("mean"):
            node.attrs["cache"].get(partial(_check, node))


def _check(model: Model) -> bool:
    reader: WordReader = model.attrs["reader"]
    [vectors], saved = reader.read([_PROBE]), model.attrs["probe"]
    is_right = vectors.shape[1] == len(param(model, "mean"))
    if is_right and saved is not None:  # A model of format 1 has no probe.
        found = _probed(model, vectors)
        lengths = np.linalg.norm(found) * np.linalg.norm(saved)
        is_right = np.vdot(found, saved) >= _LEAST_LIKENESS * lengths
    if not is_right:
        cause = "it is not the one that the supertagger was trained over, or its files are damaged."
        raise EncoderError(reader.files.name, cause)
    return True


def _probed(model: Model, vectors: Floats) -> Floats:
    return ((vectors - param(model, "mean")) * param(model, "scale"))[:, _PROBED_COLUMNS].copy()


def _read(model: Model, batch: Batch, step: int = 1) -> Floats:
    """The transformer's vectors for every `step`th sentence, laid end to end."""
    sentences = np.split(batch.orths, batch.lengths.cumsum()[:-1])[::step]
    vectors = model.attrs["reader"].read(list(map(batch.texts, sentences)))
    return np.concatenate(vectors, dtype=np.float32)


def _init(model: Model, X: Batch, Y: Any = None) -> None:
    # A few of a transformer's columns are a hundred times the size of the rest.
    sample = _read(model, X, step=max(1, len(X.lengths) // _SAMPLE))
    model.set_param("mean", sample.mean(axis=0))
    model.set_param("scale", _DEVIATION / (sample.std(axis=0) + 1e-3))
    model.attrs["probe"] = _probed(model, *model.attrs["reader"].read([_PROBE]))
    projection = model.layers[0]
    projection.set_dim("nI", sample.shape[1])
    projection.attrs["deviation"] = sample.shape[1] ** -0.5
    for layer in model.layers:
        layer.initialize()


def _encode(model: Model, batch: Batch, is_train: bool) -> tuple[Floats, Callable]:
    if not is_train:  # Each step of training would forget the check.
        check_transformer(model)
    packing, inputs = Packing.of(batch.lengths), _read(model, batch)
    inputs -= param(model, "mean")
    inputs *= param(model, "scale")
    if is_train:
        return _encode_for_training(model, inputs, packing)
    projection, lstm, hidden = model.layers
    words = projection.predict(inputs)
    contexts = infer(lstm, words, packing.steps, order=packing.order)
    outputs = hidden.predict(np.hstack([words, contexts]))
    return np.maximum(outputs, 0, out=outputs), lambda d_outputs: None


def _encode_for_training(model: Model, inputs: Floats, packing: Packing) -> tuple[Floats, Callable]:
    projection, lstm, hidden = model.layers
    rate = model.attrs["dropout_rate"]
    inputs *= dropout_mask(inputs.shape, rate)
    words = affine(projection, inputs)[packing.order]
    contexts, backprop_lstm = lstm.begin_update((words, packing.steps))
    both = np.hstack([words, contexts])
    both_mask = dropout_mask(both.shape, rate)
    outputs, backprop_hidden = hidden.begin_update(both * both_mask)
    output_mask = dropout_mask(outputs.shape, rate) * (outputs > 0)

    def backprop(d_outputs: Floats) -> None:
        d_both = backprop_hidden(d_outputs[packing.order] * output_mask) * both_mask
        d_words, d_contexts = np.split(d_both, [words.shape[1]], axis=1)
        d_words = d_words + backprop_lstm(np.ascontiguousarray(d_contexts))
        # The projection's own backward pass would also find the frozen vectors' gradient.
        gradient(projection, "W")[...] += inputs.T @ d_words[packing.rows]
        gradient(projection, "b")[...] += d_words.sum(axis=0)

    return (outputs * output_mask)[packing.rows], backprop
