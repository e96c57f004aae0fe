"""Which prepositional phrases are arguments.

Treebanks disagree on `-CLR`: MASC has it and CRAFT hardly does. One table of heads and their
prepositions, applied to all of them, keeps the choice consistent and so learnable.
"""

from __future__ import annotations

import json
from functools import cache
from pathlib import Path

from .node import Node

SELECTED = frozenset({"CLR", "PUT", "DTV"})  # The function tags of an argument.
_TABLE = Path(__file__).with_name("prepositions.json")


def _inflections(verb: str) -> set[str]:
    """The regular forms of a verb, with some that are not words and so never match."""
    stems = {verb.removesuffix("e"), verb + verb[-1], verb[:-1] + "i" if verb[-1] == "y" else verb}
    forms = {verb, verb + "s", verb + "ing"}
    forms |= {stem + ending for stem in stems for ending in ("es", "ed", "ing")}
    return forms | {form.replace("iz", "is") for form in forms}


@cache
def _table() -> dict[str, dict[str, str]]:
    return json.loads(_TABLE.read_text(encoding="utf-8"))


@cache
def irregular_forms() -> dict[str, str]:
    """The stem of each irregular verb form."""
    return {form: verb for verb, forms in _table()["irregular"].items() for form in forms.split()}


@cache
def _pairs() -> dict[str, frozenset[tuple[str, str]]]:
    """The pairs of word and selected preposition. The adjective `*` stands for any."""
    table = _table()
    return {
        "verb": frozenset(
            (form, preposition)
            for preposition, verbs in table["verbs"].items()
            for verb in verbs.split()
            for form in (*_inflections(verb), *table["irregular"].get(verb, "").split())
        ),
        "adjective": frozenset(
            (adjective, preposition)
            for preposition, adjectives in table["adjectives"].items()
            for adjective in adjectives.split()
        ),
    }


def _preposition(phrase: Node) -> str:
    words = (leaf for leaf in phrase.leaves() if leaf.label in ("IN", "TO", "RP", "VBG", "VBN"))
    return next(words, phrase).word.lower()


def _last_word(head: Node) -> str:
    return [*head.leaves()][-1].word.lower()


def verb_selects(verb: Node, phrase: Node) -> bool:
    if "TMP" in phrase.tags or any("LGS" in node.tags for node in (phrase, *phrase.children)):
        return False
    if phrase.tags & SELECTED:
        return True
    return (_last_word(verb), _preposition(phrase)) in _pairs()["verb"]


def adjective_selects(adjective: Node, phrase: Node) -> bool:
    preposition = _preposition(phrase)
    wanted = {("*", preposition), (_last_word(adjective), preposition)}
    if phrase.is_adverbial or phrase.text in ("for example", "for instance", "of course"):
        return verb_selects(adjective, phrase)
    return not wanted.isdisjoint(_pairs()["adjective"]) or verb_selects(adjective, phrase)
