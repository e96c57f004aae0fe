"""Gives each word the tags that it may have. Where a corpus is silent, there are several."""

import re

from . import english
from .english import plain
from .scheme import ANY, LABELS, MISC, Kinds, Sentence, is_capitalised
from .usage import Usage

_ANY_TAG = "_"
_ADDRESS = re.compile(r"@\w|^#\w|://|^www\.|\.(com|org|net|gov|edu)\b")
_NO_NAMES = english.CALENDAR | english.ALWAYS_CAPITALISED | english.TITLES | english.ROLES
_NONE: Kinds = frozenset()


def tag(sentence: Sentence, usage: Usage, *, is_thorough: bool) -> list[str]:
    """A text is thorough if it marks nearly every person, organisation and place."""
    words = sentence.words
    doubts = [_doubt(words, index, usage, is_thorough=is_thorough) for index in range(len(words))]
    for name in sentence.names:
        for index in range(name.start, name.end):
            doubts[index] = _NONE if name.is_sure else name.kinds | doubts[index]
    tags = [_perhaps(kinds) for kinds in _spread(doubts, words)]
    marked = sentence.marked()
    for index, word in enumerate(words):
        is_alone = not any(doubts[max(index - 1, 0) : index] + doubts[index + 1 : index + 2])
        if word.istitle() and is_alone and index not in marked:
            if plain(word) in english.PEOPLES:
                tags[index] = "B-MISC"
            elif plain(word) in english.GENERIC_NOUNS:
                tags[index] = "O"
    for name in sentence.names:
        if name.is_sure:
            tags[name.start] = "|".join(_tags("B", name.kinds))
            for index in range(name.start + 1, name.end):
                tags[index] = "|".join(_tags("I", name.kinds))
    return [
        _ANY_TAG if _ADDRESS.search(word) else tag for word, tag in zip(words, tags, strict=True)
    ]


def _doubt(words: list[str], index: int, usage: Usage, *, is_thorough: bool) -> Kinds:
    """The kinds of name that a word may be in, though its corpus marks none."""
    word = words[index]
    before = words[index - 1] if index else "."
    if before == "#" and word[0].isalpha():
        return ANY
    if not any(map(str.isalpha, word)) or plain(word) in _NO_NAMES:
        return _NONE
    if not is_capitalised(word):
        if plain(word) in english.PEOPLES:
            return MISC
        return ANY if usage.is_only_named(word) else _NONE
    if usage.is_common(word):
        if not word.isupper() and (before in english.OPENERS or _ADDRESS.search(before)):
            return _NONE
        # Shouting and headlines put capitals on anything.
        is_plain = word.isupper() or plain(word) in english.CONNECTIVES
        return MISC if is_thorough or is_plain else ANY
    return MISC if is_thorough and not usage.is_often_named(word) else ANY


def _spread(doubts: list[Kinds], words: list[str]) -> list[Kinds]:
    """An unmarked name may take in the small words inside it, its first word and a number."""
    spread = list(doubts)
    for index, word in enumerate(words):
        if doubts[index] or plain(word) in english.CALENDAR:
            continue
        after = index + 1
        while (
            after < len(words) and not doubts[after] and plain(words[after]) in english.CONNECTIVES
        ):
            after += 1
        left = spread[index - 1] if index else _NONE
        right = doubts[after] if after < len(words) else _NONE
        if plain(word) in english.CONNECTIVES and left and right:
            spread[index] = left | right
        elif word.isdigit() and left:
            spread[index] = left & MISC
        elif word.istitle() and after == index + 1 and plain(word) not in _NO_NAMES:
            spread[index] = right if right and is_capitalised(words[after]) else _NONE
    return spread


def _perhaps(kinds: Kinds) -> str:
    return _ANY_TAG if kinds == ANY else "|".join(["O", *_tags("B", kinds), *_tags("I", kinds)])


def _tags(prefix: str, kinds: Kinds) -> list[str]:
    return [f"{prefix}-{label}" for label in LABELS if label in kinds]
