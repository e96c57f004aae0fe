"""Mends a predicted Penn Treebank tag where the word's category or spelling rules it out.

The tags are those of spaCy's English pipelines, in which *to* as a preposition is IN.
"""

import re

from ..grammar.category import Category
from .lemmas import is_form_of
from .lexicon import lexicon
from .words import BE, INFINITIVAL

VERB_TAGS = frozenset(["VB", "VBD", "VBG", "VBN", "VBP", "VBZ"])
_VERB_FEATURES = frozenset(["dcl", "q", "inv", "b", "ng", "pss", "pt"])

_BY_WORD = {
    **dict.fromkeys("([{", "-LRB-"),
    **dict.fromkeys(")]}", "-RRB-"),
    **dict.fromkeys(["-lrb-", "-lsb-", "-lcb-"], "-LRB-"),
    **dict.fromkeys(["-rrb-", "-rsb-", "-rcb-"], "-RRB-"),
    **dict.fromkeys("$£€¥₹", "$"),
    "“": "``",
    "”": "''",
    "which": "WDT",
    "who": "WP",
    "whom": "WP",
    "whose": "WP$",
}
_BY_CATEGORY = {
    ("IN", "(N/N)/(N/N)"): "RB",  # About ten.
    ("RBR", "N/N"): "JJR",
    ("RBS", "N/N"): "JJS",
    ("RBR", "N"): "JJR",
    ("RBS", "N"): "JJS",
    ("DT", r"(NP\NP)/(S[dcl]\NP)"): "WDT",
    ("IN", r"(NP\NP)/(S[dcl]\NP)"): "WDT",
}
_AS_NOUN = {"VB": "NN", "VBP": "NN", "VBZ": "NNS"}
_NUMBER = re.compile(r"[-+−]?\.?\d+([,.:/]\d+)*")
_ADDRESS = re.compile(r"(https?://|www\.)\S+|[\w.+-]+@[\w-]+(\.[\w-]+)+")
_EMOTICON = re.compile(r"[:;=]['-]?[()dp]+")
_TIME_OF_DAY = frozenset(["am", "pm", "a.m.", "p.m."])
_NAMED = frozenset([*_BY_WORD, *_TIME_OF_DAY, *BE, *INFINITIVAL, "at", "so"])
_TAG_IF_SPELT_SO = {"ng": "VBG", "b": "VB"}  # By the feature of a verb's category.


def is_plain(word: str) -> bool:
    """Whether it is a word of letters that no rule of `mend_tag` names."""
    lower = word.lower()
    return lower.isalpha() and lower not in _NAMED and not _is_irregular_plural(lower)


def _is_irregular_plural(word: str) -> bool:
    counts, irregular = lexicon("noun")
    return word in irregular and word not in counts


def plain_words_tag(tag: str, category: Category) -> str | None:
    """What `mend_tag` gives for every plain word, or None if that depends on the word."""
    if tag in VERB_TAGS and _is_verb(category):
        if _TAG_IF_SPELT_SO.get(category.feature, tag) != tag:
            return None
    elif _may_be_noun(tag, category):
        return None
    return mend_tag("word", tag, category)


def mend_tag(word: str, tag: str, category: Category) -> str:
    """The tag itself, unless something speaks against it."""
    lower = word.lower().replace("’", "'")
    if spelt := _by_spelling(lower, tag):
        return spelt
    if tag == "NN" and _is_irregular_plural(lower):
        return "NNS"
    if tag == "TO":
        return "IN" if _is_preposition(lower, category) else tag
    if tag in VERB_TAGS and _is_verb(category):
        return _verb_tag(lower, tag, category.feature)
    if _may_be_noun(tag, category) and is_form_of(lower, "noun"):
        tag = _AS_NOUN[tag]
    if category.feature == "asup":  # At least.
        return "JJS"
    if lower == "at":
        return "IN" if tag == "RB" else tag
    if tag == "CC" and lower == "so":
        return "RB"
    return _BY_CATEGORY.get((tag, category.text), tag)


def _by_spelling(word: str, tag: str) -> str | None:
    if word in _BY_WORD:
        return None if word.isalpha() and tag == "NNP" else _BY_WORD[word]  # WHO is a name.
    if tag == "FW" and word in _TIME_OF_DAY:
        return "NN"
    if word.isalpha():
        return None
    if _NUMBER.fullmatch(word):
        return None if tag == "LS" else "CD"
    if _ADDRESS.fullmatch(word):
        return "ADD"
    if _EMOTICON.fullmatch(word):
        return "NFP"
    return None


def _is_preposition(word: str, category: Category) -> bool:
    """Whether *to* takes something other than a bare verb phrase."""
    if category.is_atomic or category.feature == "to":
        return False
    return word in INFINITIVAL and category.argument.feature != "b"


def _may_be_noun(tag: str, category: Category) -> bool:
    return tag in _AS_NOUN and category.text in ("N", "N/N")


def _is_verb(category: Category) -> bool:
    return not category.is_atomic and category.base == "S" and category.feature in _VERB_FEATURES


def _verb_tag(word: str, tag: str, feature: str) -> str:
    """The feature says whether the verb is finite, and its spelling must allow the result."""
    if word in BE:
        return tag
    if feature == "ng":
        return "VBG" if word.endswith("ing") else tag
    if feature in ("pss", "pt"):
        return "VBN" if tag == "VBD" else tag
    if feature == "b":
        return "VB" if word in lexicon("verb").counts else tag
    return {"VB": "VBP", "VBN": "VBD"}.get(tag, tag)
