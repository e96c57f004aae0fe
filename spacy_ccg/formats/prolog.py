"""Derivations as Prolog terms, for Boxer and LangPro. The output is ASCII."""

import re
from collections import Counter
from collections.abc import Iterator

from ..grammar.analysis import Analysis
from ..grammar.category import Category
from .candc import NO_LABEL, Word, candc_tree, words_of
from .features import Feature, FeaturedTree, with_features

HEADER = r""":- op(601, xfx, (/)).
:- op(601, xfx, (\)).
:- multifile ccg/2, id/2.
:- discontiguous ccg/2, id/2.

"""
_PUNCTUATION = {".": "period", ",": "comma", ":": "colon", ";": "semi"}
_GENERALISED = ("gfc", "gbc", "gfxc", "gbxc")
_UNSAFE = re.compile(r"['\\]|[^ -~]")

# Text, or a feature that the derivation leaves open and that is written as a variable.
_Piece = str | Feature


def format_prolog(analysis: Analysis, number: str) -> str:
    pieces = list(_derivation(with_features(candc_tree(analysis.tree)), iter(words_of(analysis))))
    uses = Counter(piece for piece in pieces if isinstance(piece, Feature))
    # Prolog warns of a named variable that is used only once.
    shared = [feature for feature, count in uses.items() if count > 1]
    names = {feature: f"X{i}" for i, feature in enumerate(shared, 1)}
    term = "".join(piece if isinstance(piece, str) else names.get(piece, "_") for piece in pieces)
    return f"ccg({number},{term}).\n\n"


def _derivation(root: FeaturedTree, words: Iterator[Word]) -> Iterator[_Piece]:
    """Without recursion, since a long sentence makes a deep derivation."""
    waiting: list[str | tuple[FeaturedTree, int]] = [(root, 1)]
    while waiting:
        item = waiting.pop()
        if isinstance(item, str):
            yield item
            continue
        tree, depth = item
        yield f"\n{' ' * depth}{tree.node.rule if tree.children else 't'}("
        yield from _term(tree.node.category, iter(tree.features))
        if not tree.children:
            word = next(words)
            fields = word.text, word.lemma, word.pos, NO_LABEL, word.entity
            yield f", {', '.join(map(_quoted, fields))})"
            continue
        yield from _second_argument(tree)
        opening, closing = (", [", "])") if tree.node.rule == "fragments" else (",", ")")
        waiting.append(closing)
        for child in reversed(tree.children):
            waiting += [(child, depth + 1), opening if child is tree.children[0] else ","]


def _second_argument(tree: FeaturedTree) -> Iterator[_Piece]:
    """What some rules have between their result and their children."""
    rule, category = tree.node.rule, tree.node.category
    if rule == "lx":
        yield ", "
        yield from _term(tree.children[0].node.category, iter(tree.children[0].features))
    elif rule == "conj":
        yield ", "
        yield from _term(category.result, iter(tree.features))
    elif rule in _GENERALISED:
        degree = len(category.arguments) - len(tree.primary().node.category.result.arguments)
        yield f", {degree}"


def _term(category: Category, features: Iterator[Feature], *, inner: bool = False) -> list[_Piece]:
    if not category.is_atomic:
        result = _term(category.result, features, inner=True)
        sides = [*result, category.slash, *_term(category.argument, features, inner=True)]
        return ["(", *sides, ")"] if inner else sides
    feature = next(features).root()
    if category.base == "S":  # Boxer would take a bare `s` for `s:dcl`.
        return ["s:", feature.value.lower() or feature]
    base = _PUNCTUATION.get(category.base, category.base.lower())
    return [f"{base}:{category.feature.lower()}" if category.feature else base]


def _quoted(text: str) -> str:
    def escape(match: re.Match[str]) -> str:
        return "\\" + match[0] if match[0] in "'\\" else f"\\x{ord(match[0]):x}\\"

    return f"'{_UNSAFE.sub(escape, text)}'"
