"""spaCy's English tokenizer, with the same tokens in less time.

spaCy spends most of its time trying a hundred suffix and infix patterns at each letter of a new
word, though no English one can start in the middle of a run of letters. So here a word of letters
alone is a token at once, and in other words a quick test skips such places.

There is one difference. spaCy takes quadratic time to peel off a run of marks, so a string that
starts or ends with 200 of them is left as one token.
"""

import re
from collections.abc import Callable

from spacy.lang.tokenizer_exceptions import URL_MATCH, URL_PATTERN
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
    url_match = defaults.url_match
    if url_match is URL_MATCH:  # spaCy's own pattern needs a full stop, which is quick to look for.
        url_match = re.compile(rf"(?=[^.]*\.)(?:{URL_PATTERN})").match
    return Tokenizer(
        nlp.vocab,
        rules=defaults.tokenizer_exceptions,
        prefix_search=re.compile(f"^(?:{prefixes})").search,
        # No suffix starts between two letters, or at the very end.
        suffix_search=re.compile(rf"(?<![A-Za-z](?=[A-Za-z]))(?!\Z)(?:{suffixes})$").search,
        # No infix starts at a letter.
        infix_finditer=re.compile(f"(?![A-Za-z])(?:{infixes})").finditer,
        # Letters alone are one token, and so is a string that starts or ends with 200 marks.
        token_match=re.compile(rf"[A-Za-z]+\Z|(?=.{{200}})(?:{_MARKS}|.*\Z(?<={_MARKS}))").match,
        url_match=url_match,
        max_cache_size=_CACHED_CHUNKS,
    )
