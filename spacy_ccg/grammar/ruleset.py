"""The rules that are read off a treebank (2007, section 9.3)."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from graphlib import CycleError, TopologicalSorter
from typing import Any

from .category import Category
from .derivation import Tree
from .quotes import strip_quotes
from .rules import TYPE_CHANGES, binary_type_change, combine, is_normal_form, origin, unary_rule
from .scheme import ENGLISH, Scheme

Unary = tuple[Category, Category]  # Source and result.
Binary = tuple[Category, Category, Category]  # Left, right and result.

TREES_PER_OCCURRENCE = 4000  # By default a rule must occur once in so many trees: 10 in CCGbank.


def _ranks(rules: Iterable[Unary]) -> dict[Category, int]:
    """Number categories so that each unary rule leads to a higher one, or raise CycleError."""
    sources: dict[Category, list[Category]] = {}
    for source, result in rules:
        sources.setdefault(result, []).append(source)
    ranks: dict[Category, int] = {}
    for category in TopologicalSorter(sources).static_order():
        ranks[category] = max((ranks[s] + 1 for s in sources.get(category, [])), default=0)
    return ranks


def _without_cycles(rules: Iterable[Unary]) -> tuple[Unary, ...]:
    """Drop each rule that would close a cycle, which would give endless derivations."""
    kept: list[Unary] = []
    for rule in rules:
        try:
            _ranks([*kept, rule])
        except CycleError:
            continue
        kept.append(rule)
    return tuple(kept)


@dataclass(frozen=True, eq=False)
class RuleSet:
    """A scheme's combinators, with the type-changing rules, roots and seen rules of a treebank.

    `seen` holds feature-free local trees, punctuation rules among them. If it is empty there
    is no such constraint.
    """

    scheme: Scheme
    unary: tuple[Unary, ...]
    binary: tuple[Binary, ...]
    roots: frozenset[Category]
    seen: frozenset[Binary]

    @classmethod
    def from_scheme(cls, scheme: Scheme = ENGLISH) -> "RuleSet":
        """The scheme's own few rules, for use without a treebank."""
        data = {"unary": scheme.unary_rules, "binary": scheme.binary_rules, "roots": scheme.roots}
        return cls._from_texts(scheme, {**data, "seen": []})

    @classmethod
    def from_trees(
        cls,
        trees: Iterable[Tree],
        *,
        scheme: Scheme = ENGLISH,
        cutoff: int | None = None,
        seen_cutoff: int = 1,
    ) -> "RuleSet":
        """Keep type changes and roots that occur `cutoff` times, by default scaled to the data."""
        counts = RuleCounts(scheme)
        for tree in trees:
            counts.add(strip_quotes(tree, scheme))
        return counts.rule_set(cutoff, seen_cutoff)

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "RuleSet":
        return cls._from_texts(Scheme.from_dict(data["scheme"]), data)

    @classmethod
    def _from_texts(cls, scheme: Scheme, data: dict[str, Any]) -> "RuleSet":
        parse = Category.parse
        return cls(
            scheme,
            _without_cycles((parse(a), parse(b)) for a, b in data["unary"]),
            tuple((parse(a), parse(b), parse(c)) for a, b, c in data["binary"]),
            frozenset(map(parse, data["roots"])),
            frozenset((parse(a), parse(b), parse(c)) for a, b, c in data["seen"]),
        )

    def union(self, other: "RuleSet") -> "RuleSet":
        """These rules and another set's, in this scheme."""
        return RuleSet(
            self.scheme,
            _without_cycles(dict.fromkeys(self.unary + other.unary)),
            tuple(dict.fromkeys(self.binary + other.binary)),
            self.roots | other.roots,
            self.seen | other.seen if self.seen else frozenset(),  # No constraint stays none.
        )

    def with_last_resorts(self) -> "RuleSet":
        """These rules and the scheme's last resorts, which would do harm if always in use."""
        extra = [(Category.parse(a), Category.parse(b)) for a, b in self.scheme.last_resort_rules]
        return replace(self, unary=_without_cycles(dict.fromkeys([*self.unary, *extra])))

    def to_dict(self) -> dict[str, Any]:
        return {
            "scheme": self.scheme.to_dict(),
            "unary": [list(map(str, rule)) for rule in self.unary],
            "binary": [list(map(str, rule)) for rule in self.binary],
            "roots": sorted(map(str, self.roots)),
            "seen": sorted(list(map(str, rule)) for rule in self.seen),
        }

    @cached_property
    def ranks(self) -> dict[Category, int]:
        """The order in which a chart cell must apply unary rules. Other categories have 0."""
        return _ranks(self.unary)

    @cached_property
    def _changes(self) -> dict[tuple[Category, ...], list[tuple[str, Category]]]:
        table: dict[tuple[Category, ...], list[tuple[str, Category]]] = {}
        for source, result in self.unary:
            table.setdefault((source,), []).append((unary_rule(source, result), result))
        for left, right, result in self.binary:
            taken = any(result is other for _, other in combine(left, right, self.scheme))
            if not taken and (rule := binary_type_change(left, right, self.scheme)):
                table.setdefault((left, right), []).append((rule, result))
        return table

    def results(self, *children: Category, seen_only: bool = False) -> list[tuple[str, Category]]:
        """Every (rule, result) that the parser has for one or two categories."""
        changes = self._changes.get(tuple(child.plain for child in children), [])
        if len(children) == 1:
            return changes
        left, right = children
        found = list(combine(left, right, self.scheme))
        if seen_only and self.seen:
            found = [
                (rule, result)
                for rule, result in found
                if (left.skeleton, right.skeleton, result.skeleton) in self.seen
            ]
        return found + changes

    def check(self, tree: Tree) -> str | None:
        """Replay a derivation. Gives the cause if the parser's rules could not build it."""
        for node in strip_quotes(tree, self.scheme).nodes():
            if not node.children:
                continue
            if node.rule == "fragments":
                return "fragments: no spanning analysis"
            categories = [child.category for child in node.children]
            origins = origin(node.children[0].rule), origin(node.children[-1].rule)
            if (node.rule, node.category) not in self.results(*categories):
                cause = "rare type change" if node.rule in TYPE_CHANGES else "no rule"
            elif not is_normal_form(node.rule, *origins):
                cause = "not normal form"
            else:
                continue
            return f"{cause}: {' '.join(map(str, categories))} => {node.category}"
        return None


