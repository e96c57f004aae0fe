"""What only the derivation shows: extents, coordination, and modifiers made by type-changing."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..grammar.category import Category
from ..grammar.scheme import ENGLISH
from .graph import Constituent, build_constituents
from .usage import Usage


class Join(NamedTuple):
    """One use of the coordination rule."""

    node: Constituent
    left: Constituent
    mark: Constituent  # The conjunction, or the punctuation mark that stands for one.
    right: Constituent


class Coordination(NamedTuple):
    term: int  # The conjunction, or the punctuation mark that stands for one.
    conjuncts: list[Constituent]
    is_apposition: bool


class Attachment(NamedTuple):
    """A phrase that a type-changing rule made into a modifier. No dependency records this."""

    host: int
    head: int
    category: Category  # Before the change.


class Constituents:
    """A derivation with links both ways. Fragments, and words set aside, have no parent.

    The links to parents last only as long as this object does.
    """

    def __init__(self, usages: list[Usage], steps: list[str], aside: Sequence[int] = ()) -> None:
        self.leaves, self._roots, coordinated, self.changed = build_constituents(
            usages, steps, aside
        )
        self.joins: list[Join] = []  # Innermost first.
        for node in coordinated:
            left, right = node.children
            if len(rest := right.without_punctuation().children) == 2:
                self.joins.append(Join(node, left, *rest))

    def set_apart(self, appositives: Iterable[Sequence[int]]) -> None:
        """Let each of these, given by its heads, head nothing beyond its own phrase."""
        by_first = {heads[0]: heads for heads in appositives}
        for node, _, _, right in self.joins:
            if right.heads and (dropped := by_first.get(right.heads[0])):
                node.is_apposition = all(head in dropped for head in right.heads)
                above: Constituent | None = node
                while above:
                    above.heads = tuple(head for head in above.heads if head not in dropped)
                    above = above.governing_parent()

    def coordinations(self) -> list[Coordination]:
        """Innermost first. The commas of *a, b and c* belong to its conjunction."""
        found: dict[Constituent, Coordination] = {}
        for node, left, mark, right in self.joins:
            found[node] = Coordination(mark.heads[0], [left, right], node.is_apposition)
            if ENGLISH.is_punctuation(mark.category) and not node.is_apposition:
                inner = right.without_punctuation()
                while len(inner.heads) > 1 and inner.head and inner not in found:
                    inner = inner.head
                if inner in found and not inner.is_apposition:
                    tail = found.pop(inner)
                    found[node] = tail._replace(conjuncts=[left, *tail.conjuncts])
        return list(found.values())

    def attachments(self) -> list[Attachment]:
        return [
            Attachment(host, head, node.head.category)
            for node in self.changed
            if node.head and (parent := node.projection().parent)
            for host in parent.heads
            for head in node.heads
        ]
