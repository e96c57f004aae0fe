"""A pretrained transformer that is never trained further, and its vectors for whole words."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain

import numpy as np

from ..batch import Floats, Ints, inner_rows, join_sentences
from ..kernels import rowwise
from .files import EncoderError, ModelFiles
from .native import NativeEncoder, Unsupported
from .pytorch import TorchEncoder

# Together these keep a window within the 512 positions that most transformers have.
_WINDOW_WORDS = 120
_PIECES_A_WORD = 4

_Window = list[list[int]]  # The pieces of each of the words that the transformer reads at once.


class FrozenTransformer:
    """Gives each word the mean of its pieces in each of `layers`, side by side."""

    def __init__(self, files: ModelFiles, layers: Sequence[int]) -> None:
        self.layers = list(layers)
        self._encoder = _load(files, depth=max(layers))
        self.extra = self._encoder.extra  # The one that has to be installed.
        self._opening, self._closing = _ends(files, self._encoder)
        self._pieces = lru_cache(maxsize=2**17)(self._split)

    def _split(self, word: str) -> list[int]:
        pieces = self._encoder.tokenizer.encode(word, add_special_tokens=False).ids
        # The text "<s>" is no instruction to the model, and a word must have some piece.
        pieces = [piece for piece in pieces if piece not in (self._opening, self._closing)]
        if len(pieces) > _PIECES_A_WORD:
            return pieces[: _PIECES_A_WORD - 1] + pieces[-1:]
        return pieces or [self._encoder.unknown]

    def read(self, sentences: Sequence[Sequence[str]]) -> list[Floats]:
        """A row for each word of each sentence. The words are spelt by `as_written`."""
        windows = (
            list(map(self._pieces, words[part]))
            for words in sentences
            for part in _windows(len(words))
        )
        batches = _batches(windows, size=self._encoder.batch_pieces)
        vectors = np.concatenate(list(map(self._read_windows, batches)))
        return np.split(vectors, np.cumsum(list(map(len, sentences)))[:-1])

    def _read_windows(self, windows: list[_Window]) -> Floats:
        rows = [[self._opening, *chain(*window), self._closing] for window in windows]
        pieces, lengths = join_sentences(rows, np.int64)
        inner = inner_rows(lengths)
        counts = np.array([len(word) for window in windows for word in window])
        means = {
            layer: _means(states, inner, counts)
            for layer, states in enumerate(self._encoder.states(pieces, lengths), 1)
            if layer in self.layers
        }
        return np.hstack([means[layer] for layer in self.layers])


def _means(states: Floats, rows: Ints, counts: Ints) -> Floats:
    """The mean of each word's `counts[i]` rows."""
    sums = np.zeros((len(counts), states.shape[1]), np.float32)
    rowwise.add_rows(sums, np.arange(len(counts)).repeat(counts), states, rows)
    sums *= (1 / counts).astype(np.float32)[:, None]
    return sums


def _windows(words: int) -> list[slice]:
    """Equal parts of a sentence, so that no last few words are left without their context."""
    parts = -(-words // _WINDOW_WORDS)
    return [slice(words * i // parts, words * (i + 1) // parts) for i in range(parts)]


def _batches(windows: Iterator[_Window], size: int) -> Iterator[list[_Window]]:
    batch: list[_Window] = []
    room = size
    for window in windows:
        pieces = 2 + sum(map(len, window))
        if batch and pieces > room:
            yield batch
            batch, room = [], size
        batch.append(window)
        room -= pieces
    yield batch


def _load(files: ModelFiles, depth: int) -> NativeEncoder | TorchEncoder:
    try:
        return NativeEncoder(files, depth)
    except Unsupported as reason:
        try:
            return TorchEncoder(files, depth)
        except ImportError as error:
            raise EncoderError(
                files.name,
                f"{reason}. PyTorch may be able to run it: install that with "
                'pip install "PATH_TO_THE_CLONE[torch]".',
            ) from error


def _ends(files: ModelFiles, encoder: NativeEncoder | TorchEncoder) -> tuple[int, int]:
    """The pieces that open and close a sentence, from a tokenizer that proves to know English."""
    pieces = encoder.tokenizer.encode(" the").ids
    # Without its files, transformers makes up a tokenizer that has only the special pieces.
    if len(pieces) < 3 or pieces[1] == encoder.unknown:
        raise EncoderError(files.name, "its tokenizer files are missing, or have no English words")
    return pieces[0], pieces[-1]
