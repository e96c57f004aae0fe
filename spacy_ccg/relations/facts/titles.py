"""Titles before names, as in *President Ana Reed* and *company spokesman Bo Lund*."""

from ..graph import capitalized
from ..lexicon import lexicon
from ..statements import Extent
from ..structure import Structure
from .vocabulary import NOT_PERSONS, TITLES

_DOERS = ("er", "or", "ist", "ian", "man", "crat")
_LONGEST_NAME = 4


def is_title(word: str) -> bool:
    """The word is in lower case."""
    return word in TITLES


def titled_names(s: Structure) -> list[tuple[Extent, Extent]]:
    """Each title, with the words that modify it, and the name that follows."""
    found = []
    for i in capitalized(s.spellings[1:]):
        if not (_may_be_title(s, i) and (noun := _noun_after(s, i))):
            continue
        start, end = noun
        name = range(i + 1, end)
        if len(name) > _LONGEST_NAME or not all(is_part_of_name(s, j) for j in name):
            continue
        is_initial = len(name) == 1 and len(s.words[end - 1].rstrip(".")) == 1
        if s.spellings[end - 1][:1].isupper() and not is_initial:
            found.append(((start, i + 1), (i + 1, end)))
    return found


def _may_be_title(s: Structure, i: int) -> bool:
    """One of the list, or a noun in lower case that ends like a doer's: *arranger*."""
    word = s.words[i]
    if word in TITLES:
        return True
    if s.categories[i].text != "N/N" or not s.spellings[i].islower() or not word.endswith(_DOERS):
        return False
    if s.pos[i].startswith("JJ"):  # *Lower*.
        return False
    return word in lexicon("noun").counts and word not in lexicon("adj").counts


def _noun_after(s: Structure, i: int) -> Extent | None:
    """The run of noun modifiers that word `i` is in, with their noun."""
    node = s.tree.leaves[i]
    while not node.category.is_atomic:
        if node.category.base != "N" or node.parent is None:
            return None
        node = node.parent
    if node.category.base != "N" or not node.heads or node.heads[0] <= i:
        return None
    end = node.heads[0] + 1
    while (parent := node.parent) and parent.head is node and parent.category.text == "N":
        node = parent
    start = node.start
    if start and s.words[start - 1] in ("his", "her", "its", "their", "my", "our", "your"):
        start -= 1
    elif start > 1 and s.is_possessive(start - 1) and (owner := s.tree.leaves[start - 1].parent):
        start = owner.start
    return start, end


def is_part_of_name(s: Structure, i: int) -> bool:
    word = s.words[i]
    if word in NOT_PERSONS or word in TITLES:
        return False
    return s.spellings[i][:1].isupper() or word in ("-", "de", "van", "von", "bin", "al", "da")
