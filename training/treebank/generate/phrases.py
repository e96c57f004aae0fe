"""Collect short phrases of the training trees, for generated sentences to be built from."""

from __future__ import annotations

import re
from collections import defaultdict

from ..convert.node import BE, Node
from .templates import Rules

_MAX_WORDS = {"NP": 6, "PP": 5, "VP": 7, "S": 9, "PRN": 16}
_PER_HEAD = 4  # So few phrases are kept for each head word that rare words are drawn as often.
_PLAIN_TAGS = ("NN", "JJ", "VB", "RB", "DT", "IN", "TO", "CD", "PRP", "MD", "RP", "POS", "CC")
_PLAIN_WORD = re.compile(r"[A-Za-z][a-z]*|[A-Z]+|\d+|'s|'m|'re|'ve|'ll|n't")
_FIGURES_WORD = re.compile(r"[\w.,;:%=<>±–-]+")
_VERB_TAGS = ("VB", "VBZ", "VBP", "VBD", "VBG")
_FINITE_TAGS = ("VBZ", "VBP", "VBD", "MD")
_OBJECT_RULES = {"DT": "REAL-OBJECT", "JJ": "REAL-COMPOUND", "NN": "REAL-COMPOUND"}  # by first tag
_AUXILIARIES = BE | {"have", "has", "had", "having", "do", "does", "did", "let", "going", "'ve"}


class PhraseStock:
    """Bracketed phrases, under the names of the grammars' rules that they replace."""

    def __init__(self) -> None:
        self._phrases: dict[tuple[str, str], list[str]] = defaultdict(list)  # by rule and head
        self._nouns: set[str] = set()

    def collect(self, root: Node) -> None:
        opening = next((word for word in root.leaves() if word.word[0].isalpha()), None)
        for node in root.walk():
            if node.label in ("NN", "NNS"):
                self._nouns.add(node.word)
            elif node.label in _MAX_WORDS and node.children:
                self._collect_word(node, opening)
                self._collect_phrase(node, opening)

    def extend(self, other: PhraseStock) -> None:
        """Take in what another has collected, as if its trees came after these."""
        for key, phrases in other._phrases.items():
            for phrase in phrases:
                self._add(*key, phrase)
        self._nouns |= other._nouns

    def rules(self) -> Rules:
        rules: dict[str, list[str]] = defaultdict(list)
        for (name, head), phrases in self._phrases.items():
            # A verb that is also a noun is the harder to tag.
            is_ambiguous = name.startswith("REAL-VB") and head in self._nouns
            rules[name] += phrases * (3 if is_ambiguous else 1)
        return rules

    def _add(self, name: str, head: str, phrase: str) -> None:
        phrases = self._phrases[name, head]
        if len(phrases) < _PER_HEAD and phrase not in phrases:
            phrases.append(phrase)

    def _collect_word(self, node: Node, opening: Node | None) -> None:
        name, word = _word_rule_name(node), node.children[0]
        if name and word.word.isalpha() and _is_plain(word):
            self._add(name, word.text, _bracketed(word, opening))

    def _collect_phrase(self, node: Node, opening: Node | None) -> None:
        name = _rule_name(node)
        if name is None:
            return
        parts = list(node.walk())
        words = [part for part in parts if part.word]
        if not 0 < len(words) <= _MAX_WORDS[node.label]:
            return
        if any(part.null not in ("", "*", "*PRO*", "0") or part.traits for part in parts):
            return
        if node.label == "PRN":
            if _is_figures(words):
                self._add(name, words[-2].word, _bracketed(node, opening))
        elif all(_is_plain(word) for word in words):
            head = words[0] if node.label == "VP" else words[-1]
            self._add(name, head.text, _contents(node, opening))
            if name == "REAL-PLACE" and head.label == "NN":
                self._add("REAL-SETTING", head.text, _contents(node, opening))


def _word_rule_name(node: Node) -> str | None:
    """The rule for the first word of a phrase, if that is a verb or a whole name."""
    first, *rest = node.children
    if node.label == "NP" and first.label == "NNP" and not rest:
        return "REAL-PROPER" if node.tags == {"SBJ"} and first.word.istitle() else None
    if node.label != "VP" or first.label not in _VERB_TAGS or first.text in _AUXILIARIES:
        return None
    if not rest:
        return "REAL-INTRANSITIVE" if first.label == "VBD" else None
    has_only_object = len(rest) == 1 and rest[0].label == "NP" and not rest[0].tags
    return f"REAL-TRANSITIVE-{first.label}" if has_only_object and rest[0].text else None


def _rule_name(node: Node) -> str | None:
    first, last = node.children[0], node.children[-1]
    if node.label == "VP":
        has_object = any(c.label == "NP" and c.children and not c.tags for c in node.children[1:2])
        if first.label in _VERB_TAGS and first.text not in _AUXILIARIES and has_object:
            return None if node.child("CC") else f"REAL-{first.label}"
    elif node.label == "NP" and node.tags == {"SBJ"} and not node.child("CC"):
        if last.label == "NNS":
            return "REAL-PLURAL"
        if last.label == "NN" and first.label in ("DT", "PRP$"):
            return "REAL-SINGULAR"
        if len(node.children) in (2, 3) and all(child.label == "NNP" for child in node.children):
            return "REAL-NAME"
    elif node.label == "NP" and not node.tags and last.label in ("NN", "NNS") and first is not last:
        if all(child.label in ("JJ", "NN") for child in node.children[1:-1]):
            return _OBJECT_RULES.get(first.label)
    elif node.label == "PP" and node.tags == {"LOC"}:
        return "REAL-PLACE"
    elif node.label == "S" and len(node.children) == 2 and last.label == "VP" and last.children:
        verb = last.children[0]
        if first.tags == {"SBJ"} and first.children and not first.child("PRP", "EX"):
            if verb.label in ("VBZ", "VBP") and verb.text not in _AUXILIARIES:
                return "REAL-PRESENT"
            if verb.label in ("VBD", "MD") and len(last.children) > 1:
                return "REAL-CLAUSE"
        elif first.tags == {"SBJ"} and first.child("PRP") and verb.label in _FINITE_TAGS:
            # A clause that was part of a longer sentence may lack its last words.
            return "REAL-SPOKEN" if len(last.children) > 1 and last.children[-1].children else None
    elif node.label == "PRN" and (first.word, last.word) == ("-LRB-", "-RRB-"):
        return "REAL-FIGURES"
    return None


def _is_plain(word: Node) -> bool:
    return word.label.startswith(_PLAIN_TAGS) and bool(_PLAIN_WORD.fullmatch(word.word))


def _is_figures(words: list[Node]) -> bool:
    has_sign = any(word.word in ("=", "<", ">", "%", "±") for word in words)
    return has_sign and all(_FIGURES_WORD.fullmatch(word.word) for word in words)


def _contents(node: Node, opening: Node | None) -> str:
    return " ".join(_bracketed(child, opening) for child in node.children)


def _bracketed(node: Node, opening: Node | None) -> str:
    """The phrase without its indices, and with capitals only on proper words."""
    label = "-".join([node.label, *sorted(node.tags)])
    if node.null:
        empty = f"(-NONE- {node.null})"
        return empty if node.label == "-NONE-" else f"({label} {empty})"
    if node.word:
        is_proper = node.label.startswith("NNP") or (node.label == "JJ" and node is not opening)
        is_common = node.word.istitle() and not is_proper and node.word != "I"
        return f"({label} {node.text if is_common else node.word})"
    return f"({label} {_contents(node, opening)})"
