"""The categories of adjuncts."""

from __future__ import annotations

from functools import lru_cache

from spacy_ccg.grammar.category import Category, atom, functor
from spacy_ccg.grammar.scheme import ENGLISH

from .inventory import ADJECTIVAL


def saturated(category: Category) -> Category:
    """A category once it has its arguments on the right. A modifier stays as it is."""
    while category.slash == "/" and not ENGLISH.is_modifier(category):
        category = category.result
    return category


@lru_cache(maxsize=4096)
def modifier_of(category: Category, *, follows: bool, composes: bool = False) -> Category:
    """The category of an adjunct of `category`, which it `follows` or precedes.

    One that `composes` with its head leaves out the arguments that the head has yet to take.
    """
    core = saturated(category) if composes else category
    if follows and ENGLISH.is_nominal(core):
        core = category  # the grammar has no backward composition into nouns
    core = without_features(core)
    return functor(core, "\\" if follows else "/", core)


def without_features(category: Category) -> Category:
    """Modifiers pass features on, so they have none; but adjectives' modifiers keep `[adj]`."""
    if category is ADJECTIVAL or ENGLISH.is_modifier(category):
        return category
    if category.is_atomic:
        return atom(category.base)
    argument = category.argument
    plain = atom(argument.base) if ENGLISH.is_nominal(argument) else argument
    return functor(without_features(category.result), category.slash, plain)
