"""A parsing model: its rules, its feature weights, and the file that holds them."""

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
from ..model_files import ModelError, ModelFormat
from .contexts import Contexts
from .features import DENSE_FEATURES, GROUPS, LINK_FEATURE, SPAN_FEATURE, TAG_FEATURE, Weights
from .settings import DECODERS

MODEL_FILE = "model"
# Version 1 has another header and fewer fields. The body is the size of the compressed JSON
# description, that description, the feature keys (64-bit) and their weights (16-bit).
_FORMAT = ModelFormat("ccg_parser", b"ccg-pars", version=2, old_magic=b"spacy_ccg parser")
_SIZE = Struct("<I")
# For a model that has not been calibrated, or whose file does not say.
_DOUBT, _DOUBT_POWER = 0.5, 0.5


def dense_weights(tags: float, spans: float, links: float) -> tuple[float, ...]:
    """Weights for the supertagger's log probabilities of categories and its log odds of pairs."""
    weights = {TAG_FEATURE: -tags, SPAN_FEATURE: spans, LINK_FEATURE: links}
    return tuple(weights.get(kind, 0.0) for kind in range(DENSE_FEATURES))


TAGGER_ALONE = dense_weights(tags=1.0, spans=0.5, links=0.5)


# What reading data of the wrong shape can raise.
MALFORMED = (ValueError, LookupError, TypeError, AttributeError, OverflowError, zlib.error)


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
    doubt: float = _DOUBT  # Calibrates the probabilities of dependencies. See `decoders.read`.
    doubt_power: float = _DOUBT_POWER
    stop_at_root: bool = True  # Only the root absorbs a final stop. See also loose_stops.py.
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
            "doubt": self.doubt,
            "doubt_power": self.doubt_power,
            "stop_at_root": self.stop_at_root,
            "usual_pos": self.usual_pos,
            "contexts": self.contexts.to_dict(),
            "precompiled": self.precompiled,
        }

    def seal(self, description: dict[str, Any]) -> bytes:
        """A model file with this description and the model's weights."""
        text = zlib.compress(json.dumps(description, sort_keys=True).encode())
        body = text + self.keys.astype("<u8").tobytes() + self.values.astype("<f2").tobytes()
        return _FORMAT.seal(_SIZE.pack(len(text)) + body)

    @classmethod
    def from_folder(cls, folder: Path) -> "ParsingModel":
        """Read the trainer's output, or a saved `ccg_parser`."""
        try:
            return cls.from_bytes((folder / MODEL_FILE).read_bytes())
        except ModelError as error:
            raise ModelError(f"{folder / MODEL_FILE}: {error}") from None

    @classmethod
    def from_bytes(cls, data: bytes) -> "ParsingModel":
        with _FORMAT.reading(data) as body:
            end = _SIZE.size + _SIZE.unpack_from(body)[0]
            description = json.loads(zlib.decompress(body[_SIZE.size : end]))
            return cls._from_body(description, memoryview(body)[end:])

    @classmethod
    def _from_body(cls, description: dict[str, Any], arrays: memoryview) -> "ParsingModel":
        n = description["features"]
        if len(arrays) != 10 * n:
            raise ValueError(f"it does not hold {n} features")
        model = cls(
            rules=RuleSet.from_dict(description["rules"]),
            groups=tuple(description["groups"]),
            keys=np.frombuffer(arrays[: 8 * n], "<u8").astype(np.uint64),
            values=np.frombuffer(arrays[8 * n :], "<f2").astype(np.float32),
            dense=tuple(map(float, description["dense"])),
            normal_form=bool(description["normal_form"]),
            decoder=str(description["decoder"]),
            doubt=float(description.get("doubt", _DOUBT)),
            doubt_power=float(description.get("doubt_power", _DOUBT_POWER)),
            stop_at_root=bool(description.get("stop_at_root", False)),
            usual_pos=dict(description["usual_pos"]),
            contexts=Contexts.from_dict(description["contexts"]),
            precompiled=description.get("precompiled"),
        )
        group_mask(model.groups)
        if model.decoder not in DECODERS:
            raise ValueError(f"there is no decoder {model.decoder!r}")
        if not 0 <= model.doubt < np.inf:
            raise ValueError(f"its doubt is {model.doubt}, not a number from 0 up")
        if not 0 < model.doubt_power < np.inf:
            raise ValueError(f"its doubt_power is {model.doubt_power}, not a number above 0")
        finite = np.isfinite(model.values).all() and np.isfinite(model.dense).all()
        if not finite or len(model.dense) != DENSE_FEATURES:
            raise ValueError("its weights are not all numbers")
        return model
