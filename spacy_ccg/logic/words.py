"""What a term needs to know of a word: its symbol, and what its neighbours make of it."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..grammar.category import Category
from ..grammar.derivation import Tree
from ..grammar.scheme import ENGLISH
from ..relations.lemmas import lemmatize
from .numerals import value_of
from .phrases import COUNT_COMPARATIVES, NAME, is_proper
from .terms import Kind, Symbol

_VERB_TAGS = {"dcl": "VBZ", "q": "VBZ", "b": "VB", "ng": "VBG", "pt": "VBN", "pss": "VBN"}
_KINDS: dict[str, Kind] = {"NN": "noun", "JJ": "adjective", "VB": "verb", "RB": "adverb"}
_DEGREES: dict[str, Kind] = {"more": "comparative", "less": "comparative", "as": "equative"}
_VERB_PREPOSITION = "((S\\NP)\\(S\\NP))/NP"
_OWNERS = {
    "my": "i",
    "your": "you",
    "his": "he",
    "her": "she",
    "its": "it",
    "our": "we",
    "their": "they",
}


class Word(NamedTuple):
    category: Category
    key: str = ""  # What the table calls it. A word that means nothing has no key and no symbol.
    symbol: Symbol | None = None
    is_passive: bool = False
    is_reversed: bool = False  # *Less big* compares the other way round.
    promises: bool = False  # Its subject controls the infinitive after its object.
    governor: Symbol | None = None  # For *is* in *it is false that*, the word *false*.


def read_words(leaves: Sequence[Tree]) -> list[Word]:
    words = [_read(leaf) for leaf in leaves]
    last_verb: Word | None = None
    counter: int | None = None  # The *more* of *more boats*, since the last verb.
    is_existential = False
    for index, word in enumerate(words):
        before = words[index - 1] if index else Word(word.category)
        kind = word.symbol.kind if word.symbol else None
        if before.key in _DEGREES and word.symbol and kind == "adjective" and _grades(before):
            symbol = Symbol(word.symbol.lemma, _DEGREES[before.key])
            words[index] = Word(word.category, symbol=symbol, is_reversed=before.key == "less")
            words[index - 1] = Word(before.category)
        elif word.key in ("than", "as") and is_graded(before) and before.category.feature == "adj":
            words[index] = word._replace(key="than (standard)")
        elif word.key == "than" and word.category.text == _VERB_PREPOSITION and counter:
            words[index] = word._replace(key=COUNT_COMPARATIVES[leaves[counter].word.lower()])
            words[counter] = Word(words[counter].category)
        elif word.key == "by" and _takes_noun_phrase(word) and last_verb and last_verb.is_passive:
            words[index] = word._replace(key="by (agent)")
        elif word.key == "be" and is_existential and word.category.text.count("\\NP)") == 1:
            # In *there may be*, the grammar marks only *may* as taking an expletive.
            marked = word.category.text.replace("\\NP)", "\\NP[thr])")
            words[index] = word._replace(category=Category.parse(marked))
        elif word.key == "be" and "[expl]" in word.category.text:
            later = (other for other in words[index:] if other.category.feature == "adj")
            words[index] = word._replace(governor=next(later, word).symbol)
        if kind == "verb" and word.category.base == "S":
            last_verb, counter = word, None
        elif leaves[index].word.lower() in COUNT_COMPARATIVES and word.category.base != "S":
            counter = None if _grades(word) or word.category.is_atomic else index
        if word.category.base in ("N", "NP") or word.key == "be":
            is_existential = word.key == "there"
    return words


def is_graded(word: Word) -> bool:
    return word.symbol is not None and word.symbol.kind in ("comparative", "equative")


def _grades(word: Word) -> bool:
    """Whether it modifies the adjective after it, unlike the *more* of *more big dogs*."""
    return ENGLISH.is_modifier(word.category) and not word.category.argument.is_atomic


def _modifies(category: Category) -> bool:
    """Whether it is a modifier, now or once it has its own arguments."""
    return not category.is_atomic and (ENGLISH.is_modifier(category) or _modifies(category.result))


def _takes_noun_phrase(word: Word) -> bool:
    return not word.category.is_atomic and word.category.argument.text == "NP"


def _read(leaf: Tree) -> Word:
    category, text = leaf.category.plain.with_conj(False), leaf.word.lower()
    if not any(map(str.isalnum, text)) and leaf.pos not in ("$", "POS") and category.text != "N":
        return Word(category)
    kind, tag = _classify(category, leaf)
    lemma = text if kind == "name" else lemmatize(text, tag).lower()
    if tag in ("PRP", "PRP$"):
        kind, lemma = "name", _OWNERS.get(text) or lemmatize(text, "PRP").lower()
    lemma = "person" if lemma == "people" and kind == "noun" else lemma
    symbol = Symbol(" ".join(re.split(r"[-. ]+", lemma)).strip() or lemma, kind)
    if kind in ("word", "name") and (number := value_of(text)) is not None:
        symbol = Symbol(str(number), "number")
    return Word(
        category,
        key=text if tag == "DT" or category.text == "N/N" else lemma,
        symbol=symbol,
        is_passive=category.feature == "pss" or (tag == "VBN" and category.base != "S"),
        promises=text in ENGLISH.subject_control_words,
    )


def _classify(category: Category, leaf: Tree) -> tuple[Kind, str]:
    """The kind of a word's symbol, and the tag to find its lemma by. The category counts most."""
    tag = {"NNP": "NN", "NNPS": "NNS"}.get(leaf.pos, leaf.pos)
    is_modifier = ENGLISH.is_modifier(category)
    if tag == NAME or (is_modifier and is_proper(leaf)):
        return "name", tag
    if category.text in ("N", "N/PP"):
        return "noun", tag
    if category.base == "S" and category.feature in _VERB_TAGS and not _modifies(category):
        return "verb", tag if tag.startswith(("VB", "MD")) else _VERB_TAGS[category.feature]
    is_predicative = category.feature == "adj" and not _modifies(category)
    is_comparative = tag in ("JJR", "RBR") and leaf.word.lower() not in _DEGREES
    if is_comparative and (is_predicative or category.text == "N/N"):
        return "comparative", "JJR"
    if is_predicative:
        return "adjective", "JJ"
    if not category.is_atomic and category.argument.text == "NP" and not is_modifier:
        return "preposition", "POS" if tag == "POS" else "IN"
    if tag in ("IN", "RP", "TO"):
        return "adverb", tag
    return _KINDS.get(tag[:2], "word"), "JJ" if tag in ("JJS", "JJR") else tag
