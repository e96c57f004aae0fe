"""Asks the Python grammar about categories and signs, and writes the answers as integers."""

from collections.abc import Iterable
from functools import cache
from itertools import product

from ..grammar.category import Category
from ..grammar.rules import Origin, is_normal_form, origin
from ..grammar.ruleset import RuleSet
from ..grammar.signs import Sign, lexical_sign, recipe
from .contexts import Contexts
from .masks import SeenMasks, ShapeMasks
from .tables import MAX_IDS, Tables

NO_RULE = -2


def rule_label(category: Category, children: Iterable[Category]) -> str:
    """The text that names a rule instantiation in features."""
    return " ".join([*(child.plain.text for child in children), category.text])


@cache
def _normal_bits(rule: str) -> int:
    pairs = enumerate(product(Origin, Origin))
    return sum(is_normal_form(rule, left, right) << bit for bit, (left, right) in pairs)


class Compiler:
    """Owns the `Tables` of one rule set, with all its rules or only those that were seen."""

    def __init__(self, rules: RuleSet, contexts: Contexts, seen_only: bool) -> None:
        self.rules, self._contexts = rules, contexts
        self._categories: list[Category] = []
        self._category_ids: dict[Category, int] = {}
        self._skeleton_ids: dict[Category, int] = {}
        self._signs: list[Sign] = []
        self._sign_ids: dict[Sign, int] = {}
        self._via_ids = {"": 0}
        self._instances: list[tuple[str, Category]] = []
        local_trees = [*rules.seen, *rules.binary] if seen_only and rules.seen else []
        self._masks = SeenMasks(local_trees) if local_trees else ShapeMasks(rules.scheme)
        seen_pairs = [(self._skeleton(a), self._skeleton(b)) for a, b, _ in local_trees]
        self.tables = Tables(self, rules.scheme.subject_control, seen_pairs)

    def _skeleton(self, category: Category) -> int:
        return self._skeleton_ids.setdefault(category.skeleton, len(self._skeleton_ids))

    def _category(self, category: Category) -> int:
        if category not in self._category_ids:
            self.tables.add_category(
                category.text,
                self._masks(category),
                self._contexts.masks(category),
                self._skeleton(category),
                self.rules.ranks.get(category, 0),
                category in self.rules.roots,
            )
            self._category_ids[category] = len(self._categories)
            self._categories.append(category)
        return self._category_ids[category]

    def _sign(self, sign: Sign) -> int:
        if sign not in self._sign_ids:
            self._sign_ids[sign] = len(self._signs)
            self._signs.append(sign)
        return self._sign_ids[sign]

    def _via(self, via: str) -> int:
        if via not in self._via_ids:
            self._via_ids[via] = len(self.tables.vias)
            self.tables.vias.append(via)
        return self._via_ids[via]

    def _add_rule(self, rule: str, result: Category, label: str, seen: bool, last: bool) -> int:
        step = result.text if rule == "lex" else f"{rule}={result.text}"
        category = self._category(result.plain)
        self.tables.add_rule(step, label, category, origin(rule), _normal_bits(rule), seen, last)
        self._instances.append((rule, result))
        return len(self._instances) - 1

    @property
    def is_crowded(self) -> bool:
        """Whether ids may soon run out, so that it is time for a new compiler."""
        return max(len(self._instances), len(self._signs)) > MAX_IDS // 8

    def compile_lexical(self, text: str, subject_control: bool) -> int:
        category = Category.parse(text)
        sign, slots = lexical_sign(category, subject_control, self.rules.scheme)
        rule = self._add_rule("lex", category, category.text, True, True)
        program = [self._sign(sign), len(slots)]
        for own in slots[1:]:
            program += [len(own), *own]
        self.tables.add_program(rule, -1, -1, program)
        return rule

    def compile_rules(self, ids: tuple[int, ...]) -> int:
        """Add the rules for one or two categories, and give the first."""
        children = [self._categories[i] for i in ids]
        results = self.rules.results(*children)
        if not results:
            return NO_RULE
        first, seen = len(self._instances), self.rules.results(*children, seen_only=True)
        for pair in results:
            label = rule_label(pair[1], children)
            self._add_rule(*pair, label, pair in seen, pair is results[-1])
        return first

    def compile_program(self, rule: int, left: int, right: int) -> None:
        children = tuple(self._signs[i] for i in (left, right) if i >= 0)
        sign, steps = recipe(*self._instances[rule], children, self.rules.scheme)
        program = [self._sign(sign), len(sign.filled), len(steps)]
        for heads, waiting, target in steps:
            program += [target, len(heads), len(waiting), *heads]
            for register, via in waiting:
                program += [register, self._via(via)]
        self.tables.add_program(rule, left, right, program)
