"""What only the derivation shows: extents, coordination, and modifiers made by type-changing."""

from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple

from ..grammar.category import Category
from ..grammar.dependencies import head_child
from ..grammar.derivation import Tree
from ..grammar.rules import CONTENT_CHILD
from ..grammar.scheme import ENGLISH


@dataclass(eq=False, slots=True)
class Constituent:
    category: Category
    rule: str
    start: int
    end: int
    heads: tuple[int, ...]  # Several for a coordination.
    children: list["Constituent"] = field(default_factory=list)
    head: "Constituent | None" = None
    parent: "Constituent | None" = None
    is_apposition: bool = False

    def holds(self, i: int) -> bool:
        return self.start <= i < self.end

    def governing_parent(self) -> "Constituent | None":
        """The parent, if this constituent gives it a head."""
        parent = self.parent
        return parent if parent and (parent.head is self or parent.rule == "coord") else None

    def projection(self) -> "Constituent":
        """The widest constituent that this one heads."""
        node = self
        while parent := node.governing_parent():
            node = parent
        return node

    def without_punctuation(self) -> "Constituent":
        node = self
        while node.rule in ("lp", "rp"):
            node = node.children[CONTENT_CHILD[node.rule]]
        return node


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
    """A derivation with links both ways. Coordinations are listed innermost first."""

    def __init__(self, tree: Tree) -> None:
        self.leaves: list[Constituent] = []
        self._coordinations: dict[Constituent, Coordination] = {}
        self._changed: list[Constituent] = []
        self._positions = count()
        tree.fold(self._visit)
        self.coordinations = list(self._coordinations.values())
        self.attachments = [found for node in self._changed for found in _attachments(node)]

    def _visit(self, tree: Tree, children: list[Constituent]) -> Constituent:
        if not children:
            i = next(self._positions)
            self.leaves.append(Constituent(tree.category, tree.rule, i, i + 1, (i,)))
            return self.leaves[-1]
        start, end = children[0].start, children[-1].end
        node = Constituent(tree.category, tree.rule, start, end, (), children)
        for child in children:
            child.parent = node
        if tree.rule != "fragments":
            node.head = children[head_child(tree)]
            node.heads = node.head.heads
        if tree.rule == "coord":
            self._coordinate(node)
        elif tree.rule in ("lx", "ltc", "rtc") and ENGLISH.is_modifier(tree.category):
            self._changed.append(node)
        return node

    def _coordinate(self, node: Constituent) -> None:
        left, rest = node.children[0], node.children[1].without_punctuation()
        if len(rest.children) == 2 and rest.children[0].heads:
            mark, right = rest.children
            found = Coordination(mark.heads[0], [left, right], is_apposition=False)
            if ENGLISH.is_punctuation(mark.category):
                inner = right.without_punctuation()
                tail = self._coordinations.get(inner)
                if tail and not tail.is_apposition:  # The first comma of *a, b and c*.
                    del self._coordinations[inner]
                    found = tail._replace(conjuncts=[left, *tail.conjuncts])
                else:
                    node.is_apposition = ENGLISH.is_nominal(node.category)
                    found = found._replace(is_apposition=node.is_apposition)
            self._coordinations[node] = found
        if not node.is_apposition:
            node.heads = left.heads + rest.heads


def _attachments(node: Constituent) -> list[Attachment]:
    parent = node.projection().parent
    if not (parent and parent.head and node.head):
        return []
    category = node.head.category
    return [Attachment(host, head, category) for host in parent.heads for head in node.heads]
