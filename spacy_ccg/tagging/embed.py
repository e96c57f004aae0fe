"""The file of pretrained word vectors from which a supertagger's training can start."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from .batch import Floats


class Pretrained(NamedTuple):
    """Normalized words and their vectors, as `training.embeddings` writes them."""

    words: list[str]
    vectors: Floats

    def save(self, path: Path) -> None:
        words = np.frombuffer("\n".join(self.words).encode(), np.uint8)
        with path.open("wb") as file:
            np.savez(file, version=1, words=words, vectors=self.vectors.astype(np.float16))

    @classmethod
    def load(cls, path: Path) -> "Pretrained | None":
        """None if the file holds no words."""
        with path.open("rb") as file:
            try:
                data = np.load(file)
                words, vectors = data["words"].tobytes().decode(), data["vectors"]
                words = words.split("\n") if words else []
                if data["version"] != 1 or vectors.ndim != 2 or len(vectors) != len(words):
                    raise ValueError("its format is not one that this release reads")
            except Exception as error:  # NumPy, zipfile and zlib each have errors of their own
                raise ValueError(
                    f"{path} is not the output of training.embeddings: {error}"
                ) from None
        return cls(words, vectors.astype(np.float32)) if words else None
