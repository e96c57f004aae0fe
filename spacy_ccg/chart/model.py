"""A parsing model: its rules, its feature weights, and the file that holds them."""

import hashlib
import json
import zlib
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from struct import Struct
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..grammar.ruleset import RuleSet
from .contexts import Contexts
from .features import DENSE_FEATURES, GROUPS, LINK_FEATURE, SPAN_FEATURE, TAG_FEATURE, Weights
from .settings import DECODERS

FORMAT_VERSION = 1
MODEL_FILE = "model"
_MAGIC = b"spacy_ccg parser"
# Magic, version, SHA-256 of all that follows, and the size of the compressed JSON description.
# After that come the feature keys (64-bit) and their weights (16-bit), little-endian.
_HEADER = Struct("<16sI32sI")


def dense_weights(tags: float, spans: float, links: float) -> tuple[float, ...]:
    """Weights for the supertagger's log probabilities of categories and its log odds of pairs."""
    weights = {TAG_FEATURE: -tags, SPAN_FEATURE: spans, LINK_FEATURE: links}
    return tuple(weights.get(kind, 0.0) for kind in range(DENSE_FEATURES))


TAGGER_ALONE = dense_weights(1.0, 0.5, 0.5)


# What reading data of the wrong shape can raise.
MALFORMED = (ValueError, LookupError, TypeError, AttributeError, OverflowError, zlib.error)


class ModelError(ValueError):
    """A model file cannot be used."""


def group_mask(groups: Iterable[str]) -> int:
    names = set(groups)
    if unknown := names.difference(GROUPS):
        raise ValueError(f"unknown feature groups {sorted(unknown)}: choose from {list(GROUPS)}")
    return sum(1 << GROUPS.index(name) for name in names)


@dataclass(frozen=True, eq=False)
class ParsingModel:
    """With its defaults it scores a derivation by the supertagger's scores alone."""

    rules: RuleSet
    groups: tuple[str, ...] = ()
    keys: NDArray[np.uint64] = field(default_factory=lambda: np.zeros(0, np.uint64))
    values: NDArray[np.float32] = field(default_factory=lambda: np.zeros(0, np.float32))
    dense: tuple[float, ...] = TAGGER_ALONE
    normal_form: bool = True  # Eisner's constraints and seen rules.
    decoder: str = "viterbi"
    # Each category's commonest part of speech, for words that come without one.
    usual_pos: dict[str, str] = field(default_factory=dict)
    contexts: Contexts = field(default_factory=Contexts)
    precompiled: dict[str, Any] | None = None  # A `Compiler.snapshot` of the constrained grammar.

    @cached_property
    def weights(self) -> Weights:
        return Weights(self.keys, self.values, self.dense, group_mask(self.groups))

    def __reduce__(self) -> tuple[Any, tuple[bytes]]:
        return ParsingModel.from_bytes, (self.to_bytes(),)

    def to_bytes(self) -> bytes:
        return self.seal(self.description())

    def description(self) -> dict[str, Any]:
        """All but the weights, as JSON data."""
        return {
            "rules": self.rules.to_dict(),
            "groups": self.groups,
            "features": len(self.keys),
            "dense": self.dense,
            "normal_form": self.normal_form,
            "decoder": self.decoder,
            "usual_pos": self.usual_pos,
            "contexts": self.contexts.to_dict(),
            "precompiled": self.precompiled,
        }

    def seal(self, description: dict[str, Any]) -> bytes:
        text = zlib.compress(json.dumps(description, sort_keys=True).encode())
        body = text + self.keys.astype("<u8").tobytes() + self.values.astype("<f2").tobytes()
        return _HEADER.pack(_MAGIC, FORMAT_VERSION, hashlib.sha256(body).digest(), len(text)) + body

    @classmethod
    def from_folder(cls, folder: Path) -> "ParsingModel":
        """Read the trainer's output, or a saved `ccg_parser`."""
        try:
            return cls.from_bytes((folder / MODEL_FILE).read_bytes())
        except ModelError as error:
            raise ModelError(f"{folder / MODEL_FILE}: {error}") from None

    @classmethod
    def from_bytes(cls, data: bytes) -> "ParsingModel":
        if len(data) < _HEADER.size or not data.startswith(_MAGIC):
            raise ModelError("this is not a ccg_parser model")
        _, version, digest, size = _HEADER.unpack_from(data)
        if version > FORMAT_VERSION:
            raise ModelError(
                f"the model has format {version}, and this spacy_ccg reads up to "
                f"{FORMAT_VERSION}. Upgrade spacy_ccg."
            )
        body = memoryview(data)[_HEADER.size :]
        if hashlib.sha256(body).digest() != digest:
            raise ModelError("the model is truncated or corrupt. Copy or install it again.")
        try:
            return cls._from_body(json.loads(zlib.decompress(body[:size])), body[size:])
        except MALFORMED as error:
            raise ModelError(f"the model is malformed: {error}") from error

    @classmethod
    def _from_body(cls, description: dict[str, Any], arrays: memoryview) -> "ParsingModel":
        n = description["features"]
        if len(arrays) != 10 * n:
            raise ValueError(f"it does not hold {n} features")
        model = cls(
            RuleSet.from_dict(description["rules"]),
            tuple(description["groups"]),
            np.frombuffer(arrays[: 8 * n], "<u8").astype(np.uint64),
            np.frombuffer(arrays[8 * n :], "<f2").astype(np.float32),
            tuple(map(float, description["dense"])),
            bool(description["normal_form"]),
            str(description["decoder"]),
            dict(description["usual_pos"]),
            Contexts.from_dict(description["contexts"]),
            description.get("precompiled"),
        )
        group_mask(model.groups)
        if model.decoder not in DECODERS:
            raise ValueError(f"there is no decoder {model.decoder!r}")
        finite = np.isfinite(model.values).all() and np.isfinite(model.dense).all()
        if not finite or len(model.dense) != DENSE_FEATURES:
            raise ValueError("its weights are not all numbers")
        return model
