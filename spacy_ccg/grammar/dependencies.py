"""The predicate-argument dependencies of a derivation (2007, section 3.4)."""

from itertools import count
from typing import Any, NamedTuple

from .category import Category
from .derivation import Tree
from .rules import BACKWARD_RULES, CONTENT_CHILD, FORWARD_RULES, is_raised
from .scheme import ENGLISH, Scheme
from .signs import Sign, lexical_sign, recipe


class Dep(NamedTuple):
    """The papers' 5-tuple, over word indices from 0."""

    head: int
    category: str
    slot: int
    argument: int
    via: str | None = None
    probability: float = 1.0

    @property
    def key(self) -> tuple[int, str, int, int]:
        """Head, category, slot and argument: the fields by which dependencies are compared."""
        return self[:4]


# A sign with the contents of its registers. A register holds either heads, as word indices, or
# dependencies that wait for their argument, as (head, category, slot, via).
_Value = tuple[Sign, list[list[Any]]]


def dependencies(tree: Tree, scheme: Scheme = ENGLISH) -> list[Dep]:
    """All dependencies, in order of head, slot and argument."""
    found: list[Dep] = []
    positions = count()

    def visit(node: Tree, children: list[_Value]) -> _Value:
        if not children:
            controls = node.word.lower() in scheme.subject_control_words
            sign, slots = lexical_sign(node.category, controls, scheme)
            index, text = next(positions), node.category.text
            unfilled_slots = [[(index, text, slot, None) for slot in own] for own in slots[1:]]
            return sign, [[index], *unfilled_slots]
        if node.rule == "fragments":
            return children[0]
        signs, contents = zip(*children, strict=True)
        sign, steps = recipe(node.rule, node.category, signs, scheme)
        registers = contents[0] + contents[-1]
        result: list[list[Any]] = [[]] * len(sign.filled)
        for filled, unfilled, target in steps:
            heads: list[int] = []
            for register in filled:
                heads = sorted({*heads, *registers[register]}) if heads else registers[register]
            waiting = []
            for register, via in unfilled:
                for word, category, slot, earlier in registers[register]:
                    waiting.append((word, category, slot, via or earlier))
                    for head in heads:
                        found.append(Dep(word, category, slot, head, via or earlier))
            if target >= 0:
                result[target] = heads or waiting
        return sign, result

    tree.fold(visit)
    return sorted(found, key=lambda dep: (dep.head, dep.slot, dep.argument))


def head_child(tree: Tree, scheme: Scheme = ENGLISH) -> int:
    """The index of the child that gives a local tree its head."""
    index = primary_child(tree.rule)
    if tree.rule not in FORWARD_RULES and tree.rule not in BACKWARD_RULES:
        return index
    primary = tree.children[index]
    return 1 - index if yields_head(primary.category, primary.rule, scheme) else index


def primary_child(rule: str) -> int:
    """The index of a combinatory rule's functor, or of the child that another rule keeps."""
    return CONTENT_CHILD.get(rule, int(rule in BACKWARD_RULES))


def yields_head(functor: Category, rule: str, scheme: Scheme = ENGLISH) -> bool:
    """Whether a functor, built by this rule, takes its head from its argument."""
    raised = rule == "tr" or (is_raised(functor) and not functor.feature)
    return raised or scheme.is_modifier(functor) or scheme.is_determiner(functor)
