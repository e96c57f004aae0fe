"""The lemma of an English word, given its Penn Treebank tag.

An inflected word is looked up among the irregular forms. Failing that, its ending is undone in
each way that spelling allows, and the commonest known base form wins. An unknown word gets the
likeliest of those ways.
"""

import re
from functools import lru_cache

from .lexicon import WordClass, lexicon

_INFLECTED: dict[str, WordClass] = {
    "NNS": "noun",
    **dict.fromkeys(["VBD", "VBG", "VBN", "VBZ"], "verb"),
    **dict.fromkeys(["JJR", "JJS"], "adj"),
    **dict.fromkeys(["RBR", "RBS"], "adv"),
}
_NAMES = frozenset(["NNP", "NNPS"])
_UNINFLECTED = frozenset(["NN", "JJ"])
_KEEP_CASE = frozenset(["ADD", "FW", "LS", "NFP", "SYM", "XX", "$"])


def _forms(**lemmas: str) -> dict[str, str]:
    return {form: lemma for lemma, forms in lemmas.items() for form in forms.split()}


_PRONOUNS = _forms(I="i me", we="us 's", he="him", she="her", they="them 'em em", you="u ya")
_VERBS = _forms(
    be="am are is was were been being 'm m 're re r 's s ai",
    have="has had having 've ve 'd",
    do="does did done doing",
    go="gon goes",
    want="wan",
)
_MODALS = _forms(will="'ll ll wo", would="'d d", can="ca", shall="sha")
_CLOSED: dict[str, dict[str, str]] = {
    "PRP": _PRONOUNS,
    "PRP$": _forms(your="ur"),
    "MD": _MODALS,
    "DT": _forms(a="an", this="these", that="those"),
    "FW": {"etc": "etc."},
    "RB": {"n't": "not", "nt": "not"},
    "TO": _forms(to="na ta"),
    "POS": {"s": "'s", "'": "'s", "'s": "'s"},
    "JJR": _forms(more="more", less="less", far="farther further"),
    "JJS": _forms(most="most", least="least"),
    "RBR": _forms(more="more", less="less", well="better", badly="worse"),
    "RBS": _forms(most="most", least="least", well="best", badly="worst"),
    **dict.fromkeys(["VB", "VBD", "VBG", "VBN", "VBP", "VBZ"], _VERBS),
}
# Plurals that are words in their own right, though a singular looks as if it went with them.
_OWN_LEMMA = {
    "clothes", "data", "economics", "ethics", "headquarters", "means", "media", "news", "pants",
    "physics", "politics", "regards", "series", "species", "thanks",
}  # fmt: skip
_LONGEST_WORD = 64  # A longer one is no English word, and is not worth a place in the cache.

_SIBILANT_PLURAL = ("sses", "xes", "zzes", "ches", "shes")
_NO_PLURAL = ("ss", "us", "is")
_DOUBLED = tuple(2 * letter for letter in "bdgkmnprtv")
# Stems that cannot end an English word, or seldom do, without a silent e. Three letters tell.
_WANTS_E = re.compile(
    r"([cuv]|[^z]z|[^s]s|[^n]g|[^aeiolrw]l|[^aeo]at|[^aeiou][aiou][bdkm]|[^aeiou][aiu]r|[^aeiou]in)$"
)
_ONE_SHORT_SYLLABLE = re.compile(r"[^aeiou]*[aeiou][^aeiouwxy]")


def lemmatize(word: str, tag: str) -> str:
    """The dictionary form. It is in lower case, but for names, abbreviations and "I"."""
    if len(word) > _LONGEST_WORD or tag in _NAMES:
        return word
    if tag in _UNINFLECTED and word.islower():
        return word
    return _lemmatize(word, tag)


@lru_cache(maxsize=1 << 15)
def _lemmatize(word: str, tag: str) -> str:
    lower = word.lower().replace("’", "'")
    if tag in _CLOSED and lower in _CLOSED[tag]:
        return _CLOSED[tag][lower]
    if tag in _KEEP_CASE or (tag == "NNS" and word[:1].isdigit()):  # The 1990s are no plural.
        return word
    if tag in ("NN", "NNS") and _has_own_capitals(word):
        return word.removesuffix("s").rstrip("'’") if tag == "NNS" else word
    if tag not in _INFLECTED:
        return word.lower()
    head, hyphen, last = lower.rpartition("-")
    return head + hyphen + _base_form(last, _INFLECTED[tag])


def is_form_of(word: str, word_class: WordClass) -> bool:
    """Whether a word in lower case is a known word of the class, or an inflection of one."""
    counts = lexicon(word_class).counts
    return word in counts or _base_form(word, word_class) in counts


def _has_own_capitals(word: str) -> bool:
    """Whether it is spelt like DNA, CDs or mRNA, and is not just a plain word in capitals."""
    if word[1:] == word[1:].lower():
        return False
    return not word.isupper() or not is_form_of(word.lower(), "noun")


def _base_form(word: str, word_class: WordClass) -> str:
    counts, irregular = lexicon(word_class)
    if word_class == "noun" and word in _OWN_LEMMA:
        return word
    if word in irregular:
        return irregular[word]
    stems = _stems(word, word_class)
    if word_class == "adv":  # Most adverbs that compare are listed only as adjectives.
        counts = lexicon("adj").counts
    best, most = None, -1
    for stem in stems:
        if (count := counts.get(stem, -1)) > most:
            best, most = stem, count
    if best is not None:
        return best
    return word if word in counts or not stems or word.endswith(_NO_PLURAL) else stems[0]


def _stems(word: str, word_class: WordClass) -> list[str]:
    """What the word may be a regular form of, the likeliest first."""
    if word_class in ("adj", "adv"):
        endings = ["er", "est"]
    elif word.endswith("s"):
        return _without_s(word)
    elif word_class == "noun":
        return [word.removesuffix("men") + "man"] if word.endswith("men") else []
    else:
        endings = ["ed", "ing", "in'", "in"]
    for ending in endings:
        if word.endswith(ending) and len(word) > len(ending) + 1:
            return _before_vowel(word.removesuffix(ending))
    return []


def _without_s(word: str) -> list[str]:
    if len(word) < 3 or word.endswith("ss"):
        return []
    plain = word[:-1].removesuffix("'")
    if word.endswith("ies") and len(word) > 4:
        return [word[:-3] + "y", plain]
    if word.endswith(_SIBILANT_PLURAL):
        return [word[:-2], plain]
    return [plain, word[:-2]] if word.endswith(("ses", "zes", "oes")) else [plain]


def _before_vowel(stem: str) -> list[str]:
    """Undo the changes of spelling that an ending such as -ed or -er makes."""
    if stem.endswith("i"):
        return [stem[:-1] + "y", stem + "e", stem]
    if stem.endswith(_DOUBLED):
        return [stem[:-1], stem]
    if _ONE_SHORT_SYLLABLE.fullmatch(stem):  # "Hop" would have doubled its p, so this is "hope".
        return [stem + "e"] if stem[-1] != "s" else [stem + "e", stem]
    return [stem + "e", stem] if _WANTS_E.search(stem[-3:]) else [stem, stem + "e"]
