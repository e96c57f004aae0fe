"""Asks the Python grammar about categories and signs, and writes the answers as integers."""

from base64 import b64decode, b64encode
from collections.abc import Iterable
from functools import cache, lru_cache
from itertools import product
from typing import Any

import numpy as np

from ..grammar.category import Category
from ..grammar.rules import Origin, is_normal_form, origin
from ..grammar.ruleset import RuleSet
from ..grammar.signs import Sign, lexical_sign, recipe
from .contexts import Contexts
from .masks import SeenMasks, ShapeMasks
from .tables import MAX_IDS, Tables

# Raise this when the grammar's code gives other answers. Older snapshots are then ignored.
REVISION = 1
_NO_RULE = -2  # `NONE` in tables.pxd.
_NO_CHILD = -1


def rule_label(category: Category, children: Iterable[Category]) -> str:
    """The text that names a rule instantiation in features."""
    return " ".join([*(child.plain.text for child in children), category.text])


@cache
def _constraints(rule: str) -> tuple[int, int]:
    """The origin of the rule's result, and a bit for each pair of origins that it may combine."""
    pairs = enumerate(product(Origin, Origin))
    return origin(rule), sum(is_normal_form(rule, a, b) << bit for bit, (a, b) in pairs)


def _write_sign(sign: Sign) -> str:
    """A sign as text. It starts with its shape: H for a register of heads, W for a waiting one."""
    shape = "".join("H" if filled else "W" for filled in sign.filled)
    return " ".join([shape, sign.category.text, *map(str, sign.variables), *sign.via])


@lru_cache(maxsize=1 << 12)
def _read_sign(text: str) -> Sign:
    shape, name, *nodes = text.split(" ")
    category = Category.parse(name)
    variables, via = nodes[: category.size], nodes[category.size :]
    return Sign(category, tuple(map(int, variables)), tuple(via), tuple(c == "H" for c in shape))


def _rows(values: list[Any], width: int) -> Iterable[tuple[Any, ...]]:
    """Cut a flat list into rows of `width` values."""
    return zip(*(values[i::width] for i in range(width)), strict=True)


class _Numbering(dict[str, int]):
    """Gives each text the next number when it is first looked up. `texts` maps numbers back."""

    def __init__(self, texts: list[str]) -> None:
        super().__init__({text: number for number, text in enumerate(texts)})
        self.texts = texts

    def __missing__(self, text: str) -> int:
        self[text] = len(self.texts)
        self.texts.append(text)
        return self[text]


