r"""How words, tags and categories are spelt in formats whose fields end at white space.

Brackets take the treebanks' names, such as -LRB-. White space, and any character that would be
misread as the start of an escape, is written \uXXXX, so that every word survives a round trip.
"""

import re
from functools import lru_cache

from ..grammar.category import Category

_NAMES = {"(": "-LRB-", ")": "-RRB-", "{": "-LCB-", "}": "-RCB-"}
_MEANINGS = {name: bracket for bracket, name in _NAMES.items()} | {
    "-LSB-": "[",
    "-RSB-": "]",
    "-LAB-": "<",
    "-RAB-": ">",
    "\\/": "/",
    "\\*": "*",
}
_ESCAPE = re.compile(r"-[LR][RCSA]B-|\\[/*]|\\u(?!d[89a-f])[0-9a-f]{4}")
_UNSAFE = re.compile(r"[(){}\s\0\x1a\ufeff]|-(?=[LR][RCSA]B[-(){}])|\\(?=[/*]|u[0-9a-f]{4})")
_NO_TAG = "_"


def write_word(word: str) -> str:
    return _UNSAFE.sub(lambda match: _NAMES.get(match[0]) or f"\\u{ord(match[0]):04x}", word)


def read_word(field: str) -> str:
    if "B-" not in field and "\\" not in field:
        return field
    return _ESCAPE.sub(lambda match: _MEANINGS.get(match[0]) or chr(int(match[0][2:], 16)), field)


def write_tag(tag: str) -> str:
    return "_".join(tag.split()) or _NO_TAG


def read_tag(field: str) -> str:
    return "" if field == _NO_TAG else field


@lru_cache(maxsize=8192)
def read_category(field: str) -> str:
    """The category in its standard spelling. Raises CategoryError if it is not one."""
    return str(Category.parse(field))
