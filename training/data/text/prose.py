"""What the cleaners and the check for overlap share: words, rough sentences and a test of prose."""

import re
import unicodedata
from typing import NamedTuple

_WORD = re.compile(r"[^\W_]+")
_SENTENCE_BREAK = re.compile(r"(?<=[.!?])\s+|(?<=[.!?][\"'”’)])\s+")
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1b\x7f-\x9f\xad\u200b-\u200f\u2060\ufeff]")
_DEBRIS = re.compile(r"https?://|www\.|\ufffd|</?[a-z]+>|[_=.*-]{5}")
_MIN_SHARE_OF_LETTERS = 0.6


class Passage(NamedTuple):
    """A paragraph or a sentence."""

    genre: str
    text: str


def words(text: str) -> list[str]:
    """The runs of letters and digits, in lower case. An apostrophe does not end one."""
    plain = unicodedata.normalize("NFKC", text).casefold()
    return _WORD.findall(plain.replace("'", "").replace("’", ""))


def rough_sentences(text: str) -> list[str]:
    """Split after every stop, even an abbreviation's."""
    return _SENTENCE_BREAK.split(text)


def tidy(text: str) -> str:
    """One line, with single spaces and no invisible characters."""
    return " ".join(_INVISIBLE.sub("", text).split())


def is_prose(text: str) -> bool:
    """False of a lone word, a row of figures, a line of capitals, a form and a web address."""
    return (
        " " in text
        and not text.isupper()
        and sum(map(str.isalpha, text)) >= _MIN_SHARE_OF_LETTERS * len(text)
        and not _DEBRIS.search(text)
    )
