"""Which lexical categories a constituent can have just before and after it.

Most of what CKY builds is of no use: an `NP` after a determiner, or a clause that stops at a
preposition. The first pass drops what a treebank shows to be so, before anything is built on it.
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from ..grammar.category import Category
from ..grammar.derivation import Tree

# Neighbours fall into 64 classes, each with one bit of a mask: an end of the sentence, a rare
# category, and each of the commonest categories without its features.
BOUNDARY, OTHER = 0, 1
_FIRST_COMMON = 2
_MAX_COMMON = 64 - _FIRST_COMMON
ANY = (1 << 64) - 1
_NO_WORD = ""  # Stands for the neighbour beyond an end of the sentence.


@dataclass(frozen=True, eq=False)
class Contexts:
    neighbours: tuple[str, ...] = ()  # The categories that have a class of their own.
    # For each constituent's category, the masks of what may come before it and after it.
    allowed: dict[str, tuple[int, int]] = field(default_factory=dict)

    @cached_property
    def _classes(self) -> dict[str, int]:
        common = self.neighbours[:_MAX_COMMON]
        return {text: number for number, text in enumerate(common, _FIRST_COMMON)}

    def masks(self, category: Category) -> tuple[int, int, int]:
        """The category's own bit as a neighbour, and the bits that may precede and follow it."""
        own = 1 << self._classes.get(category.skeleton.text, OTHER)
        return own, *self.allowed.get(category.text, (ANY, ANY))

    def to_dict(self) -> dict[str, Any]:
        return {"neighbours": self.neighbours, "allowed": self.allowed}

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "Contexts":
        allowed = {text: (a & ANY, b & ANY) for text, (a, b) in data["allowed"].items()}
        return cls(tuple(data["neighbours"]), allowed)


class ContextCounter:
    """Counts the neighbours of a treebank's constituents."""

    def __init__(self) -> None:
        self._words: Counter[str] = Counter()
        self._before: Counter[tuple[Category, str]] = Counter()
        self._after: Counter[tuple[Category, str]] = Counter()

    def add(self, tree: Tree) -> None:
        nodes = list(tree.nodes())
        lexical = [node.category.skeleton.text for node in nodes if not node.children]
        padded = [_NO_WORD, *lexical, _NO_WORD]
        starts: list[int] = []  # Of the constituents that have no parent yet.
        end = 0
        for node in nodes:
            if node.children:
                # A parent starts where its first child does.
                del starts[len(starts) - len(node.children) + 1 :]
            else:
                starts.append(end)
                end += 1
            self._before[node.category.plain, padded[starts[-1]]] += 1
            self._after[node.category.plain, padded[end + 1]] += 1
        self._words.update([*lexical, _NO_WORD])

    def contexts(self, evidence: float) -> Contexts:
        """Forbid a pair that never occurs, though chance would give it `evidence` times."""
        common = [text for text, _ in self._words.most_common() if text != _NO_WORD][:_MAX_COMMON]
        classes = {text: number for number, text in enumerate(common, _FIRST_COMMON)}
        classes[_NO_WORD] = BOUNDARY
        words = max(1, self._words.total())
        share = {bit: self._words[text] / words for text, bit in classes.items()}
        totals: Counter[Category] = Counter()
        for (category, _), times in self._before.items():
            totals[category] += times
        before, after = _seen_masks(self._before, classes), _seen_masks(self._after, classes)
        allowed = {}
        for category, total in totals.items():
            # These neighbours are common enough for their absence to mean something.
            expected = sum(1 << bit for bit in share if total * share[bit] >= evidence)
            if expected:
                unsure = ANY - expected
                allowed[category.text] = (before[category] | unsure, after[category] | unsure)
        return Contexts(tuple(common), allowed)


def _seen_masks(
    pairs: Iterable[tuple[Category, str]], classes: dict[str, int]
) -> dict[Category, int]:
    """For each constituent's category, the bits of the neighbours that it is paired with."""
    masks: dict[Category, int] = {}
    for category, neighbour in pairs:
        masks[category] = masks.get(category, 0) | 1 << classes.get(neighbour, OTHER)
    return masks
