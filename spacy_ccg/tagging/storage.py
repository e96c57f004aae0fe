"""The header of a saved supertagger: the kind of model, its format's version and a checksum."""

import struct
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

_HEADER = struct.Struct("<8sII")


class Format(NamedTuple):
    magic: bytes
    version: int

    def seal(self, body: bytes) -> bytes:
        return _HEADER.pack(self.magic, self.version, zlib.crc32(body)) + body

    def unseal(self, data: bytes) -> bytes:
        if len(data) < _HEADER.size or not data.startswith(self.magic):
            raise ValueError(
                "This is not a ccg_supertagger model of the architecture in the config. "
                "Reinstall or retrain it."
            )
        _, version, checksum = _HEADER.unpack_from(data)
        if version > self.version:
            raise ValueError(
                f"The ccg_supertagger model has format {version}, but this release of spacy_ccg "
                f"reads up to {self.version}. Upgrade spacy_ccg."
            )
        body = data[_HEADER.size :]
        if zlib.crc32(body) != checksum:
            raise ValueError("The ccg_supertagger model is truncated or corrupt. Reinstall it.")
        return body

    @contextmanager
    def reading(self, data: bytes) -> Iterator[bytes]:
        """Yield the body. Whatever goes wrong in making sense of it becomes a ValueError."""
        body = self.unseal(data)
        try:
            yield body
        except Exception as error:  # zlib, msgpack, NumPy and thinc each have errors of their own.
            raise ValueError(
                f"The ccg_supertagger model is not valid, or does not fit the config: {error}. "
                "Reinstall or retrain it."
            ) from None
