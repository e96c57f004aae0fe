"""Files of arrays that are replaced atomically and know what they were made from."""

import hashlib
import json
import os
import uuid
import zipfile
from pathlib import Path
from typing import Any

import numpy as np


def fingerprint(*sources: Any) -> str:
    return hashlib.sha256(json.dumps(sources, sort_keys=True).encode()).hexdigest()


def save(path: Path, made_from: str, notes: Any, **arrays: Any) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_suffix(f".{uuid.uuid4().hex}.partial")
    text = json.dumps({"made_from": made_from, "notes": notes}).encode()
    try:
        with partial.open("wb") as file:
            np.savez(file, header=np.frombuffer(text, np.uint8), **arrays)
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def load(path: Path, made_from: str, *names: str) -> tuple[Any, ...] | None:
    """The notes and the named arrays, or None if the file is missing, damaged or stale."""
    try:
        with np.load(path) as file:
            header = json.loads(file["header"].tobytes())
            if header["made_from"] != made_from:
                return None
            return header["notes"], *(file[name] for name in names)
    except (OSError, ValueError, KeyError, EOFError, zipfile.BadZipFile):
        return None
