"""A pretrained transformer that is never trained further. Only this module needs PyTorch."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..batch import group_by_length

Halves = NDArray[np.float16]

# Together these keep a window within the 512 positions that most transformers have.
_WINDOW_WORDS = 120
_PIECES_A_WORD = 4
_BATCH_PIECES = 800


class _Window(NamedTuple):
    """As much of a sentence as the transformer reads at once."""

    sentence: int
    pieces: list[list[int]]  # Of each word.


class FrozenTransformer:
    """Gives each word the mean of its pieces in each of `layers`, side by side."""

    def __init__(self, name: str, layers: Sequence[int]) -> None:
        self.layers = list(layers)
        self.model, self.tokenizer = _load(name, depth=max(layers))
        self.opening, self.closing = self.tokenizer("")["input_ids"]
        self._pieces = lru_cache(maxsize=2**17)(self._split)

    def _split(self, word: str) -> list[int]:
        pieces = self.tokenizer.backend_tokenizer.encode(word, add_special_tokens=False).ids
        # The text "<s>" is no instruction to the model, and a word must have some piece.
        pieces = [p for p in pieces if p not in (self.opening, self.closing)]
        if len(pieces) > _PIECES_A_WORD:
            return pieces[: _PIECES_A_WORD - 1] + pieces[-1:]
        return pieces or [self.tokenizer.unk_token_id]

    def read(self, sentences: Sequence[Sequence[str]]) -> list[Halves]:
        """A row for each word of each sentence. The words are spelt by `as_written`."""
        windows = [
            _Window(number, list(map(self._pieces, words[start : start + _WINDOW_WORDS])))
            for number, words in enumerate(sentences)
            for start in range(0, len(words), _WINDOW_WORDS)
        ]
        sizes = [2 + sum(map(len, window.pieces)) for window in windows]
        vectors: dict[int, Halves] = {}
        for group in group_by_length(sizes, _BATCH_PIECES):
            vectors.update(zip(group, self._read_windows([windows[i] for i in group]), strict=True))
        parts: list[list[Halves]] = [[] for _ in sentences]
        for i, window in enumerate(windows):
            parts[window.sentence].append(vectors[i])
        return [np.concatenate(own) for own in parts]

    def _read_windows(self, windows: list[_Window]) -> list[Halves]:
        import torch

        rows = [[self.opening, *chain(*window.pieces), self.closing] for window in windows]
        ids = np.full((len(rows), max(map(len, rows))), self.tokenizer.pad_token_id, np.int64)
        is_real = np.zeros_like(ids)
        for i, row in enumerate(rows):
            ids[i, : len(row)], is_real[i, : len(row)] = row, 1
        with torch.inference_mode():
            states = self.model(
                input_ids=torch.from_numpy(ids),
                attention_mask=torch.from_numpy(is_real),
                output_hidden_states=True,
            ).hidden_states
            chosen = torch.cat([states[layer] for layer in self.layers], dim=-1).numpy()
        found = []
        for window, pieces in zip(windows, chosen, strict=True):
            counts = np.array(list(map(len, window.pieces)))
            shares = np.repeat(np.diag(1 / counts), counts, axis=1).astype(np.float32)
            found.append((shares @ pieces[1 : 1 + counts.sum()]).astype(np.float16))
        return found


def _load(name: str, depth: int) -> tuple[Any, Any]:
    """The model's lowest layers, and its tokenizer."""
    try:
        import torch  # noqa: F401  (transformers would import without it, and fail later)
        from transformers import AutoConfig, AutoModel, AutoTokenizer, logging
    except ImportError as error:
        raise ImportError(
            f"This supertagger needs PyTorch and transformers ({error}). Install them with "
            'pip install "PATH_TO_THE_CLONE[trf]", or use spacy.load("spacy_ccg"), which does not.'
        ) from error
    # It would warn that the upper layers are left out, and draw a bar for a fraction of a second.
    verbosity, has_bars = logging.get_verbosity(), logging.is_progress_bar_enabled()
    logging.set_verbosity_error()
    logging.disable_progress_bar()
    try:
        config = AutoConfig.from_pretrained(name)
        if depth > config.num_hidden_layers:
            raise ValueError(f"it has {config.num_hidden_layers} layers, and {depth} are needed")
        config.num_hidden_layers = depth
        model = AutoModel.from_pretrained(name, config=config)
        return model.float().eval(), AutoTokenizer.from_pretrained(name)
    except (OSError, ValueError) as error:
        raise OSError(
            f"Cannot load the encoder {name}: {str(error).splitlines()[0]}\n"
            "It is downloaded from Hugging Face on first use. Without a connection, copy its "
            "folder from a machine that has one, and give that, as in "
            "spacy_ccg.load_trf(encoder=FOLDER)."
        ) from error
    finally:
        logging.set_verbosity(verbosity)
        if has_bars:
            logging.enable_progress_bar()
