"""Restore the text of the words and give them plain Penn tags."""

from __future__ import annotations

import html
import re
from itertools import zip_longest

from .node import CLOSING, OPENING, PUNCTUATION_LABELS, Node

OPEN_QUOTE, CLOSE_QUOTE = "``", "''"

_ESCAPES = {
    "-LRB-": "(",
    "-RRB-": ")",
    "-LSB-": "[",
    "-RSB-": "]",
    "-LCB-": "{",
    "-RCB-": "}",
    "<bracket>": "[",
    "<$$bracket>": "]",
    "<curly>": "{",
    "<$$curly>": "}",
    "$$": "/",
    "\\/": "/",
    "\\*": "*",
    "RSQUO": "’",
    "XTILDE": "~",
}
_ESCAPE = re.compile("|".join(map(re.escape, _ESCAPES)))
_ENTITY = re.compile(r"&#?\w+;")
_SPELLED = re.compile(r"[A-Z](_[A-Z])+s?|[A-Z]_")  # transcripts write O_K for OK
_RULE = re.compile(r"[|¦/\\·•>_]+|[-=*#~]{2,}[-=*#~]*")
_TAG_LIST = """CC CD DT EX FW IN JJ JJR JJS LS MD NN NNS NNP NNPS PDT POS PRP PRP$ RB RBR RBS RP SYM
    TO UH VB VBD VBG VBN VBP VBZ WDT WP WP$ WRB $ # ADD AFX XX"""
PARTS_OF_SPEECH = frozenset(_TAG_LIST.split())
_RENAMED = {
    "PRO$": "PRP$",
    "HVS": "VBZ",
    "BES": "VBZ",
    "GW": "AFX",
    "INTJ": "UH",
    "PRT": "RP",
    "ADJP": "JJ",
    "ADVP": "RB",
    "NP": "NN",
    "NML": "NN",
}
_ABBREVIATIONS = frozenset(
    {"u.s.", "u.n.", "u.k.", "d.c.", "a.m.", "p.m.", "e.g.", "i.e.", "l.a.", "n.y.", "u.s.a."}
)
_SUFFIX_SYMBOLS = re.compile(r"[-+−–′'™®*]+")


def clean_words(root: Node) -> None:
    """Rewrite every word in place and remove the markup that is not text."""
    for node in root.walk():
        if node.children:
            node.children = [child for child in node.children if _clean(child, node)]
            _rejoin(node)
    _orient_quotes(list(root.leaves()))


def _clean(leaf: Node, parent: Node) -> bool:
    """Clean one word; false if it is markup."""
    if not leaf.word:
        return True
    word = _ESCAPE.sub(lambda match: _ESCAPES[match[0]], leaf.word)
    word = "".join(_ENTITY.sub(lambda match: html.unescape(match[0]), word).split())
    if "‚Ä" in word:  # UTF-8 that was once read as Mac Roman
        word = word.encode("mac_roman", "replace").decode("utf-8", "replace")
    if _SPELLED.fullmatch(word):
        word = word.replace("_", "")
    leaf.word, leaf.label = word, _tag(word, leaf.label, parent)
    if leaf.label in ('"', OPEN_QUOTE, CLOSE_QUOTE) and word not in "'\"‘’“”":
        leaf.word = "'" if word == "`" else '"'
    elif word == "?" and leaf.label in ("POS", "HYPH"):  # The character was lost in recoding.
        leaf.word = "'" if leaf.label == "POS" else "-"
    return bool(word) and leaf.label not in ("CODE", "SU")


def _tag(word: str, tag: str, parent: Node) -> str:
    if word in ("(", "[", "{"):
        return OPENING
    if word in (")", "]", "}"):
        return CLOSING
    if tag in ("CODE", "SU"):
        return tag
    if word in ("“", "``", "‘", "`") and tag != "POS":
        return OPEN_QUOTE
    if word == "”":
        return CLOSE_QUOTE
    is_symbol = not any(character.isalnum() for character in word)
    if is_symbol and tag in (OPEN_QUOTE, CLOSE_QUOTE):
        return tag
    if word == '"' or (is_symbol and tag in ('"', "'")):
        return '"'
    if word == "," or (is_symbol and tag in PUNCTUATION_LABELS):
        return _punctuation_tag(word, tag)
    if tag == "SYM" and _RULE.fullmatch(word) and parent.label not in ("PP", "VP"):
        return "HYPH" if word == "/" and parent.label in ("NP", "NML", "ADJP", "QP") else "NFP"
    if word.lower() == "to" and tag == "IN":
        return "TO"
    return tag if tag in PARTS_OF_SPEECH else _RENAMED.get(tag, "XX")


def _punctuation_tag(word: str, tag: str) -> str:
    """MASC tags punctuation by its function; the Penn Treebank, by its form."""
    if word == ",":
        return ","
    if tag == "HYPH":
        return tag
    if word == "." or word[0] in "?!":
        return "."
    return tag if tag == "NFP" else ":"


def _rejoin(node: Node) -> None:
    """Put together what the treebanks cut up and no tokenizer does: U.S., 5′, p53+/-."""
    joined: list[Node] = []
    nominal = node.label in ("NP", "NML", "ADJP")
    for child, following in zip_longest(node.children, node.children[1:]):
        last = joined[-1] if joined else None
        inside = following is not None and following.word[:1].isalnum()
        if inside and last and child.word in ("-", "–"):
            is_range = last.label == following.label == "CD"
            if is_range or (nominal and child.label == "SYM"):
                child.label = "HYPH"
        if last is None or not last.word or not child.word:
            joined.append(child)
        elif (last.word + child.word).lower() in _ABBREVIATIONS:
            last.word += child.word
        elif nominal and child.label == "SYM" and _SUFFIX_SYMBOLS.fullmatch(child.word):
            if last.label == "HYPH" and len(joined) > 1 and joined[-2].word:
                joined[-2].word += joined.pop().word + child.word
            elif last.label.startswith("NN") or last.label == "SYM" or child.word in "′'":
                last.word += child.word
            else:
                joined.append(child)
        else:
            joined.append(child)
    node.children = joined


def _orient_quotes(leaves: list[Node]) -> None:
    """Decide whether each straight quotation mark opens or closes."""
    marks = [i for i, leaf in enumerate(leaves) if leaf.label in ('"', OPEN_QUOTE, CLOSE_QUOTE)]
    inside: set[str] = set()
    for i in marks:
        leaf = leaves[i]
        if leaf.label == '"':
            # If the marks do not pair up, and the first follows a comma or a stop, then it closes
            # a quotation that an earlier sentence opened.
            carried = i == marks[0] and len(marks) % 2 and leaves[i - 1].label in (",", ".")
            last = all(rest.is_punctuation for rest in leaves[i + 1 :])
            closes = i > 0 and (leaf.word in inside or carried or last)
            leaf.label = CLOSE_QUOTE if closes else OPEN_QUOTE
        if leaf.label == OPEN_QUOTE:
            inside.add(leaf.word)
        else:
            inside.discard(leaf.word)
