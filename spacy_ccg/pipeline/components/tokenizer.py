"""The English tokenizers. Each is spaCy's `Tokenizer`, and is customised in the same ways.

Version 1 gives spaCy's tokens, and version 2 has the further rules of `token_rules.py`.

spaCy spends most of its time trying a hundred suffix and infix patterns at each letter of a new
word, though no English one can start in the middle of a run of letters. So here each pattern opens
with a quick test that skips such places. A user who replaces the pattern replaces its test too.

spaCy takes quadratic time to peel off a run of marks, so a string that starts or ends with 200 of
them is left as one token.
"""

import re
from collections.abc import Callable, Iterable

import srsly
from spacy.lang.char_classes import LIST_ICONS
from spacy.lang.tokenizer_exceptions import URL_MATCH, URL_PATTERN
from spacy.language import Language
from spacy.tokenizer import Tokenizer
from spacy.util import registry

from .lexemes import use_quick_getters
from .token_rules import Rules, extended, spacy_rules

TOKENIZER = "spacy_ccg.EnglishTokenizer.v2"
_MARKS = r"[\W_]{200}"
_MANY_MARKS = rf"(?=.{{200}})(?:{_MARKS}|.*\Z(?<={_MARKS}))"
_CACHED_CHUNKS = 100_000  # Strings between spaces whose tokens are remembered.


@registry.tokenizers("spacy_ccg.EnglishTokenizer.v1")
def create_tokenizer() -> Callable[[Language], Tokenizer]:
    return _make_v1


@registry.tokenizers(TOKENIZER)
def create_tokenizer_v2() -> Callable[[Language], Tokenizer]:
    return _make_v2


class _TokenizerV1(Tokenizer):
    def from_bytes(self, bytes_data: bytes, *, exclude: Iterable[str] = ()) -> "_TokenizerV1":
        """Release 0.1 saved a shortcut for words of letters, which would hide a user's rules."""
        saved = srsly.msgpack_loads(bytes_data)
        if saved.get("token_match") == rf"[A-Za-z]+\Z|{_MANY_MARKS}":
            bytes_data = srsly.msgpack_dumps(saved | {"token_match": _MANY_MARKS})
        return super().from_bytes(bytes_data, exclude=exclude)


def _make_v1(nlp: Language) -> Tokenizer:
    return _build(_TokenizerV1, nlp, spacy_rules(nlp.Defaults))


def _make_v2(nlp: Language) -> Tokenizer:
    return _build(Tokenizer, nlp, extended(spacy_rules(nlp.Defaults)))


def _any_of(patterns: list[str]) -> str:
    """The class of icons is slow to refuse a character, so it is not asked about ASCII."""
    return "|".join(f"(?![ -~]){own}" if own in LIST_ICONS else own for own in patterns)


def _build(kind: type[Tokenizer], nlp: Language, rules: Rules) -> Tokenizer:
    if nlp.lang != "en":
        raise ValueError(
            f"spacy_ccg.EnglishTokenizer is for English. Use spacy.Tokenizer.v1 for '{nlp.lang}'."
        )
    use_quick_getters(nlp.vocab)
    prefixes, suffixes, infixes = map(_any_of, (rules.prefixes, rules.suffixes, rules.infixes))
    url_match = nlp.Defaults.url_match
    if url_match is URL_MATCH:  # spaCy's own pattern needs a full stop, which is quick to look for.
        url_match = re.compile(rf"(?=[^.]*\.)(?:{URL_PATTERN})").match
    return kind(
        nlp.vocab,
        rules=rules.special_cases,
        # Only a currency, such as "US$", is a prefix that starts with a letter.
        prefix_search=re.compile(f"^(?![a-z]|[A-Z][a-z])(?:{prefixes})").search,
        # Only a unit, after a digit, is a suffix that starts with a letter.
        suffix_search=re.compile(rf"(?=[^A-Za-z]|.(?<=[0-9].))(?:{suffixes})$").search,
        # No infix starts at a letter, but for a capital after a stop.
        infix_finditer=re.compile(f"(?=[^a-z])(?![A-Z](?<![.!?].))(?:{infixes})").finditer,
        token_match=re.compile(_MANY_MARKS).match,
        url_match=url_match,
        max_cache_size=_CACHED_CHUNKS,
    )
