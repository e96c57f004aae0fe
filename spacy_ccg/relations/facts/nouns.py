"""What kind of thing a noun names, as far as its spelling and the lexicon tell."""

from .. import words
from ..lemmas import lemmatize
from ..lexicon import lexicon
from ..structure import Structure
from .titles import is_title

_ABSTRACT_ENDINGS = ("ion", "ment", "ing", "ance", "ence", "ness", "al", "ure", "sis", "th", "ity")


def is_name(s: Structure, i: int) -> bool:
    word = s.words[i]
    if not s.spellings[i][:1].isupper() or is_title(word) or word in words.TIMES:
        return False
    if s.pos[i]:
        return s.pos[i] in ("NNP", "NNPS")
    # The capital of a first word says nothing.
    return i > 0 or not lexicon("noun").counts.get(lemmatize(word, "NNS"))


def is_thing(s: Structure, i: int) -> bool:
    """A common noun for a person or a thing, and not for an event or a quality."""
    if not s.spellings[i].islower():
        return False
    lemma = lemmatize(s.words[i], "NNS")
    if is_title(lemma):
        return True
    if lemma in words.TIMES or lemma.endswith(_ABSTRACT_ENDINGS):
        return False
    uses = lexicon("noun").counts.get(lemma)
    # The counts are small, so a single use as a verb, like that of *ferry*, shows nothing.
    return uses is not None and uses >= 4 * (lexicon("verb").counts.get(lemma, 0) - 1)


def is_plural(s: Structure, i: int) -> bool:
    word = s.words[i]
    return word == "people" or (s.spellings[i].islower() and lemmatize(word, "NNS") != word)
