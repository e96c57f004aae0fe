"""Loads the two pipelines inside the package."""

import os
from pathlib import Path
from typing import Any

from spacy.language import Language
from spacy.util import dict_to_dot, load_model_from_path

from ..model_files import FAST_FOLDER, TRF_FOLDER
from ..tagging.transformer.encoder import reader_of

_TAGGER = "ccg_supertagger"


def _load(folder: Path, **overrides: Any) -> Language:
    if not (folder / "config.cfg").is_file():
        raise OSError(
            f"This copy of spacy_ccg has no bundled pipeline in {folder.name}. Reinstall it, or "
            "train and bundle one as docs/training.md says."
        )
    return load_model_from_path(folder, **overrides)


def load_fast(**overrides: Any) -> Language:
    return _load(FAST_FOLDER, **overrides)


def load_trf(encoder: str | os.PathLike[str] | None, **overrides: Any) -> Language:
    settings = dict_to_dot(overrides.pop("config", {}), for_overrides=True)
    if encoder is not None:
        settings[f"components.{_TAGGER}.model.tok2vec.name"] = os.fspath(encoder)
    nlp = _load(TRF_FOLDER, config=settings, **overrides)
    if _TAGGER in nlp.pipe_names:
        tagger: Any = nlp.get_pipe(_TAGGER)
        if reader := reader_of(tagger.model):
            reader.load()  # A missing package or download is reported now, not at the first text.
    return nlp
