"""Where the bundled models are, and every saved model's header: kind, version and checksum."""

import hashlib
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from struct import Struct
from typing import NamedTuple

FAST_FOLDER = Path(__file__).with_name("en_pipeline")
TRF_FOLDER = Path(__file__).with_name("en_trf")

_HEADER = Struct("<8sII")
# Version 1 of the parsing model had a header of its own, with a SHA-256 that skips four bytes.
_OLD_HEADER = Struct("<16sI32s")
_UNCHECKED_BYTES = 4


class ModelError(ValueError):
    """A model file cannot be used."""


class ModelFormat(NamedTuple):
    component: str  # Named in errors.
    magic: bytes  # Eight bytes that open the file.
    version: int
    old_magic: bytes | None = None  # Opens a file that has the old header.

    def seal(self, body: bytes) -> bytes:
        return _HEADER.pack(self.magic, self.version, zlib.crc32(body)) + body

    def unseal(self, data: bytes) -> bytes:
        """The body of a file of this version or an earlier one."""
        if data.startswith(self.magic) and len(data) >= _HEADER.size:
            _, version, checksum = _HEADER.unpack_from(data)
            body = data[_HEADER.size :]
            is_whole = zlib.crc32(body) == checksum
        elif self.old_magic and data.startswith(self.old_magic) and len(data) >= _OLD_HEADER.size:
            _, version, digest = _OLD_HEADER.unpack_from(data)
            body = data[_OLD_HEADER.size :]
            is_whole = hashlib.sha256(body[_UNCHECKED_BYTES:]).digest() == digest
        else:
            raise ModelError(
                f"This is not a {self.component} model of the kind in the config. "
                "Reinstall or retrain it."
            )
        if version > self.version:
            raise ModelError(
                f"The {self.component} model has format {version}, but this release of spacy_ccg "
                f"reads up to {self.version}. Upgrade spacy_ccg."
            )
        if not is_whole:
            raise ModelError(f"The {self.component} model is truncated or corrupt. Reinstall it.")
        return body

    @contextmanager
    def reading(self, data: bytes) -> Iterator[bytes]:
        """Yield the body. Whatever goes wrong in making sense of it becomes a ModelError."""
        body = self.unseal(data)
        try:
            yield body
        except Exception as error:  # zlib, msgpack, NumPy and thinc each have errors of their own.
            raise ModelError(
                f"The {self.component} model is not valid, or does not fit the config: {error}. "
                "Reinstall or retrain it."
            ) from None
