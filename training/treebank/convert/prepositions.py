"""Which prepositional phrases are arguments.

MASC's `-CLR` tags are noisy and CRAFT hardly has any, so they are ignored. One table of heads and
their prepositions decides for all treebanks, which keeps the choice consistent and so learnable.
"""

from __future__ import annotations

import json
from functools import cache
from pathlib import Path
from typing import Any

from .node import BE, Node

SELECTED = frozenset({"CLR", "PUT", "DTV"})  # The function tags of an argument.
_TABLE = Path(__file__).with_name("prepositions.json")


def _inflections(verb: str) -> set[str]:
    """The regular forms of a verb, with some that are not words and so never match."""
    stems = {verb.removesuffix("e"), verb + verb[-1], verb[:-1] + "i" if verb[-1] == "y" else verb}
    forms = {verb, verb + "s", verb + "ing"}
    forms |= {stem + ending for stem in stems for ending in ("es", "ed", "ing")}
    return forms | {form.replace("iz", "is") for form in forms}


@cache
def _table() -> dict[str, Any]:
    return json.loads(_TABLE.read_text(encoding="utf-8"))


@cache
def irregular_forms() -> dict[str, str]:
    """The stem of each irregular verb form."""
    return {form: verb for verb, forms in _table()["irregular"].items() for form in forms.split()}


@cache
def _pairs() -> dict[str, frozenset[tuple[str, str]]]:
    """The pairs of word and selected preposition. The word `*` stands for any."""
    table = _table()
    place = table["place"]
    of_place = [(preposition, place["verbs"]) for preposition in place["prepositions"].split()]
    return {
        "verb": frozenset(
            (form, preposition)
            for preposition, verbs in (*table["verbs"].items(), *of_place)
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


def _is_always_adjunct(phrase: Node) -> bool:
    """Whether this is a time phrase, a passive's agent, or a fixed phrase such as `in fact`."""
    if "TMP" in phrase.tags or any("LGS" in node.tags for node in (phrase, *phrase.children)):
        return True
    text = phrase.text + " "
    return any(text.startswith(fixed + " ") for fixed in _table()["adjuncts"])


def _is_listed(kind: str, head: Node, phrase: Node) -> bool:
    word = [*head.leaves()][-1].text.rpartition("-")[-1]  # `cross-link` is like `link`.
    preposition = _preposition(phrase)
    return not _pairs()[kind].isdisjoint({("*", preposition), (word, preposition)})


def verb_selects(verb: Node, phrase: Node) -> bool:
    """Whether a phrase is the verb's argument. That of *be* is known by its tag `-PRD` instead."""
    return (
        verb.text not in BE and _is_listed("verb", verb, phrase) and not _is_always_adjunct(phrase)
    )


def adjective_selects(adjective: Node, phrase: Node) -> bool:
    listed = _is_listed("adjective", adjective, phrase) or _is_listed("verb", adjective, phrase)
    return listed and not _is_always_adjunct(phrase)
