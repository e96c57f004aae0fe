"""Files of arrays that record the fingerprint of what they were made from."""

import json
import zipfile
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from spacy_ccg.formats.source import replacing


class Saved(NamedTuple):
    notes: Any  # Anything that JSON can hold.
    arrays: dict[str, NDArray[Any]]


def save(path: Path, made_from: str, notes: Any, **arrays: Any) -> None:
    header = json.dumps({"made_from": made_from, "notes": notes}).encode()
    with replacing(path) as draft, draft.open("wb") as file:
        np.savez(file, header=np.frombuffer(header, np.uint8), **arrays)


def load(path: Path, made_from: str, *names: str) -> Saved | None:
    """The notes and the named arrays, or None if the file is missing, damaged or stale."""
    try:
        with np.load(path) as file:
            header = json.loads(file["header"].tobytes())
            if header["made_from"] != made_from:
                return None
            return Saved(header["notes"], {name: file[name] for name in names})
    except (OSError, ValueError, KeyError, EOFError, zipfile.BadZipFile):
        return None
