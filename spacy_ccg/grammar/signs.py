"""Signs, and the recipes by which rules pass heads and fill slots.

A sign is all that is known of a constituent without knowing its words: its marked category,
and which variables hold heads or dependencies that wait for one. Those variables are its
*registers*. A rule applied to signs gives a `Recipe` over the children's registers, which both
`dependencies` and the compiled chart run.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from .category import Category
from .markup import Markup, Node, mark_lexical, mark_type_change
from .rules import BACKWARD_RULES, CONTENT_CHILD, FORWARD_RULES
from .scheme import Scheme


class Sign(NamedTuple):
    category: Category
    variables: tuple[int, ...]  # One for each node. Registers have the lowest numbers, the head 0.
    via: tuple[str, ...]  # For each node, the category that mediates what passes through it.
    filled: tuple[bool, ...]  # For each register, whether it holds heads or waiting dependencies.


class Step(NamedTuple):
    """Join some of the children's registers, numbered left child first.

    With both heads and waiting dependencies, each head fills each dependency. The heads, or
    else the dependencies, go to the result's register `target`, unless that is -1.
    """

    heads: tuple[int, ...]
    waiting: tuple[tuple[int, str], ...]  # A register, and the new `via` of its dependencies.
    target: int


class Recipe(NamedTuple):
    sign: Sign
    steps: tuple[Step, ...]


class Lexical(NamedTuple):
    """A word's sign, and the slots that wait in each register. Register 0 holds the word itself."""

    sign: Sign
    slots: tuple[tuple[int, ...], ...]


def _number(order: Iterable[int], registers: Iterable[int]) -> dict[int, int]:
    """Canonical variable numbers, so that equal signs compare equal."""
    live = set(registers)
    ranked = sorted(dict.fromkeys(order), key=lambda variable: variable not in live)
    return {variable: number for number, variable in enumerate(ranked)}


def _vias(markup: Markup, category: Category) -> list[str]:
    """For each node, the category's text if it passes a dependency on, and else nothing."""
    return [category.text if i in markup.long_range else "" for i in range(category.size)]


@lru_cache(maxsize=1 << 14)
def lexical_sign(category: Category, subject_control: bool, scheme: Scheme) -> Lexical:
    markup = mark_lexical(category.plain.with_conj(False), subject_control, scheme)
    slots: dict[int, list[int]] = {markup.variables[0]: []}
    for slot, index in markup.slots.items():
        if markup.variables[index] != markup.variables[0]:
            slots.setdefault(markup.variables[index], []).append(slot)
    number = _number(markup.variables, slots)
    sign = Sign(
        category=category.plain,
        variables=tuple(number[variable] for variable in markup.variables),
        via=tuple(_vias(markup, category)),
        filled=(True,) + (False,) * (len(slots) - 1),
    )
    return Lexical(sign, tuple(tuple(slots[v]) for v in sorted(slots, key=number.__getitem__)))