class RuleCounts:
    """How often a treebank uses each rule and root."""

    def __init__(self, scheme: Scheme) -> None:
        self._scheme = scheme
        self._changes: Counter[Any] = Counter()
        self._local: Counter[Any] = Counter()
        self._roots: Counter[Category] = Counter()

    def add(self, tree: Tree) -> None:
        """Count a tree that has been stripped of its quotation marks."""
        self._roots[tree.category.plain] += 1
        for node in tree.nodes():
            if node.children and node.rule not in ("other", "fragments"):
                key = (*(child.category.plain for child in node.children), node.category)
                (self._changes if node.rule in TYPE_CHANGES else self._local)[key] += 1

    def rule_set(self, cutoff: int | None, seen_cutoff: int) -> RuleSet:
        changes, roots = self._changes, self._roots
        least = cutoff or max(1, roots.total() // TREES_PER_OCCURRENCE)
        ranked = sorted(changes, key=lambda rule: (-changes[rule], str(rule)))
        kept = [rule for rule in ranked if changes[rule] >= least]
        seen: Counter[Any] = Counter()
        for rule, times in self._local.items():
            seen[tuple(category.skeleton for category in rule)] += times
        return RuleSet(
            self._scheme,
            _without_cycles(rule for rule in kept if len(rule) == 2),
            tuple(rule for rule in kept if len(rule) == 3),
            frozenset(c for c, times in roots.items() if times >= least and c.base != "FRAG"),
            frozenset(rule for rule, times in seen.items() if times >= seen_cutoff),
        )
