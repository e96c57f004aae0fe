"""The steps of a derivation, in the form of `Parse.steps`."""

from functools import lru_cache
from typing import NamedTuple

from ..grammar.category import Category
from ..grammar.dependencies import primary_child, yields_head
from ..grammar.derivation import Tree
from ..grammar.rules import BACKWARD_RULES, FORWARD_RULES
from ..grammar.scheme import ENGLISH


class Step(NamedTuple):
    """What is the same at every use of a rule with one result."""

    rule: str
    category: Category
    is_unary: bool
    is_combinatory: bool
    is_right_primary: bool
    yields_head: bool  # Where the result is the functor of a later step.
    is_plain: bool  # It is neither a part of a coordination nor type-raising.
    makes_modifier: bool  # It changes a phrase into one.


def steps_of(tree: Tree) -> list[str]:
    steps = []
    for node in tree.nodes():
        if not node.children:
            steps.append("lex")
        elif node.rule != "fragments":
            is_plain_change = len(node.children) == 1 and node.rule != "tr"
            steps.append(f"{'lx' if is_plain_change else node.rule}={node.category}")
    return steps


@lru_cache(maxsize=1 << 12)
def read_step(step: str) -> Step:
    """Any step but `lex`, which does not name its category."""
    rule, _, text = step.partition("=")
    category = Category.parse(text)
    return Step(
        rule=rule,
        category=category,
        is_unary=rule in ("lx", "tr"),
        is_combinatory=rule in FORWARD_RULES or rule in BACKWARD_RULES,
        is_right_primary=primary_child(rule) == 1,
        yields_head=yields_head(category, rule),
        is_plain=rule not in ("coord", "tr") and not category.conj,
        makes_modifier=rule in ("lx", "ltc", "rtc") and ENGLISH.is_modifier(category),
    )
