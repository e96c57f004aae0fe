"""Tells one model from another by its files, without loading it or spaCy."""

import hashlib
import os
import re
from importlib.util import find_spec
from pathlib import Path

from .. import __version__
from ..model_files import FAST_FOLDER, TRF_FOLDER

TRF = "trf"  # The name by which the commands know the pipeline of `load_trf`.
_TRF_NAME = re.compile(rf"{TRF}(?:@(\d+(?:\.\d*)?(?:e-\d+)?))?")


def with_effort(model: str, effort: float | None) -> str:
    """The name of `load_trf(effort=...)`, such as trf@0.2, or `model` if no effort is given.

    As a part of the name, the effort reaches every worker, and tells a folder's shards apart.
    """
    if effort is None:
        return model
    if not 0 <= effort <= 1:
        raise ValueError(f"--effort must be from 0 to 1, not {effort}.")
    if model not in (TRF, "spacy_ccg"):
        raise ValueError(f"--effort is for --model trf, and cannot be used with {model}.")
    return f"{TRF}@{effort}"


def effort_of(model: str) -> float | None:
    """The effort, if the name is one for the pipeline of `load_trf`."""
    found = _TRF_NAME.fullmatch(model)
    if not found or Path(model, "config.cfg").is_file():
        return None
    return float(found[1] or 1)


def portable_name(model: str) -> str:
    """The model's name for a worker that started in another folder."""
    return os.path.abspath(model) if _folder_of(model) == Path(model) else model


def fingerprint(model: str) -> str:
    """This release's number, and a digest of the model's files."""
    folder = _folder_of(model)
    files = {path.relative_to(folder).as_posix(): path for path in folder.rglob("*")}
    digest = hashlib.sha256()
    for name, path in sorted(files.items()):
        if path.is_file() and not any(part.startswith((".", "__py")) for part in name.split("/")):
            digest.update(os.fsencode(name) + hashlib.sha256(path.read_bytes()).digest())
    if (effort := effort_of(model)) not in (None, 1):
        digest.update(f"{effort} {fingerprint('spacy_ccg')}".encode())
    return f"{__version__} {digest.hexdigest()[:16]}"


def check_fingerprint(model: str, expected: str) -> None:
    if (found := fingerprint(model)) != expected:
        raise ValueError(
            f"A worker has another spacy_ccg or another copy of the model {model}: {found}, "
            f"where the job has {expected}. Install the same on every host."
        )


def _folder_of(model: str) -> Path:
    """A package comes before a folder of the same name, as in `spacy.load`."""
    if model == "spacy_ccg":
        return FAST_FOLDER
    if model.isidentifier() and (spec := find_spec(model)) and spec.origin:
        package = Path(spec.origin).parent
        if (package / "meta.json").is_file():
            return package
    if Path(model, "config.cfg").is_file():
        return Path(model)
    if effort_of(model) is not None:
        return TRF_FOLDER
    raise ValueError(f"There is no pipeline {model}. Give --model a package's name or a folder.")
