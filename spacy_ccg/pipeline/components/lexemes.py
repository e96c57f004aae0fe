"""Quicker functions for the attributes of a new word, with the same values as spaCy's.

spaCy calls some twenty Python functions for each word that it has not met, which takes longer than
finding the tokens does.
"""

from collections.abc import Callable
from functools import partial
from operator import itemgetter
from typing import Any

from spacy.lang import lex_attrs
from spacy.lang.en import lex_attrs as english
from spacy.lang.norm_exceptions import BASE_NORMS
from spacy.util import add_lookups
from spacy.vocab import Vocab

from .letters import (
    constant,
    false_of_letters,
    listed_in_lower_case,
    listed_of_letters,
    looked_up_or_lower_case,
    shape_of_letters,
)

_FALSE_OF_LETTERS = (
    lex_attrs.is_bracket,
    lex_attrs.is_currency,
    lex_attrs.is_left_punct,
    lex_attrs.is_punct,
    lex_attrs.is_quote,
    lex_attrs.is_right_punct,
    lex_attrs.like_email,
    lex_attrs.like_url,
)
_QUICKER: dict[Callable, Callable] = {
    lex_attrs.is_alpha: str.isalpha,
    lex_attrs.is_ascii: str.isascii,
    lex_attrs.is_digit: str.isdigit,
    lex_attrs.is_lower: str.islower,
    lex_attrs.is_space: str.isspace,
    lex_attrs.is_title: str.istitle,
    lex_attrs.is_upper: str.isupper,
    lex_attrs.lower: str.lower,
    lex_attrs.prefix: itemgetter(0),
    lex_attrs.suffix: itemgetter(slice(-3, None)),
    lex_attrs.word_shape: partial(shape_of_letters, lex_attrs.word_shape),
    **{getter: partial(false_of_letters, getter) for getter in _FALSE_OF_LETTERS},
}
# The lists are private to spaCy. In a release that lacks one, its own function stays.
if hasattr(english, "_num_words") and hasattr(english, "_ordinal_words"):
    _NUMBERS = frozenset([*english._num_words, *english._ordinal_words])
    _QUICKER[english.like_num] = partial(listed_of_letters, _NUMBERS, english.like_num)


def use_quick_getters(vocab: Vocab) -> None:
    """Replace spaCy's own functions. A user's stay."""
    getters: dict[int, Any] = vocab.lex_attr_getters  # type: ignore[attr-defined]
    # spaCy takes plain integers faster than its own enumeration.
    quicker = {int(attribute): _quicker(getter) for attribute, getter in getters.items()}
    getters.clear()
    getters.update(quicker)


def _quicker(getter: Any) -> Callable:
    if not isinstance(getter, partial):
        return next((new for old, new in _QUICKER.items() if old is getter), getter)
    # These share spaCy's tables, so that a stop word or a norm that is added later counts.
    if getter.func is lex_attrs.is_stop and "stops" in getter.keywords:
        return partial(listed_in_lower_case, getter.keywords["stops"])
    if getter.func is lex_attrs.get_lang:
        return partial(constant, getter(""))
    norm: Any = add_lookups(lex_attrs.lower, BASE_NORMS)
    if (getter.func, getter.args) == (norm.func, norm.args):
        return partial(looked_up_or_lower_case, *getter.args[-1])
    return getter
