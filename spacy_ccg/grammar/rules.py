"""The combinatory rules over plain categories (2007, sections 3 and 9.3).

Heads and dependencies never stop two categories from combining, so they are left to
`signs`. Type-changing and type-raising rules are data, and live in a `RuleSet`.
"""

from collections.abc import Iterator
from enum import IntEnum
from functools import lru_cache

from .category import BACKWARD, FORWARD, Category, bind, functor, matches, merge
from .scheme import COMPOSITIONS, ENGLISH, Scheme

FORWARD_RULES = frozenset({"fa", "fc", "gfc", "fxc", "gfxc"})
BACKWARD_RULES = frozenset({"ba", "bc", "gbc", "bxc", "gbxc"})
# For each rule in which one child is a punctuation mark or a conjunction, the other child's index.
CONTENT_CHILD = {"lp": 1, "conj": 1, "ltc": 1, "rp": 0, "rtc": 0}
TYPE_CHANGES = frozenset({"lx", "tr", "ltc", "rtc"})


def _apply(primary: Category, given: Category, scheme: Scheme) -> Category:
    """What `X|Y` yields for a `Y`. Modifiers pass on all the features that they meet."""
    if scheme.is_modifier(primary):
        return merge(primary.argument, given)
    return bind(primary.result, primary.argument, given)


def _compose(
    name: str, primary: Category, secondary: Category, scheme: Scheme
) -> Iterator[tuple[str, Category]]:
    """`X|Y` with `(Y|Z)|...` gives `(X|Z)|...`, up to the degree that the scheme allows."""
    direction, slash = COMPOSITIONS[name]
    if direction == BACKWARD and scheme.is_nominal(primary.argument):
        return  # Steedman's restriction, which keeps noun modifiers with their nouns.
    passed: list[Category] = []
    inner = secondary
    while not inner.is_atomic and len(passed) < scheme.combinators[name]:
        passed.append(inner)
        inner = inner.result
        if passed[-1].slash == slash and matches(primary.argument, inner):
            result = _apply(primary, inner, scheme)
            for outer in reversed(passed):
                result = functor(result, outer.slash, bind(outer.argument, inner, primary.argument))
            yield name if len(passed) == 1 else "g" + name, result


def _results(left: Category, right: Category, scheme: Scheme) -> Iterator[tuple[str, Category]]:
    if scheme.is_punctuation(right):
        yield "rp", left
    if scheme.is_punctuation(left):
        yield "lp", right
    if left.conj:
        return
    if right.conj:
        conjunct = right.with_conj(False)
        if matches(left, conjunct):
            yield "coord", merge(left, conjunct)
        return
    if left.text in scheme.coordinators and not scheme.is_punctuation(right):
        yield "conj", right.with_conj()
    for rule, direction, primary, secondary in (
        ("fa", FORWARD, left, right),
        ("ba", BACKWARD, right, left),
    ):
        if primary.slash != direction:
            continue
        if matches(primary.argument, secondary):
            yield rule, _apply(primary, secondary, scheme)
        for name, composition in COMPOSITIONS.items():
            if name in scheme.combinators and composition.direction == direction:
                yield from _compose(name, primary, secondary, scheme)


@lru_cache(maxsize=1 << 16)
def combine(
    left: Category, right: Category, scheme: Scheme = ENGLISH
) -> tuple[tuple[str, Category], ...]:
    """Every (rule, result) for two adjacent categories, with one rule for each result."""
    found: dict[Category, str] = {}
    for rule, result in _results(left.plain, right.plain, scheme):
        found.setdefault(result, rule)
    return tuple((rule, result) for result, rule in found.items())


def is_raised(category: Category) -> bool:
    """Whether it has the form `T|(T|X)`. That includes topicalization, whose slashes are equal."""
    return (
        not category.is_atomic
        and not category.argument.is_atomic
        and category.result is category.argument.result
    )


def unary_rule(source: Category, target: Category) -> str:
    """The name of a unary rule: `tr` for type-raising, and `lx` for any other type change."""
    raises = is_raised(target) and target.slash != target.argument.slash
    return "tr" if raises and matches(target.argument.argument, source) else "lx"


def binary_type_change(left: Category, right: Category, scheme: Scheme) -> str | None:
    """The name of a type change that a punctuation mark or a conjunction sets off."""
    if scheme.is_punctuation(left) or left.text in scheme.coordinators:
        return "ltc"
    return "rtc" if scheme.is_punctuation(right) else None


class Origin(IntEnum):
    """As much of a constituent's last rule as the normal-form constraints need."""

    PLAIN = 0
    FORWARD_COMPOSED = 1
    BACKWARD_COMPOSED = 2
    RAISED = 3


def origin(rule: str) -> Origin:
    if rule in FORWARD_RULES and rule != "fa":
        return Origin.FORWARD_COMPOSED
    if rule in BACKWARD_RULES and rule != "ba":
        return Origin.BACKWARD_COMPOSED
    return Origin.RAISED if rule == "tr" else Origin.PLAIN


def is_normal_form(rule: str, left: Origin, right: Origin) -> bool:
    """Eisner's constraints, and one more: raising a category only to apply it adds nothing."""
    if rule in FORWARD_RULES:
        return left != Origin.FORWARD_COMPOSED and (rule, left) != ("fa", Origin.RAISED)
    if rule in BACKWARD_RULES:
        return right != Origin.BACKWARD_COMPOSED and (rule, right) != ("ba", Origin.RAISED)
    return True
