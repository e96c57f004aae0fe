"""spaCy's English tokenizer, with the same tokens in less time.

Most of its time goes on trying a hundred suffixes and infixes at each letter of a new word. None
of the English ones starts there, so a word of letters alone is a token at once, and in other words
a lookaround rules such places out first.

There is one difference. spaCy takes quadratic time to peel off a run of marks, so a string that
starts or ends with 200 of them is left as one token.
"""

import re
from collections.abc import Callable

from spacy.language import Language
from spacy.tokenizer import Tokenizer
from spacy.util import registry

TOKENIZER = "spacy_ccg.EnglishTokenizer.v1"
_MARKS = r"[\W_]{200}"
_CACHED_CHUNKS = 100_000  # Strings between spaces whose tokens are remembered.


@registry.tokenizers(TOKENIZER)
def create_tokenizer() -> Callable[[Language], Tokenizer]:
    return _make_tokenizer


def _make_tokenizer(nlp: Language) -> Tokenizer:
    if nlp.lang != "en":
        raise ValueError(f"{TOKENIZER} is for English. Use spacy.Tokenizer.v1 for '{nlp.lang}'.")
    defaults = nlp.Defaults
    prefixes, suffixes, infixes = (
        "|".join(filter(None, map(str, own or ())))
        for own in (defaults.prefixes, defaults.suffixes, defaults.infixes)
    )
    url = defaults.url_match.__self__.pattern.removeprefix("(?u)")  # type: ignore[union-attr]
    return Tokenizer(
        nlp.vocab,
        rules=defaults.tokenizer_exceptions,
        prefix_search=re.compile(f"^(?:{prefixes})").search,
        suffix_search=re.compile(rf"(?<![A-Za-z](?=[A-Za-z]))(?!\Z)(?:{suffixes})$").search,
        infix_finditer=re.compile(f"(?![A-Za-z])(?:{infixes})").finditer,
        token_match=re.compile(rf"[A-Za-z]+\Z|(?=.{{200}})(?:{_MARKS}|.*\Z(?<={_MARKS}))").match,
        url_match=re.compile(rf"(?=[^.]*\.)(?:{url})").match,
        max_cache_size=_CACHED_CHUNKS,
    )
