"""Which lexical categories a constituent can have just before and after it.

Most of what CKY builds is of no use: an `NP` after a determiner, or a clause that stops at a
preposition. The first pass drops what a treebank shows to be so, before anything is built on it.
"""

from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from ..grammar.category import Category
from ..grammar.derivation import Tree

# Neighbours fall into 64 classes, one to a bit: these two, and the commonest skeletons.
BOUNDARY, OTHER = 0, 1
ANY = (1 << 64) - 1


@dataclass(frozen=True, eq=False)
class Contexts:
    neighbours: tuple[str, ...] = ()
    allowed: dict[str, tuple[int, int]] = field(default_factory=dict)  # Before, and after.

    @cached_property
    def _classes(self) -> dict[str, int]:
        return {text: number for number, text in enumerate(self.neighbours[:62], 2)}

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
    def __init__(self) -> None:
        self._words: Counter[str] = Counter()
        self._sides: tuple[Counter[tuple[Category, str]], ...] = Counter(), Counter()

    def add(self, tree: Tree) -> None:
        nodes = list(tree.nodes())
        words = ["", *(node.category.skeleton.text for node in nodes if not node.children), ""]
        before, after = [], []
        starts: list[int] = []
        end = 0
        for node in nodes:
            if not node.children:
                starts.append(end)
                end += 1
            del starts[len(starts) - max(0, len(node.children) - 1) :]
            before.append((node.category.plain, words[starts[-1]]))
            after.append((node.category.plain, words[end + 1]))
        self._words.update(words[1:])
        self._sides[0].update(before)
        self._sides[1].update(after)

    def contexts(self, evidence: float) -> Contexts:
        """Forbid a pair that never occurs, though chance would give it `evidence` times."""
        common = [text for text, _ in self._words.most_common() if text][:62]
        classes = {"": BOUNDARY} | {text: number for number, text in enumerate(common, 2)}
        share = {
            bit: self._words[text] / max(1, self._words.total()) for text, bit in classes.items()
        }
        totals: Counter[Category] = Counter()
        seen: dict[Category, list[int]] = {}
        for side, pairs in enumerate(self._sides):
            for (category, word), times in pairs.items():
                totals[category] += times * side
                seen.setdefault(category, [0, 0])[side] |= 1 << classes.get(word, OTHER)
        allowed = {}
        for category, (before, after) in seen.items():
            unsure = ANY - sum(1 << b for b in share if totals[category] * share[b] >= evidence)
            if unsure != ANY:
                allowed[category.text] = (before | unsure, after | unsure)
        return Contexts(tuple(common), allowed)
