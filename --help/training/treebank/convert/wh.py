"""Restructure wh-phrases so that the wh-word is the functor."""

from __future__ import annotations

from .inventory import (
    ADJECTIVAL,
    MODIFYING_PREPOSITION,
    NP,
    OBJECT_QUESTION,
    PIED_PIPED,
    QUANTIFIER,
    N,
)
from .node import Node, Role, Trait


def _is_wh_word(node: Node) -> bool:
    return bool(node.word) and (node.label[0] == "W" or node.text in ("how", "which", "what"))


def _holds_wh(node: Node) -> bool:
    return any(_is_wh_word(leaf) for leaf in node.leaves())


def structure_wh_phrase(node: Node) -> None:
    if node.with_role(Role.HEAD) or Trait.COORDINATION in node.traits:
        return
    if sum(map(_holds_wh, node.children)) > 1 and any(c.is_conjunction for c in node.children):
        return
    while (first := node.children[0]).children and _holds_wh(first) and not first.is_lexical:
        node.splice(first)
    position = next((i for i, child in enumerate(node.children) if _holds_wh(child)), None)
    if position is None:
        node.content[-1].role = Role.HEAD
    elif position and node.children[position - 1].label in ("IN", "TO", "VBG"):
        _preposition_first(node, position)
    elif not node.children[position].word:
        _pied_pipe_noun(node, position)
    else:
        _wh_word_first(node, position)


def _preposition_first(node: Node, position: int) -> None:
    """`in which`, `for what reason`."""
    wh = node.group(position, len(node.children), "WHNP")
    if wh.text in ("which", "whom") or wh.first_word == "whose":
        preposition = node.group(0, position, "PP") if position > 1 else node.children[0]
        wh.role = Role.HEAD
        preposition.role, preposition.category = Role.COMPLEMENT, MODIFYING_PREPOSITION
    else:
        node.children[position - 1].role = Role.HEAD
        wh.role, wh.category = Role.COMPLEMENT, OBJECT_QUESTION


def _pied_pipe_noun(node: Node, position: int) -> None:
    """`some of which`: the noun phrase and its preposition compose into NP/NP."""
    phrase = node.children[position]
    if not position or len(phrase.children) != 2 or not phrase.children[0].word:
        phrase.role = Role.HEAD
        return
    node.splice(phrase)
    node.group(0, position, "NP")
    piped = node.group(0, 2, "PIPED")
    piped.children[0].role, piped.children[1].role = Role.COMPLEMENT, Role.HEAD
    piped.role, piped.category = Role.COMPLEMENT, PIED_PIPED
    wh = node.children[1]
    wh.role, wh.label = Role.HEAD, wh.label if wh.word else "WHNP"


def _wh_word_first(node: Node, position: int) -> None:
    """`which firm`, `how tall`, `how many firms`."""
    word = node.children[position]
    word.role = Role.HEAD
    rest = node.children[position + 1 :]
    if not rest or rest[0].is_punctuation or rest[0].label in ("PP", "WHPP", "PRN", "SBAR"):
        return
    if word.text in ("how", "however"):
        if rest[0].text not in ("many", "much"):
            degree = node.group(position + 1, len(node.children), "ADJP")
            degree.role, degree.category = Role.COMPLEMENT, ADJECTIVAL
        elif len(rest) == 1 or rest[1].label in ("PP", "WHPP") or rest[1].is_punctuation:
            rest[0].role = Role.HEAD
            amount = node.group(position + 1, len(node.children), "NP")
            amount.role, amount.category = Role.COMPLEMENT, NP
        else:
            rest[0].role, rest[0].category = Role.COMPLEMENT, QUANTIFIER
            node.group(position, position + 2, "WHNP").role = Role.HEAD
            _noun(node, position + 1)
    elif rest[0].label not in ("RB", "ADVP") or len(rest) > 1:
        _noun(node, position + 1)


def _noun(node: Node, start: int) -> None:
    noun = node.group(start, len(node.children), "NP")
    noun.role, noun.category = Role.COMPLEMENT, N
