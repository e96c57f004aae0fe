"""Give structure to amounts, dates, ranges and comparisons of numbers."""

from __future__ import annotations

import re

from .coordination import group_coordination
from .inventory import ADJECTIVAL, NUMBER, SUPERLATIVE
from .node import Node, Role, Trait

_MONTH = re.compile(
    r"(jan|feb|mar|apr|jun|jul|aug|sept?|oct|nov|dec)\.?|january|february|march|april|may|june"
    r"|july|august|september|october|november|december"
)


def group_amounts(node: Node) -> None:
    """A currency sign or a month takes the number after it as its argument."""
    children = node.children
    i = 0
    while i < len(children) - 1:
        sign, end = children[i], i + 1
        if sign.label in ("$", "#"):
            while end < len(children) and children[end].label in ("CD", "QP"):
                end += 1
        elif _MONTH.fullmatch(sign.word.lower()) and re.fullmatch(r"\d\d?", children[end].word):
            end += 1
        if end > i + 1:
            number = node.group(i + 1, end, "N")
            sign.role, number.role, number.category = Role.HEAD, Role.COMPLEMENT, NUMBER
            amount = node.group(i, i + 2, "CD", Trait.WORD)
            rest = [child.label for child in children[i + 1 : i + 3]]
            if sign.label.startswith("NN") and rest == [",", "CD"]:
                amount.role = Role.HEAD
                node.group(i, i + 3, "CD", Trait.WORD)
        i += 1


def structure_quantity(node: Node) -> None:
    """Rewrite a QP: `more than 5`, `at least 5`, `5 to 10`, `between 5 and 10`."""
    if node.with_role(Role.HEAD) or Trait.COORDINATION in node.traits:
        return
    group_amounts(node)
    children = node.children
    for i, child in enumerate(children[1:-1], 1):
        before = children[i - 1]
        if child.text in ("than", "as") and before.label[:2] in ("JJ", "RB"):
            degree = node.group(0, i, "ADJP")
            degree.role, degree.category, child.role = Role.COMPLEMENT, ADJECTIVAL, Role.HEAD
            node.group(0, 2, "ADVP")
            if len(children) > 2:
                node.group(1, len(children), "QP")
            children[-1].role = Role.HEAD
            return
        is_range = child.label in ("TO", "SYM", "IN") and before.label in ("CD", "NN")
        if is_range and not children[i + 1].is_punctuation:
            upper = node.group(i + 1, len(children), "QP", Trait.UPPER_BOUND)
            child.role, upper.role = Role.HEAD, Role.COMPLEMENT
            node.group(i, i + 2, "RANGE")
            node.group(0, i, "QP").role = Role.HEAD
            return
    if len(children) > 2 and children[0].text == "up" and children[1].label == "TO":
        children[1].role = Role.HEAD
        node.group(0, 2, "ADVP")
    group_coordination(node)
    if Trait.COORDINATION not in node.traits:
        numbers = [child for child in node.content if child.label in ("CD", "QP", "NNS", "NN")]
        (numbers or node.content)[-1].role = Role.HEAD


def group_idioms(node: Node) -> None:
    """`at least` and `at most` are prepositions with a superlative."""
    children = node.children
    for i, (first, second) in enumerate(zip(children, children[1:], strict=False)):
        if first.word.lower() == "at" and second.word.lower() in ("least", "most", "best", "worst"):
            if first.role is None:
                first.role, second.role, second.category = Role.HEAD, Role.COMPLEMENT, SUPERLATIVE
                if len(children) > 2:
                    node.group(i, i + 2, "ADVP")
            return
