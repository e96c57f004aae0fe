r"""How words, tags and categories are spelt in formats whose fields end at white space.

Brackets take the treebanks' names, such as -LRB-. White space, control characters and whatever
would be misread as the start of an escape are written \uXXXX, so every word survives a round trip.
"""

import html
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
_CONTROLS = r"\x00-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff"
_CONTROL = re.compile(f"[{_CONTROLS}]")
_UNSAFE = re.compile(rf"[(){{}}\s{_CONTROLS}]|-(?=[LR][RCSA]B[-(){{}}])|\\(?=[/*]|u[0-9a-f]{{4}})")
_MISPRINTS = {r"((S[b]\NP)/NP)/": r"(S[b]\NP)/NP"}  # A malformed category in CCGbank.
_NO_TAG = "_"
_BAR = r"\u007c"  # A bar in a tag is escaped, so that word|POS|category splits from the right.


def _escape(match: re.Match[str]) -> str:
    return _NAMES.get(match[0]) or f"\\u{ord(match[0]):04x}"


def printable(text: str) -> str:
    """The text without characters that XML forbids, or that a terminal would obey."""
    return _CONTROL.sub(_escape, text)


def write_markup(text: str) -> str:
    """Text or an attribute's value in XML, SVG or HTML."""
    return html.escape(printable(text))


def write_word(word: str) -> str:
    return _UNSAFE.sub(_escape, word)


def read_word(field: str) -> str:
    if "B-" not in field and "\\" not in field:
        return field
    return _ESCAPE.sub(lambda match: _MEANINGS.get(match[0]) or chr(int(match[0][2:], 16)), field)


def write_id(id: str) -> str:
    return printable("_".join(id.split()))


def write_tag(tag: str) -> str:
    return printable("_".join(tag.split())).replace("|", _BAR) or _NO_TAG


def read_tag(field: str) -> str:
    return "" if field == _NO_TAG else field.replace(_BAR, "|")


def parse_category(field: str) -> Category:
    return Category.parse(_MISPRINTS.get(field, field))


@lru_cache(maxsize=8192)
def read_category(field: str) -> str:
    """The category in its standard spelling. Raises CategoryError if it is not one."""
    return str(parse_category(field))
