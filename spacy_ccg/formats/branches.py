"""Works out the rule of a local tree that was read from a file."""

from collections.abc import Sequence
from dataclasses import replace

from ..grammar.category import Category
from ..grammar.derivation import Tree, branch
from ..grammar.scheme import COMPOSITIONS, ENGLISH, Scheme

_ANY_DEGREE = 100  # More arguments than a category has.
_EVERY_COMBINATOR = replace(ENGLISH, combinators=dict.fromkeys(COMPOSITIONS, _ANY_DEGREE))


def read_branch(category: Category, children: Sequence[Tree], scheme: Scheme | None) -> Tree:
    """The local tree, with the rule that explains it in `scheme`.

    With no scheme the file's language is unknown. The English rules are tried first, and then the
    compositions that English does without.
    """
    if len(children) > 2:
        raise ValueError(f"{category} has {len(children)} children, and the most is 2")
    tree = branch(category, *children, scheme=scheme or ENGLISH)
    if scheme is None and tree.rule == "other":
        return branch(category, *children, scheme=_EVERY_COMBINATOR)
    return tree
