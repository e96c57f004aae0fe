"""Tells whether the saved results of a step still fit its inputs."""

import hashlib
from collections.abc import Iterable
from pathlib import Path


def fingerprint(files: Iterable[Path] = (), settings: object = None) -> str:
    """A digest of the files' contents and of the settings.

    The settings must have the same `repr` in every process, so they may not hold a set.
    """
    digest = hashlib.sha256(repr(settings).encode())
    for path in files:
        digest.update(hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()