class _Unifier:
    """The nodes of a rule's children side by side, with the variables that the rule joins."""

    def __init__(self, children: Sequence[Sign]) -> None:
        self.variables: list[int] = []
        self.via: list[str] = []
        self.roots: list[Node] = []
        self.registers: list[tuple[int, bool]] = []  # Each one's variable, and if it has heads.
        self.passed: dict[int, str] = {}  # Variables whose dependencies become long-range.
        self.parent: dict[int, int] = {}  # The joined variables, as a union-find forest.
        for sign in children:
            offset = self.add(sign.category, sign.variables, sign.via).index
            self.registers += [(offset + i, filled) for i, filled in enumerate(sign.filled)]

    def add(self, category: Category, variables: Sequence[int], via: Sequence[str]) -> Node:
        offset = len(self.variables)
        self.variables += [offset + variable for variable in variables]
        self.via += via
        self.roots.append(Node(category, offset))
        return self.roots[-1]

    def find(self, variable: int) -> int:
        while variable in self.parent:
            variable = self.parent[variable]
        return variable

    def join(self, a: int, b: int, *, mediate: bool = True) -> None:
        """Unify two nodes. With `mediate`, the via of each marks the other's dependencies."""
        for node, other in (a, b), (b, a):
            if mediate and self.via[node]:
                self.passed[self.variables[other]] = self.via[node]
        x, y = self.find(self.variables[a]), self.find(self.variables[b])
        if x != y:
            self.parent[y] = x

    def is_filled(self, node: int) -> bool:
        wanted = self.find(self.variables[node])
        return any(filled and self.find(v) == wanted for v, filled in self.registers)

    def recipe(self, category: Category, nodes: list[int]) -> Recipe:
        """The recipe for a result made of the given nodes."""
        if not self.is_filled(nodes[0]):
            nodes[0] = 0  # Odd markup must not leave a constituent without a head.
        heads: dict[int, list[int]] = {}
        waiting: dict[int, list[tuple[int, str]]] = {}
        for register, (variable, filled) in enumerate(self.registers):
            group = self.find(variable)
            heads.setdefault(group, [])
            waiting.setdefault(group, [])
            if filled:
                heads[group].append(register)
            else:
                waiting[group].append((register, self.passed.get(variable, "")))
        groups = [self.find(self.variables[node]) for node in nodes]
        number = _number(groups, heads)
        sign = Sign(
            category=category,
            variables=tuple(number[group] for group in groups),
            via=tuple(self.passed.get(self.variables[node], self.via[node]) for node in nodes),
            filled=tuple(bool(heads[group]) for group in number if group in heads),
        )
        steps = (
            Step(tuple(heads[group]), tuple(waiting[group]), number.get(group, -1))
            for group in heads
            if group in number or (heads[group] and waiting[group])
        )
        return Recipe(sign, tuple(steps))


def _combinator(unifier: _Unifier, category: Category, primary: Node, secondary: Node) -> Recipe:
    """Application or composition: unify the primary's argument with what the secondary yields."""
    passed: list[Node] = []
    while secondary.category.skeleton is not primary.category.argument.skeleton:
        passed.append(secondary.argument)
        secondary = secondary.result
    for a, b in zip(primary.argument.indices(), secondary.indices(), strict=True):
        unifier.join(a, b)
    nodes = list(primary.result.indices())
    head = nodes[0] if unifier.is_filled(nodes[0]) else primary.index
    for argument in reversed(passed):
        nodes = [head, *nodes, *argument.indices()]
    nodes[0] = head
    return unifier.recipe(category, nodes)


def _type_change(unifier: _Unifier, category: Category, source: Node, scheme: Scheme) -> Recipe:
    old, new = source.category.with_conj(False), category.with_conj(False)
    if old.skeleton is new.skeleton:
        return unifier.recipe(category, list(source.indices()))
    markup, links = mark_type_change(old, new, scheme)
    target = unifier.add(new, markup.variables, _vias(markup, new))
    for a, b in links:
        unifier.join(source.index + a, target.index + b)
    # Only the source's gap is long-range. The result's link to what it modifies is local.
    for index in markup.long_range:
        unifier.via[target.index + index] = ""
    return unifier.recipe(category, list(target.indices()))


@lru_cache(maxsize=1 << 16)
def recipe(rule: str, category: Category, children: tuple[Sign, ...], scheme: Scheme) -> Recipe:
    """How `rule` makes a constituent of `category` from its children."""
    unifier = _Unifier(children)
    left, right = unifier.roots[0], unifier.roots[-1]
    if rule in FORWARD_RULES:
        return _combinator(unifier, category, left, right)
    if rule in BACKWARD_RULES:
        return _combinator(unifier, category, right, left)
    if rule == "coord":
        for a, b in zip(left.indices(), right.indices(), strict=True):
            unifier.join(a, b, mediate=False)
            unifier.via[a] = unifier.via[a] or unifier.via[b]
        return unifier.recipe(category, list(left.indices()))
    if rule == "other" and right.category.skeleton is category.skeleton:
        return _type_change(unifier, category, right, scheme)
    return _type_change(unifier, category, unifier.roots[CONTENT_CHILD.get(rule, 0)], scheme)
