"""The English tokenizers. Each is spaCy's `Tokenizer`, and is customised in the same ways.

Version 1 gives spaCy's tokens, and version 2 has the further rules of `token_rules.py`.

spaCy spends most of its time trying a hundred suffix and infix patterns at each letter of a new
word, though no English one can start in the middle of a run of letters. So here each pattern opens
with a quick test that skips such places, and a compiled shortcut spares most words even that. A
user who replaces the pattern replaces its test and its shortcut too.

spaCy takes quadratic time to peel off a run of marks, so a string that starts or ends with 200 of
them is left as one token.
"""

import re
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

import srsly
from spacy.lang.char_classes import LIST_ICONS
from spacy.lang.tokenizer_exceptions import URL_MATCH, URL_PATTERN
from spacy.language import Language
from spacy.tokenizer import Tokenizer
from spacy.util import registry

from . import letters
from .lexemes import use_quick_getters
from .token_rules import Rules, extended, spacy_rules

TOKENIZER = "spacy_ccg.EnglishTokenizer.v2"
_LONG_RUN = 200
_MARKS = rf"[\W_]{{{_LONG_RUN}}}"
_MANY_MARKS = rf"(?=.{{{_LONG_RUN}}})(?:{_MARKS}|.*\Z(?<={_MARKS}))"
_PATTERNS = ("prefix_search", "suffix_search", "infix_finditer", "token_match", "url_match")
_CACHED_CHUNKS = 100_000  # Strings between spaces whose tokens are remembered.


@registry.tokenizers("spacy_ccg.EnglishTokenizer.v1")
def create_tokenizer() -> Callable[[Language], Tokenizer]:
    return _make_v1


@registry.tokenizers(TOKENIZER)
def create_tokenizer_v2() -> Callable[[Language], Tokenizer]:
    return _make_v2


class _Tokenizer(Tokenizer):
    def from_bytes(self, bytes_data: bytes, *, exclude: Iterable[str] = ()) -> Any:
        """Only patterns are saved. One that is the same as before keeps its shortcut."""
        saved, exclude = srsly.msgpack_loads(bytes_data), list(exclude)
        before = {name: getattr(self, name) for name in _PATTERNS if name not in exclude}
        # The special cases come last, since spaCy reads them again whenever a pattern is set.
        super().from_bytes(bytes_data, exclude=[*exclude, "exceptions"])
        for name, method in before.items():
            if (pattern := _pattern_of_shortcut(method)) and pattern == saved.get(name):
                setattr(self, name, method)
        if "exceptions" not in exclude and isinstance(saved.get("exceptions"), dict):
            self.rules = saved["exceptions"]
        return self


class _TokenizerV1(_Tokenizer):
    def from_bytes(self, bytes_data: bytes, *, exclude: Iterable[str] = ()) -> "_TokenizerV1":
        """Release 0.1 saved a shortcut for words of letters, which would hide a user's rules."""
        saved = srsly.msgpack_loads(bytes_data)
        if saved.get("token_match") == rf"[A-Za-z]+\Z|{_MANY_MARKS}":
            bytes_data = srsly.msgpack_dumps(saved | {"token_match": _MANY_MARKS})
        return super().from_bytes(bytes_data, exclude=exclude)


def _make_v1(nlp: Language) -> Tokenizer:
    return _build(_TokenizerV1, nlp, spacy_rules(nlp.Defaults))


def _make_v2(nlp: Language) -> Tokenizer:
    return _build(_Tokenizer, nlp, extended(spacy_rules(nlp.Defaults)))


def _any_of(patterns: list[str]) -> str:
    """The class of icons is slow to refuse a character, so it is not asked about ASCII."""
    return "|".join(f"(?![ -~]){own}" if own in LIST_ICONS else own for own in patterns)


def _shortcut(skip: Callable, method: Any) -> Any:
    """A pattern's method behind a function of `letters` that agrees with the pattern's own test."""
    shortcut: Any = partial(skip, method)
    shortcut.__self__ = method.__self__  # This is where spaCy finds the pattern to save.
    return shortcut


def _pattern_of_shortcut(method: Any) -> str | None:
    is_shortcut = isinstance(method, partial) and hasattr(method, "__self__")
    return method.__self__.pattern if is_shortcut else None


def _build(kind: type[Tokenizer], nlp: Language, rules: Rules) -> Tokenizer:
    if nlp.lang != "en":
        raise ValueError(
            f"spacy_ccg.EnglishTokenizer is for English. Use spacy.Tokenizer.v1 for '{nlp.lang}'."
        )
    use_quick_getters(nlp.vocab)
    prefixes, suffixes, infixes = map(_any_of, (rules.prefixes, rules.suffixes, rules.infixes))
    url_match = nlp.Defaults.url_match
    if url_match is URL_MATCH:  # spaCy's own pattern needs a full stop, which is quick to look for.
        url = re.compile(rf"(?=[^.]*\.)(?:{URL_PATTERN})")
        url_match = _shortcut(letters.match_if_dotted, url.match)
    # Only a currency, such as "US$", is a prefix that starts with a letter.
    prefix = re.compile(f"^(?![a-z]|[A-Z][a-z])(?:{prefixes})")
    # Only a unit, after a digit, is a suffix that starts with a letter.
    suffix = re.compile(rf"(?=[^A-Za-z]|.(?<=[0-9].))(?:{suffixes})$")
    # No infix starts at a letter, but for a capital after a stop.
    infix = re.compile(f"(?=[^a-z])(?![A-Z](?<![.!?].))(?:{infixes})")
    many_marks = re.compile(_MANY_MARKS)
    return kind(
        nlp.vocab,
        rules=rules.special_cases,
        prefix_search=_shortcut(letters.search_unless_word, prefix.search),
        suffix_search=_shortcut(letters.search_after_letters, suffix.search),
        infix_finditer=_shortcut(letters.finditer_after_letters, infix.finditer),
        token_match=_shortcut(partial(letters.match_if_long, _LONG_RUN), many_marks.match),
        url_match=url_match,
        max_cache_size=_CACHED_CHUNKS,
    )
