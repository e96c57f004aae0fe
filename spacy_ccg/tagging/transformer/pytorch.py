"""Runs the encoders that `native` cannot. Only this module needs PyTorch."""

import os
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import numpy as np

from ..batch import Floats, Ints
from .files import EncoderError, ModelFiles, first_line
from .pieces import whole_pieces


class TorchEncoder:
    """The lowest `depth` layers of any model that transformers loads, and its tokenizer."""

    extra = "torch"
    batch_pieces = 800

    def __init__(self, files: ModelFiles, depth: int) -> None:
        import torch  # noqa: F401  (transformers would import without it, and fail later)
        from transformers import AutoConfig, AutoModel, AutoTokenizer, logging

        _keep_forks_to_one_thread()
        name, revision = os.fspath(Path(files.name).expanduser()), files.revision
        name = name if Path(name).is_dir() else files.name
        # It would warn that the upper layers are left out, and draw a bar for a moment.
        verbosity, has_bars = logging.get_verbosity(), logging.is_progress_bar_enabled()
        logging.set_verbosity_error()
        logging.disable_progress_bar()
        try:
            config = AutoConfig.from_pretrained(name, revision=revision)
            if depth > config.num_hidden_layers:
                layers = config.num_hidden_layers
                raise ValueError(f"it has {layers} layers, and {depth} are needed")
            config.num_hidden_layers = depth
            model = AutoModel.from_pretrained(name, config=config, revision=revision)
            tokenizer = AutoTokenizer.from_pretrained(name, revision=revision)
        except (OSError, ValueError, TypeError) as error:
            raise EncoderError(files.name, first_line(error)) from error
        finally:
            logging.set_verbosity(verbosity)
            if has_bars:
                logging.enable_progress_bar()
        self._model, self._padding = model.float().eval(), tokenizer.pad_token_id
        self.tokenizer = whole_pieces(tokenizer.backend_tokenizer)
        self.unknown = tokenizer.unk_token_id

    def states(self, pieces: Ints, lengths: Ints) -> Iterator[Floats]:
        """Each layer's vectors for the pieces."""
        import torch

        is_real = np.arange(lengths.max()) < lengths[:, None]
        padded = np.full(is_real.shape, self._padding, np.int64)
        padded[is_real] = pieces
        with torch.inference_mode():
            _, *layers = self._model(
                input_ids=torch.from_numpy(padded),
                attention_mask=torch.from_numpy(is_real.astype(np.int64)),
                output_hidden_states=True,
            ).hidden_states
        return (layer.numpy()[is_real] for layer in layers)


@cache
def _keep_forks_to_one_thread() -> None:
    """A fork does not inherit PyTorch's threads, and would wait for them for ever."""
    import torch

    if hasattr(os, "register_at_fork"):
        os.register_at_fork(after_in_child=lambda: torch.set_num_threads(1))