class Compiler:
    """Owns the `Tables` of one rule set, with all its rules or only those that were seen.

    It logs what it writes, so that a model can be saved with its grammar ready compiled.
    """

    def __init__(self, rules: RuleSet, contexts: Contexts, seen_only: bool) -> None:
        self.rules, self._contexts = rules, contexts
        self._categories, self._skeletons, self._signs = (_Numbering([]) for _ in range(3))
        self._shapes: list[str] = []
        # Each log is one flat list, because a list for each row would slow garbage collection.
        self._log: dict[str, list[Any]] = {"rules": [], "firsts": [], "lexical": []}
        self._programs = bytearray()
        self.is_crowded = False  # True once ids may soon run out, and a new compiler is needed.
        local_trees = [*rules.seen, *rules.binary] if seen_only and rules.seen else []
        self._masks = SeenMasks(local_trees) if local_trees else ShapeMasks(rules.scheme)
        seen_pairs = [(self._skeleton(a), self._skeleton(b)) for a, b, _ in local_trees]
        self.tables = Tables(self, rules.scheme.subject_control, seen_pairs)
        self._vias = _Numbering(self.tables.vias)

    def _skeleton(self, category: Category) -> int:
        return self._skeletons[category.skeleton.text]

    def _category(self, category: Category) -> int:
        if category.text not in self._categories:
            self.tables.add_category(
                category.text,
                masks=self._masks(category),
                context=self._contexts.masks(category),
                skeleton=self._skeleton(category),
                rank=self.rules.ranks.get(category, 0),
                is_root=category in self.rules.roots,
                is_conj=category.conj,
            )
        return self._categories[category.text]

    def _sign(self, text: str) -> int:
        if text not in self._signs:
            self._shapes.append(text.partition(" ")[0])
        return self._signs[text]

    def _add_rule(self, rule: str, label: str, result: int, seen: bool, last: bool) -> int:
        text = label.rpartition(" ")[2]
        step = text if rule == "lex" else f"{rule}={text}"
        result_origin, normal = _constraints(rule)
        self.tables.add_rule(
            step, label, result, origin=result_origin, normal=normal, seen=seen, last=last
        )
        self._log["rules"] += [rule, label, result, seen, last]
        return len(self.tables.steps) - 1

    def _add_program(self, rule: int, left: int, right: int, program: list[int]) -> None:
        values = [rule, left, right, len(program), *program]
        self.tables.add_programs(values, self._shapes)
        self._programs += np.array(values, "<i4").tobytes()
        self.is_crowded = max(len(self.tables.steps), len(self._signs)) > MAX_IDS // 8

    def compile_lexical(self, text: str, subject_control: bool) -> int:
        """Add the rule and the program for a lexical category, and return the rule's number."""
        category = Category.parse(text)
        sign, slots = lexical_sign(category, subject_control, self.rules.scheme)
        result = self._category(category.plain)
        rule = self._add_rule("lex", category.text, result, seen=True, last=True)
        program = [self._sign(_write_sign(sign)), len(slots)]
        for own in slots[1:]:
            program += [len(own), *own]
        self._add_program(rule, _NO_CHILD, _NO_CHILD, program)
        self.tables.set_lexical(text, subject_control, rule)
        self._log["lexical"] += [text, subject_control, rule]
        return rule

    def compile_rules(self, left: int, right: int) -> None:
        """Add the rules for two categories, or for one if `right` is -1."""
        children = [Category.parse(self._categories.texts[i]) for i in (left, right) if i >= 0]
        results = self.rules.results(*children)
        seen = self.rules.results(*children, seen_only=True) if results else []
        first = len(self.tables.steps) if results else _NO_RULE
        for pair in results:
            rule, result = pair
            label = rule_label(result, children)
            self._add_rule(
                rule, label, self._category(result), seen=pair in seen, last=pair is results[-1]
            )
        self.tables.set_rules(left, right, first)
        self._log["firsts"] += [left, right, first]

    def compile_program(self, rule: int, left: int, right: int) -> None:
        """Add the program for a rule over two signs, or over one if `right` is -1."""
        name, _, result = self.tables.steps[rule].partition("=")
        children = tuple(_read_sign(self._signs.texts[i]) for i in (left, right) if i >= 0)
        sign, steps = recipe(name, Category.parse(result), children, self.rules.scheme)
        program = [self._sign(_write_sign(sign)), len(sign.filled), len(steps)]
        for heads, waiting, target in steps:
            program += [target, len(heads), len(waiting), *heads]
            for register, via in waiting:
                program += [register, self._vias[via]]
        self._add_program(rule, left, right, program)

    def snapshot(self) -> dict[str, Any]:
        """Everything compiled so far, as JSON data."""
        texts = {"categories": self._categories, "signs": self._signs, "vias": self._vias}
        return {
            "revision": REVISION,
            "programs": b64encode(self._programs).decode(),
            **{name: list(numbering) for name, numbering in texts.items()},
            **{name: list(rows) for name, rows in self._log.items()},
        }

    def restore(self, snapshot: dict[str, Any]) -> None:
        """Start from the snapshot of a compiler that had the same rules."""
        if snapshot["revision"] != REVISION:
            return
        for text in snapshot["categories"]:
            self._category(Category.parse(text))
        for text in snapshot["signs"]:
            self._sign(text)
        self.tables.vias[:] = map(str, snapshot["vias"])
        self._vias = _Numbering(self.tables.vias)
        for row in _rows(snapshot["rules"], width=5):
            self._add_rule(*row)
        for row in _rows(snapshot["firsts"], width=3):
            self.tables.set_rules(*row)
        for row in _rows(snapshot["lexical"], width=3):
            self.tables.set_lexical(*row)
        self._log.update(firsts=list(snapshot["firsts"]), lexical=list(snapshot["lexical"]))
        self._programs = bytearray(b64decode(snapshot["programs"]))
        self.tables.add_programs(np.frombuffer(bytes(self._programs), "<i4").tolist(), self._shapes)
