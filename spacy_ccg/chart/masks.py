"""Bit masks that spare the chart most look-ups, and never rule out a real pair.

Two categories can only combine if one seeks, on the side where the other is, a bit that the
other offers.
"""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from ..grammar.category import BACKWARD, FORWARD, Category
from ..grammar.ruleset import Binary
from ..grammar.scheme import Scheme

_ALL = (1 << 64) - 1
_OWN_BITS = 48  # So many of the commonest categories have a bit to themselves.
_SHARED_BITS = 15  # The other categories share these.
_UNSOUGHT = 1 << (_OWN_BITS + _SHARED_BITS)  # Offered by a category never seen on the right.


class Masks(NamedTuple):
    seeks_left: int
    seeks_right: int
    offers: int


class SeenMasks:
    """A category offers itself, and seeks what it has been seen to precede."""

    def __init__(self, local_trees: Iterable[Binary]) -> None:
        pairs = {(left.skeleton, right.skeleton) for left, right, _ in local_trees}
        uses = Counter(right for _, right in pairs)
        ranked = sorted(uses, key=lambda category: (-uses[category], category.text))
        self._bits = {
            category: 1 << (rank if rank < _OWN_BITS else _OWN_BITS + rank % _SHARED_BITS)
            for rank, category in enumerate(ranked)
        }
        self._partners: dict[Category, int] = {}
        for left, right in pairs:
            self._partners[left] = self._partners.get(left, 0) | self._bits[right]

    def __call__(self, category: Category) -> Masks:
        skeleton = category.skeleton
        return Masks(
            seeks_left=0,
            seeks_right=self._partners.get(skeleton, 0),
            offers=self._bits.get(skeleton, _UNSOUGHT),
        )


class ShapeMasks:
    """A category offers itself and its results, and seeks its argument."""

    def __init__(self, scheme: Scheme) -> None:
        self._scheme = scheme
        self._numbers: dict[Category, int] = {}

    def _bit(self, category: Category) -> int:
        skeleton = category.with_conj(False).skeleton
        return 1 << self._numbers.setdefault(skeleton, len(self._numbers) % 64)

    def __call__(self, category: Category) -> Masks:
        offers, part = self._bit(category), category
        while not part.is_atomic:
            part = part.result
            offers |= self._bit(part)
        if self._scheme.is_punctuation(category) or category.text in self._scheme.coordinators:
            return Masks(seeks_left=_ALL, seeks_right=_ALL, offers=offers)
        if category.conj:
            return Masks(seeks_left=self._bit(category), seeks_right=0, offers=offers)
        left = self._bit(category.argument) if category.slash == BACKWARD else 0
        right = self._bit(category.argument) if category.slash == FORWARD else 0
        return Masks(seeks_left=left, seeks_right=right, offers=offers)
