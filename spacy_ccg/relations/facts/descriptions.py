"""The facts that no verb states: those of appositions, titles and abbreviations."""

from collections.abc import Iterator

from .. import words
from ..graph import Constituent
from ..phrases import phrase
from ..statements import Extent, Statement
from ..status import Stances
from ..structure import Structure
from . import ranking
from .extents import Trimmer
from .nouns import is_name, is_plural
from .titles import is_part_of_name, is_title, titled_names
from .vocabulary import NOT_DESCRIBING, PRONOUNS

_SEPARATORS = frozenset([",", ".", ";", ":", "-", "--", "–", "—"])
_COMPANY_FORMS = frozenset(["inc.", "inc", "ltd.", "ltd", "llc", "l.p.", "corp.", "jr.", "sr."])
_LONGEST_ANCHOR = 12  # After a longer phrase, the appositive most often describes only its end.


def descriptions(s: Structure, stances: Stances, trimmer: Trimmer) -> list[Statement]:
    """Also tells the trimmer of each appositive, so that other facts leave it out."""
    facts = list(_appositions(s, stances, trimmer)) if s.appositions or s.tree.joins else []
    for title, name in titled_names(s):
        stance = stances.at(name[1] - 1)
        facts.append(Statement(title[1] - 1, name, (), (title,), None, stance, ranking.TITLE))
    if "(" in s.words:
        for i, name in _abbreviations(s):
            stance = stances.at(i)
            facts.append(Statement(i, name, (), ((i, i + 1),), None, stance, ranking.ABBREVIATION))
    return facts


def _appositions(s: Structure, stances: Stances, trimmer: Trimmer) -> Iterator[Statement]:
    pairs = []
    for anchor, appositive in s.appositions:
        if anchor.heads and appositive.heads:
            described, description = _extent(s, anchor), _extent(s, appositive)
            head, word = anchor.heads[-1], appositive.heads[0]
            if _describes(s, head, described, word, description) and _agree(s, anchor, appositive):
                trimmer.add_aside(head, described[1], appositive.end)
                pairs.append((head, described, word, description))
    for head, described, word, description in _office_holders(s):
        trimmer.add_aside(head, described[1], description[1])
        pairs.append((head, described, word, description))
    for head, described, word, description in pairs:
        subject, other = trimmer.trim(head, *described), trimmer.trim(word, *description)
        if s.words[subject[0]] in ("a", "an") and is_name(s, word):
            subject, other = other, subject
        stance = stances.at(head)._replace(positive=s.words[other[0]] != "no")
        yield Statement(word, subject, (), (other,), None, stance, ranking.APPOSITION)


def _office_holders(s: Structure) -> Iterator[tuple[int, Extent, int, Extent]]:
    """*The mayor of London, Sadiq Khan*, where the parse has an address like *Austin, Texas*."""
    for node, left, mark, right in s.tree.joins:
        if not (node.is_apposition and left.heads and right.heads) or s.words[mark.start] != ",":
            continue
        start, end = name = _extent(s, right)
        if not all(is_part_of_name(s, i) for i in range(start, end)) or end - start < 2:
            continue
        before = _extent(s, left)[0] - 1
        if not is_name(s, left.heads[-1]) or before < 1 or s.words[before] not in ("of", "for"):
            continue
        if is_title(s.words[office := before - 1]) and s.categories[office].is_atomic:
            yield office, (phrase(s, office, before, None)[0], mark.start), right.heads[0], name


def _extent(s: Structure, node: Constituent) -> Extent:
    """With the determiner of a noun, and without the punctuation at its edges."""
    start, end = node.start, node.end
    if node.category.base == "N":
        start = min(start, phrase(s, node.heads[0], -1, None)[0])
    if start > 1 and s.words[start] in _COMPANY_FORMS and s.words[start - 1] == ",":
        start, _ = phrase(s, start - 2, start, None)  # *Acme, Inc.*
    while end - start > 1 and s.words[start] in _SEPARATORS:
        start += 1
    while end - start > 1 and s.words[end - 1] in _SEPARATORS:
        end -= 1
    return start, end


def _describes(s: Structure, head: int, anchor: Extent, word: int, appositive: Extent) -> bool:
    """The parser also sees an apposition in a date, an address and a list without *and*."""
    opener = s.words[appositive[0]]
    if opener in NOT_DESCRIBING or s.words[head] in PRONOUNS or s.words[word] in PRONOUNS:
        return False
    if s.words[head] in words.TIMES or s.is_number(head) or s.is_number(anchor[1] - 1):
        return False
    if anchor[1] - anchor[0] > _LONGEST_ANCHOR:
        return False
    if s.is_number(word) and opener != "one":
        is_age = appositive[1] - appositive[0] == 1 and len(opener) == 2 and opener.isdigit()
        return is_age and is_name(s, head)
    if is_name(s, head) != is_name(s, word):
        return True
    return opener in words.DETERMINERS


def _agree(s: Structure, anchor: Constituent, appositive: Constituent) -> bool:
    """Rules out a list on one side only, and the *Ohio* of *the Dayton, Ohio, firm*."""
    head, word = anchor.heads[-1], appositive.heads[0]
    if not (is_name(s, head) or is_name(s, word)):
        return len(anchor.heads) == len(appositive.heads) == 1
    if is_name(s, head) and len(anchor.heads) == 1 and is_plural(s, word):
        return s.words[head].endswith("s")
    is_bare = s.words[appositive.start] not in words.DETERMINERS and not is_name(s, word)
    is_address = head > 1 and s.words[head - 1] == "," and is_name(s, head - 2)
    return not (is_bare and is_address)


def _abbreviations(s: Structure) -> Iterator[tuple[int, Extent]]:
    """A word in brackets, with the words before it whose initials spell it."""
    for i in range(2, len(s.words) - 1):
        if s.words[i - 1] == "(" and s.words[i + 1] == ")":
            letters = s.spellings[i].removesuffix("s")
            is_initials = len(letters) > 1 and letters.isalpha() and letters.isupper()
            if is_initials and (start := _spelt_from(s, letters.lower(), i - 1)) is not None:
                yield i, (start, i - 1)


def _spelt_from(s: Structure, letters: str, end: int) -> int | None:
    for start in reversed(range(end)):
        if s.words[start].startswith(letters[-1]):
            letters = letters[:-1]
            if not letters:
                return start
        elif s.words[start] not in ("of", "and", "for", "the", "on", "in", "&", "-", "'s"):
            break
    return None
