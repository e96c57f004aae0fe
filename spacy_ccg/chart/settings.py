"""The parser's run-time settings. docs/usage.md explains each."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import isfinite
from typing import Any

from ..grammar.category import Category
from .coarse import MAX_WORDS

MAX_NBEST = 100
_SHORTEST_LIST = 6  # A few phrases of one category in a row are often no list.
DECODERS = ("viterbi", "max_recall", "best_structure", "random")
STRATEGIES = ("narrow_to_wide", "wide_to_narrow")

# For long sentences. These are off by default, so pipelines saved without them parse as before.
LONG_SEARCH: dict[str, Any] = {"long_sentence": 50, "span_threshold": -4.0, "long_list": 9}


@dataclass(frozen=True)
class Settings:
    betas: Sequence[float] = (0.15, 0.01, 0.001)
    slack: float = 0.7
    span_pruning: float = 0.5
    margin: float = 1.5
    beam: int = 2
    beam_width: float = 2.0
    max_edges: int = 500_000
    max_length: int = 250
    strategy: str = "narrow_to_wide"
    decoder: str | None = None  # None for the model's own.
    doubt: float | None = None  # None for the model's own.
    nbest: int = 1
    roots: Sequence[str] | None = None  # None for the model's own.
    long_sentence: int | None = None  # None gives every sentence all the attempts.
    span_threshold: float | None = None  # None lets costs add up over the whole sentence.
    long_list: int | None = None  # None treats a list like any other words.

    def __post_init__(self) -> None:
        betas = list(self.betas)
        if not betas or not all(a >= b for a, b in pairwise([1, *betas, 0])):
            raise ValueError(f"betas must be numbers from 1 down to 0, largest first, not {betas}")
        for name in "slack", "span_pruning", "margin", "beam_width":
            if not getattr(self, name) >= 0:
                raise ValueError(f"{name} must be 0 or more, not {getattr(self, name)}")
        if self.doubt is not None and not self.doubt >= 0:
            raise ValueError(f"doubt must be 0 or more, or null, not {self.doubt}")
        if not 0 <= self.beam <= 10**8:
            raise ValueError(f"beam must be from 0 to 100 million, not {self.beam}")
        if not 1 <= self.max_edges <= 10**8:
            raise ValueError(f"max_edges must be from 1 to 100 million, not {self.max_edges}")
        if not 1 <= self.max_length <= MAX_WORDS:
            raise ValueError(f"max_length must be from 1 to {MAX_WORDS}, not {self.max_length}")
        if self.long_sentence is not None and not self.long_sentence >= 1:
            raise ValueError(f"long_sentence must be 1 or more, or null, not {self.long_sentence}")
        if self.span_threshold is not None and not isfinite(self.span_threshold):
            raise ValueError(f"span_threshold must be a number or null, not {self.span_threshold}")
        if self.long_list is not None and not self.long_list >= _SHORTEST_LIST:
            raise ValueError(
                f"long_list must be {_SHORTEST_LIST} or more, or null, not {self.long_list}"
            )
        if self.strategy not in STRATEGIES:
            raise ValueError(f"strategy must be one of {STRATEGIES}, not {self.strategy!r}")
        if self.decoder is not None and self.decoder not in DECODERS:
            raise ValueError(f"decoder must be one of {DECODERS} or null, not {self.decoder!r}")
        if not 1 <= self.nbest <= MAX_NBEST:
            raise ValueError(f"nbest must be from 1 to {MAX_NBEST}, not {self.nbest}")
        if self.roots is not None and not list(map(Category.parse, self.roots)):
            raise ValueError("roots must name at least one category, or be null")
