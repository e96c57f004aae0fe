"""Word vectors: a row of a word table plus hashed rows for the word's shape and affixes.

While training from pretrained vectors, a word's row is its frozen vector times a learned
projection, plus a learned offset if the word is frequent. Words that the treebank lacks thus stay
comparable with those it has. For tagging and saving, these rows are computed once ("baked")
into a table of 16 bits, or of 8 with a scale for each row, so pretrained vectors cost nothing at
run time. Row 0 is the unknown word.
"""

from collections import Counter
from collections.abc import Callable
from typing import Any

import numpy as np
from thinc.api import Model, NumpyOps

from ..batch import Batch, Floats, Ints
from ..embed import Pretrained
from ..kernels import rowwise
from ..kernels.spelling import FEATURES, look_up, normalize
from .dense import gradient, normal, param, zeros

NAME = "ccg_embed"
_DEVIATION = 0.1


def embed(
    width: int, *, affix_rows: int, min_count: int, word_dropout: float, bits: int
) -> Model[Batch, Floats]:
    """A layer in which each word seen `min_count` times gets a learned row.

    To start from pretrained vectors, set its attribute `pretrained` before initializing it.
    """
    return Model(
        NAME,
        _forward,
        init=_init,
        dims={"nO": width},
        params={"words": None, "scales": None, "affixes": None, "projection": None},
        attrs={
            "affix_rows": affix_rows,
            "min_count": min_count,
            "word_dropout": word_dropout,
            "bits": bits,
            "rows": {},
            "pretrained": None,
            "frozen": None,
        },
        ops=NumpyOps(),
    )


def _frequent_words(model: Model, corpus: Batch) -> list[str]:
    counts: Counter[str] = Counter()
    for text, frequency in corpus.frequencies().items():
        counts[normalize(text)] += frequency
    return sorted(word for word, count in counts.items() if count >= model.attrs["min_count"])


def add_words(model: Model, corpus: Batch) -> None:
    """Give rows to a new corpus's frequent words. Each starts as a copy of the unknown word's."""
    table, rows = _whole_table(model), model.attrs["rows"]
    for word in _frequent_words(model, corpus):
        rows.setdefault(word, len(rows) + 1)
    grown: Any = np.vstack([table, table[:1].repeat(len(rows) + 1 - len(table), 0)])
    model.set_param("words", grown)
    model.set_param("scales", None)
    model.attrs["frozen"] = None


def _init(model: Model, X: Batch, Y: Any = None) -> None:
    words = _frequent_words(model, X)
    rows = {word: row for row, word in enumerate(words, 1)}
    width = model.get_dim("nO")
    model.set_param("words", normal(_DEVIATION / 4, len(rows) + 1, width))
    model.set_param("scales", None)
    model.set_param("affixes", normal(_DEVIATION / 4, model.attrs["affix_rows"], width))
    pretrained: Pretrained | None = model.attrs["pretrained"]
    model.attrs.update(rows=rows, pretrained=None, frozen=None)
    if pretrained is not None:
        places = [rows.setdefault(word, len(rows) + 1) for word in pretrained.words]
        vectors = pretrained.vectors - pretrained.vectors.mean(axis=0)
        size = vectors.shape[1]
        # Every vector gets the same length, at which its elements have twice the usual deviation.
        vectors *= 2 * _DEVIATION * size**0.5 / (np.linalg.norm(vectors, axis=1)[:, None] + 1e-8)
        model.attrs["frozen"] = zeros(len(rows) + 1, size)
        model.attrs["frozen"][places] = vectors
        model.set_param("projection", normal(size**-0.5, size, width))


def _sum_affixes(table: Floats, affixes: Ints) -> Floats:
    vectors = zeros(len(affixes), table.shape[1])
    rowwise.add_rows(vectors, _owners(affixes), table, affixes.ravel())
    return vectors


def _owners(affixes: Ints) -> Ints:
    """The word that each item of `affixes.ravel()` belongs to."""
    return np.arange(len(affixes), dtype=np.int64).repeat(FEATURES)


def _forward(model: Model, batch: Batch, is_train: bool) -> tuple[Floats, Callable]:
    if param(model, "words").dtype != np.float32:  # A loaded model has its tables in fewer bits.
        model.set_param("words", _whole_table(model))
        model.set_param("scales", None)
    model.set_param("affixes", param(model, "affixes").astype(np.float32, copy=False))
    orths, types = np.unique(batch.orths, return_inverse=True)
    words, affixes = look_up(batch.texts(orths), model.attrs["rows"], len(param(model, "affixes")))
    words, affixes = words[types], affixes[types]
    if is_train:
        words[np.random.random(len(words)) < model.attrs["word_dropout"]] = 0
    vectors = _sum_affixes(param(model, "affixes"), affixes)
    # Words that only the pretrained vectors know are numbered after those with a learned row.
    learned = (words < len(param(model, "words"))).nonzero()[0]
    rowwise.add_rows(vectors, learned, param(model, "words"), words[learned])
    frozen = model.attrs["frozen"]
    if frozen is not None:
        frozen = frozen[words]
        vectors += frozen @ param(model, "projection")

    def backprop(d_vectors: Floats) -> None:
        rowwise.add_rows(gradient(model, "affixes"), affixes.ravel(), d_vectors, _owners(affixes))
        rowwise.add_rows(gradient(model, "words"), words[learned], d_vectors, learned)
        if frozen is not None:
            gradient(model, "projection")[...] += frozen.T @ d_vectors

    return vectors, backprop


def _whole_table(model: Model) -> Any:
    """Every word's row in 32 bits, with the projection applied."""
    words = param(model, "words").astype(np.float32, copy=False)
    if model.has_param("scales"):
        return words * param(model, "scales")[:, None]
    if model.attrs["frozen"] is not None:
        learned, words = words, model.attrs["frozen"] @ param(model, "projection")
        words[: len(learned)] += learned
    return words


def baked_params(model: Model) -> dict[str, Any]:
    """The parameters as they are saved."""
    words = param(model, "words")
    scales = param(model, "scales") if model.has_param("scales") else None
    if words.dtype == np.float32:
        words = _whole_table(model)
        if model.attrs["bits"] == 8:
            scales = np.abs(words).max(axis=1) / 127 + np.float32(1e-20)
            words = np.rint(words / scales[:, None]).astype(np.int8)
        else:
            words = words.astype(np.float16)
    affixes = param(model, "affixes").astype(np.float16, copy=False)
    return {"words": words, "scales": scales, "affixes": affixes, "projection": None}


def tables(model: Model) -> Callable[[list[str]], Floats]:
    """A function that embeds words with the baked weights, so that saving changes no result."""
    baked, rows = baked_params(model), model.attrs["rows"]
    word_table, scales, affix_table = baked["words"], baked["scales"], baked["affixes"]

    def embed_texts(texts: list[str]) -> Floats:
        words, affixes = look_up(texts, rows, len(affix_table))
        vectors = zeros(len(texts), word_table.shape[1])
        rowwise.add_half_rows(vectors, affix_table, affixes)
        if scales is None:
            rowwise.add_half_rows(vectors, word_table, words[:, None])
        else:
            vectors += word_table[words] * scales[words, None]
        return vectors

    return embed_texts
