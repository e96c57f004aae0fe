"""Scores for the spans and links of `grammar.pairs`, from four short vectors for each word.

A pair's log odds are the dot product of one vector of each word. Each vector is first rotated by
its word's position, so that the product also depends on how far apart the two are.
"""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from ...grammar import pairs
from ..batch import Floats, Ints, positions
from ..kernels import products
from .dense import zeros

VECTORS = 4  # For the first and the last word of a span, and for the head and argument of a link.
PRIOR = -4.0  # Added to every product, since few pairs are real.
REACH = 300  # Words further apart than this are no pair, so a long sentence takes linear time.
_SLOWEST_TURN = 0.003  # In radians per word. The fastest is 1.

Listed = tuple[bytes, bytes]  # A sentence's spans and links.


@lru_cache(maxsize=8)
def turns(length: int, width: int) -> NDArray[np.complex64]:
    """For each position, the rotation of each two neighbouring columns, as a complex number."""
    angles = np.arange(length)[:, None] * np.geomspace(1, _SLOWEST_TURN, width // 2)
    return np.exp(1j * angles).astype(np.complex64)


def _turn_table(vectors: Floats, lengths: Ints) -> NDArray[np.complex64]:
    # The length is rounded up to a power of two, so that few tables are cached.
    longest = int(lengths.max())
    return turns(1 << longest.bit_length(), vectors.shape[1] // VECTORS)[:longest]


def _as_complex(vectors: Floats) -> NDArray[np.complex64]:
    return vectors.view(np.complex64).reshape(len(vectors), VECTORS, -1)


def likely_pairs(vectors: Floats, lengths: Ints) -> list[Listed]:
    """Each sentence's pairs above the floor. `vectors` is overwritten."""
    table, words = np.tile(_turn_table(vectors, lengths), VECTORS), vectors.view(np.complex64)
    for length, end in zip(lengths.tolist(), lengths.cumsum().tolist(), strict=True):
        sentence = words[end - length : end]
        sentence *= table[:length]
    return products.list_pairs(
        vectors, lengths, prior=PRIOR, floor=pairs.FLOOR, step=pairs.UNIT, reach=REACH
    )


def targets(sentences: Sequence[Listed], length: int) -> Floats:
    """The probabilities of spans and links, indexed by sentence, kind and two words."""
    table = zeros(len(sentences), 2, length, length)
    listed = [rows for sentence in sentences for rows in sentence]
    first, second, odds = np.frombuffer(b"".join(listed), "<i2").reshape(-1, 3).T
    owner = np.repeat(np.arange(len(listed)), [len(rows) // pairs.ROW.size for rows in listed])
    table.reshape(-1, length, length)[owner, first, second] = 1 / (1 + np.exp(odds * -pairs.UNIT))
    return table


def possible(lengths: Sequence[int] | Ints, length: int) -> NDArray[np.bool_]:
    """Which cells of `targets` are pairs."""
    inside = np.arange(length) < np.array(lengths)[:, None]
    spans = ~np.tri(length, dtype=bool)  # A span ends after it starts.
    links = ~np.eye(length, dtype=bool)  # A link joins any two different words.
    kinds = np.stack([spans, links])
    return inside[:, None, :, None] & inside[:, None, None, :] & kinds


def pair_loss(vectors: Floats, lengths: Ints, gold: Sequence[Listed]) -> float:
    """The logistic loss over the sentences that have spans. Its gradient replaces `vectors`."""
    known = np.array([bool(spans) for spans, _ in gold]) & (lengths <= REACH)
    rows, turn = known.repeat(lengths), _turn_table(vectors, lengths)[positions(lengths), None]
    turned = (_as_complex(vectors) * turn)[rows].view(np.float32)
    vectors.fill(0)
    if not known.any():
        return 0.0

    # Pad the sentences to one length, so that one product scores all their pairs.
    lengths = lengths[known]
    length = int(lengths.max())
    place = np.arange(len(lengths)).repeat(lengths), slice(None), positions(lengths)
    padded = zeros(len(lengths), VECTORS, length, turned.shape[-1])
    padded[place] = turned
    firsts, seconds = padded[:, 0::2], padded[:, 1::2]
    odds = np.clip(firsts @ seconds.swapaxes(2, 3) + PRIOR, -30, 30)
    wanted = targets([pair for pair, kept in zip(gold, known, strict=True) if kept], length)
    counted, total = possible(lengths, length), 1 + np.exp(odds)
    loss = ((np.log(total) - wanted * odds) * counted).sum(dtype=np.float64)

    # Take the gradient back through the product, the padding and the rotation.
    d_odds = (1 - 1 / total - wanted) * counted
    padded[:, 0::2], padded[:, 1::2] = d_odds @ seconds, d_odds.swapaxes(2, 3) @ firsts
    _as_complex(vectors)[rows] = padded[place].view(np.complex64) * turn[rows].conj()
    return float(loss)
