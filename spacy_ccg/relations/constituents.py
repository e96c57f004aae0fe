"""What only the derivation shows: extents, coordination, and modifiers made by type-changing."""

from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

from ..grammar.category import Category
from ..grammar.dependencies import head_child
from ..grammar.derivation import Tree
from ..grammar.rules import CONTENT_CHILD
from ..grammar.scheme import ENGLISH


class Constituent:
    """`heads` are words, several for a coordination. `head` is the child that gives them."""

    __slots__ = (
        "category",
        "children",
        "end",
        "head",
        "heads",
        "is_apposition",
        "parent",
        "rule",
        "start",
    )

    def __init__(
        self,
        category: Category,
        rule: str,
        start: int,
        end: int,
        heads: tuple[int, ...],
        children: Sequence["Constituent"] = (),
        head: "Constituent | None" = None,
    ) -> None:
        self.category = category
        self.rule = rule
        self.start = start
        self.end = end
        self.heads = heads
        self.children = children
        self.head = head
        self.parent: Constituent | None = None
        self.is_apposition = False

    def holds(self, i: int) -> bool:
        return self.start <= i < self.end

    def governing_parent(self) -> "Constituent | None":
        """The parent, if this constituent gives it a head."""
        parent = self.parent
        return parent if parent and (parent.head is self or parent.rule == "coord") else None

    def projection(self) -> "Constituent":
        """The widest constituent that this one heads."""
        node = self
        while (parent := node.parent) and (parent.head is node or parent.rule == "coord"):
            node = parent
        return node

    def without_punctuation(self) -> "Constituent":
        node = self
        while node.rule in ("lp", "rp"):
            node = node.children[CONTENT_CHILD[node.rule]]
        return node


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


def steps_of(tree: Tree) -> list[str]:
    """A derivation in the form of `Parse.steps`."""
    steps = []
    for node in tree.nodes():
        if not node.children:
            steps.append("lex")
        elif node.rule != "fragments":
            is_plain_change = len(node.children) == 1 and node.rule != "tr"
            steps.append(f"{'lx' if is_plain_change else node.rule}={node.category}")
    return steps


@lru_cache(maxsize=1 << 12)
def _read_step(step: str) -> tuple[str, Category, bool]:
    """The rule, its result, and whether it changes a phrase into a modifier."""
    rule, _, text = step.partition("=")
    category = Category.parse(text)
    return rule, category, rule in ("lx", "ltc", "rtc") and ENGLISH.is_modifier(category)


@lru_cache(maxsize=1 << 14)
def _head_child(rule: str, left: Category, left_rule: str, right: Category, right_rule: str) -> int:
    return head_child(Tree(left, rule, (Tree(left, left_rule), Tree(right, right_rule))))


class Constituents:
    """A derivation with links both ways. Fragments, and words set aside, have no parent.

    The links to parents last only as long as this object does.
    """

    def __init__(
        self, categories: Sequence[Category], steps: Iterable[str], aside: Sequence[int] = ()
    ) -> None:
        self.leaves = [Constituent(c, "lex", i, i + 1, (i,)) for i, c in enumerate(categories)]
        self.joins: list[Join] = []  # Innermost first.
        self.changed: list[Constituent] = []
        parsed = (
            (leaf for leaf in self.leaves if leaf.start not in aside)
            if aside
            else iter(self.leaves)
        )
        stack: list[Constituent] = []
        for step in steps:
            if step == "lex":
                stack.append(next(parsed))
                continue
            rule, category, makes_modifier = _read_step(step)
            right = stack.pop()
            if rule == "lx" or rule == "tr":
                left = head = right
                children: tuple[Constituent, ...] = (right,)
            else:
                left = stack.pop()
                children = left, right
                head = children[
                    _head_child(rule, left.category, left.rule, right.category, right.rule)
                ]
            node = Constituent(category, rule, left.start, right.end, head.heads, children, head)
            left.parent = right.parent = node
            stack.append(node)
            if makes_modifier:
                self.changed.append(node)
            elif rule == "coord":
                node.heads = left.heads + right.heads
                if len(rest := right.without_punctuation().children) == 2:
                    self.joins.append(Join(node, left, *rest))
        # Most sentences have neither, and the first reading of a cached property is slow.
        if not self.joins:
            self.coordinations = []
        if not self.changed:
            self.attachments = []

    def __del__(self) -> None:
        """Undo the upward links. Cycles would wait for the garbage collector, which is slower."""
        for leaf in self.leaves:
            node = leaf
            while parent := node.parent:
                node.parent = None
                node = parent

    def set_apart(self, appositives: Iterable[Sequence[int]]) -> None:
        """Let each of these, given by its heads, head nothing beyond its own phrase.

        `coordinations` and `attachments` must not have been read yet.
        """
        by_first = {heads[0]: heads for heads in appositives}
        for node, _, _, right in self.joins:
            if right.heads and (dropped := by_first.get(right.heads[0])):
                node.is_apposition = all(head in dropped for head in right.heads)
                above: Constituent | None = node
                while above:
                    above.heads = tuple(head for head in above.heads if head not in dropped)
                    above = above.governing_parent()

    @cached_property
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

    @cached_property
    def attachments(self) -> list[Attachment]:
        return [
            Attachment(host, head, node.head.category)
            for node in self.changed
            if node.head and (parent := node.projection().parent)
            for host in parent.heads
            for head in node.heads
        ]
