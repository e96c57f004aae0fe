"""Derivation trees."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple, TypeVar

from .category import Category, atom, matches
from .rules import CONTENT_CHILD, binary_type_change, combine, unary_rule
from .scheme import ENGLISH, Scheme

T = TypeVar("T")

FRAGMENTS = atom("FRAG")


class Tree(NamedTuple):
    """A derivation. Leaves have the rule `lex`, a word and its part of speech."""

    category: Category
    rule: str
    children: tuple["Tree", ...] = ()
    word: str = ""
    pos: str = ""

    def nodes(self) -> Iterator["Tree"]:
        """Every node, children before their parent and left before right."""
        order, stack = [], [self]
        while stack:
            order.append(stack.pop())
            stack.extend(order[-1].children)
        return reversed(order)

    def leaves(self) -> list["Tree"]:
        return [node for node in self.nodes() if not node.children]

    def fold(self, visit: Callable[["Tree", list[T]], T]) -> T:
        """Call `visit(node, its children's values)` bottom-up, at any depth."""
        values: list[T] = []
        for node in self.nodes():
            start = len(values) - len(node.children)
            values[start:] = [visit(node, values[start:])]
        return values[0]


def leaf(category: Category, word: str, pos: str = "") -> Tree:
    return Tree(category, "lex", (), word, pos)


def branch(category: Category, *children: Tree, scheme: Scheme = ENGLISH) -> Tree:
    """A local tree with its rule inferred, or with the rule `other` if none fits.

    If `category` and the rule's result differ only in features that one of them leaves out, the
    tree gets the rule's result.
    """
    if len(children) == 1:
        return Tree(category.plain, unary_rule(children[0].category, category.plain), children)
    left, right = children
    rule, result = _infer(category.plain, left.category, right.category, scheme)
    return Tree(result, rule, children)


@lru_cache(maxsize=1 << 16)
def _infer(
    category: Category, left: Category, right: Category, scheme: Scheme
) -> tuple[str, Category]:
    fitting = [
        (rule, result)
        for rule, result in combine(left, right, scheme)
        # `S[dcl]/S[dcl] ,` to `S/S` is a type change, not punctuation: it makes a modifier.
        if matches(result, category)
        and (
            rule not in CONTENT_CHILD or scheme.is_modifier(result) == scheme.is_modifier(category)
        )
    ]
    if fitting:
        exact = [(rule, result) for rule, result in fitting if result is category]
        return (exact or fitting)[0]
    return binary_type_change(left, right, scheme) or "other", category


def fragments(trees: Sequence[Tree]) -> Tree:
    """The root of a sentence with no spanning analysis."""
    return Tree(FRAGMENTS, "fragments", tuple(trees))
