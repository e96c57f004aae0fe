"""How a sentence's words are spelt for a transformer, which learnt from text that was not split."""

import re
import unicodedata
from collections.abc import Sequence
from typing import Any

_PLAIN = str.maketrans({"‘": "'", "’": "'", "`": "'", "“": '"', "”": '"', "…": "..."})
_JOINS_PREVIOUS = re.compile(r"[.,;:!?%)\]}/-]|\.\.\.|'(?:s|d|m|ll|re|ve)?|n't", re.IGNORECASE)
_JOINS_NEXT = frozenset("([{$£€#/-")


def whole_pieces(tokenizer: Any) -> Any:
    """The tokenizer, with none of the padding and truncation that its file may ask for."""
    tokenizer.no_padding()
    tokenizer.no_truncation()
    return tokenizer


def as_written(words: Sequence[str]) -> list[str]:
    """Each word with plain quotation marks, and with a space before it where prose has one.

    The spaces are guessed, not read from a Doc, so that a treebank and raw text look alike.
    """
    written = []
    is_joined = is_quoting = False
    for word in words:
        if not (word.isascii() and word.isalpha()):
            word = unicodedata.normalize("NFC", word).translate(_PLAIN).replace("''", '"')
        closes_quote = word == '"' and is_quoting
        has_space = not (is_joined or closes_quote or _JOINS_PREVIOUS.fullmatch(word))
        written.append(f" {word}" if has_space else word)
        is_joined = word in _JOINS_NEXT or (word == '"' and not is_quoting)
        is_quoting ^= word == '"'
    return written
