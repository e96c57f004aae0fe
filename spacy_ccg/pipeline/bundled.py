"""Loads the two pipelines inside the package."""

import os
from numbers import Real
from pathlib import Path
from typing import Any

import numpy as np
from spacy.language import Language
from spacy.util import dict_to_dot, get_model_meta, load_model_from_path

from ..model_files import FAST_FOLDER, TRF_FOLDER
from ..tagging.transformer.encoder import check_transformer

# The key in the fast pipeline's meta of the `min_doubt` for evenly spaced efforts, from 0 to 1.
THRESHOLDS = "ccg_effort_thresholds"
_TAGGER, _FAST_TAGGER = "ccg_supertagger", "ccg_fast_supertagger"
_READERS = (_TAGGER, "ccg_ner")  # The components whose config names the encoder.
_SHARED_SETTINGS = ("beta", "max_supertags", "keep_pos")


def _require(folder: Path) -> None:
    if not (folder / "config.cfg").is_file():
        raise OSError(
            f"This copy of spacy_ccg has no bundled pipeline in {folder.name}. Reinstall it, or "
            "train and bundle one as docs/training.md says."
        )


def _meta(folder: Path) -> dict[str, Any]:
    _require(folder)
    return get_model_meta(folder)


def _load(folder: Path, settings: dict[str, Any], overrides: dict[str, Any]) -> Language:
    """`settings` are for the config, and give way to any among the user's `overrides`."""
    _require(folder)
    config = settings | dict_to_dot(overrides.get("config", {}), for_overrides=True)
    return load_model_from_path(folder, **{**overrides, "config": config})


def load_fast(*, full: bool = False, **overrides: Any) -> Language:
    return _load(FAST_FOLDER, {"nlp.disabled": []} if full else {}, overrides)


def load_trf(
    encoder: str | os.PathLike[str] | None,
    *,
    effort: float = 1.0,
    full: bool = False,
    **overrides: Any,
) -> Language:
    if not isinstance(effort, Real) or not 0 <= effort <= 1:
        raise ValueError(f"effort must be a number from 0 to 1, not {effort!r}.")
    settings: dict[str, Any] = {"nlp.disabled": []} if full else {}
    given = dict_to_dot(overrides.get("config", {}), for_overrides=True)
    encoder = encoder or given.get(f"components.{_TAGGER}.model.tok2vec.name")
    if encoder is not None:  # The revision in the config is the default encoder's.
        for component in _meta(TRF_FOLDER)["components"]:
            if component not in _READERS:
                continue
            settings[f"components.{component}.model.tok2vec.name"] = os.fspath(encoder)
            settings[f"components.{component}.model.tok2vec.revision"] = None
    if effort < 1:
        if not (thresholds := _meta(FAST_FOLDER).get(THRESHOLDS)):
            raise ValueError("effort needs a fast pipeline that was assembled with --calibrate.")
        efforts = np.linspace(0, 1, len(thresholds))
        settings[f"components.{_TAGGER}.min_doubt"] = float(np.interp(effort, efforts, thresholds))
    nlp = _load(TRF_FOLDER, settings, overrides)
    if _TAGGER in nlp.pipe_names:
        tagger: Any = nlp.get_pipe(_TAGGER)
        if effort > 0:
            check_transformer(tagger.model)  # A fault is reported now, not at the first text.
        if effort < 1:
            _add_fast_tagger(nlp, {name: getattr(tagger, name) for name in _SHARED_SETTINGS})
    return nlp


def _add_fast_tagger(nlp: Language, settings: dict[str, Any]) -> None:
    """Put it before the transformer's, which then tags only the sentences that it doubts."""
    others = [name for name in _meta(FAST_FOLDER)["components"] if name != _TAGGER]
    config = {"components": {_TAGGER: settings}}
    fast = load_fast(vocab=nlp.vocab, exclude=[*others, "vocab", "tokenizer"], config=config)
    nlp.add_pipe(_TAGGER, name=_FAST_TAGGER, source=fast, before=_TAGGER)
