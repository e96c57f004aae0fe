"""The stretch of a sentence that an argument covers."""

import re

from ..grammar.scheme import ENGLISH
from . import words
from .graph import Constituent
from .structure import Structure

_PAIRED = words.OPENING_MARKS | words.CLOSING_MARKS | {'"', "'", "`", "-lrb-", "-rrb-"}
_SECTION = re.compile(r"\d+(\.\d+)+\.?|\d+\.")

# The kinds of gap in a phrase, from the weakest. An enum's members are slower to read.
_NO_GAP = 0
_CONJUNCTS = 1
_CLOSED = 2  # The predicate, or the anchor of an appositive. A phrase never reaches over it.


def phrase(s: Structure, head: int, predicate: int, marker: int | None) -> tuple[int, int]:
    """The start and end of what `head` heads, short of the predicate and without the marker.

    A conjunct is a phrase of its own, but reaches over the others to the words that they share.
    """
    leaf = s.tree.leaves[head]
    is_clause = leaf.category.base == "S"
    node = leaf.plain_projection(predicate)
    start, end = node.start, node.end
    # What lies between the phrase so far and the edges of `node`.
    before = after = _NO_GAP
    while parent := node.governing_parent():
        if len(parent.children) == 1:
            if parent.rule == "tr":
                break
            node = parent
            continue
        left, right = parent.children
        sibling = right if left is node else left
        if sibling.start <= predicate < sibling.end:
            gap = _CLOSED
        elif parent.is_apposition:
            gap = _NO_GAP if parent.head is node else _CLOSED
        elif (
            parent.category.conj
            or parent.rule == "coord"
            or (is_clause and _is_correlative(s, sibling, node))
        ):
            gap = _CONJUNCTS
        else:
            gap = before if sibling is left else after
            if is_clause and parent.rule not in ("lp", "rp") and not parent.holds(predicate):
                start, end = parent.start, parent.end
                gap = before = after = _NO_GAP
            elif gap == _CONJUNCTS and _is_shared(s, sibling, node):
                gap = _NO_GAP if not parent.holds(predicate) else gap
                before, after = (gap, after) if sibling is left else (before, gap)
        if sibling is left:
            before = gap if gap > before else before
            start = sibling.start if before == _NO_GAP else start
        else:
            after = gap if gap > after else after
            end = sibling.end if after == _NO_GAP else end
        node = parent
    if (parent := node.parent) and (taker := parent.head) and taker.end == start:
        for word in taker.heads:
            if s.usages[word].is_heading_determiner and ENGLISH.is_nominal(node.category):
                start = taker.start  # *Whose* novels.
    if marker is not None and start <= marker <= head and marker + 1 < end:
        start = marker + 1
    if end < node.end and len(node.heads) > 1 and s.words[start] in words.CORRELATIVES:
        start = min(start + 1, head)  # It belongs to the coordination, not to the first conjunct.
    if after == _CLOSED and "(" in (rest := s.words[head + 1 : end]) and ")" not in rest:
        end = head + 1 + rest.index("(")  # The predicate stands inside these brackets.
    if end - 1 > head and s.words[end - 1] in ("etc", "etc."):
        end -= 1
    if start == 0 < head and _is_label(s, 0):
        start = 1
    return trim(s, start, end)


def _is_correlative(s: Structure, word: Constituent, conjuncts: Constituent) -> bool:
    """The *both* of *both willing and able*, which is part of neither."""
    is_adjectival = conjuncts.category.feature == "adj" and len(conjuncts.heads) > 1
    return (
        is_adjectival and word.end == conjuncts.start and s.words[word.start] in words.CORRELATIVES
    )


def _is_label(s: Structure, i: int) -> bool:
    """The number of a section, as in *4.2 The tenant*, but not an amount, as in *4.2 million*."""
    if not (s.words[i][:1].isdigit() and _SECTION.fullmatch(s.words[i])):
        return False
    following = s.spellings[i + 1]
    return following in _PAIRED or (following[:1].isupper() and len(following) > 2)


def _is_shared(s: Structure, shared: Constituent, conjuncts: Constituent) -> bool:
    """Whether words belong to every conjunct. The parser often gives those of one to all."""
    first, last = conjuncts.heads[0], conjuncts.heads[-1]
    word = shared.heads[0]
    if first == last or not ENGLISH.is_nominal(conjuncts.category):
        return False
    if s.is_punctuation(word) or s.words[word] in words.CORRELATIVES:
        return False
    if s.words[last - 1] not in words.COORDINATORS or s.pos[last].startswith("NNP"):
        return False  # The last conjunct has an opening of its own, or needs none.
    if shared.start > last:  # *The rights and duties of the tenant*.
        return len(conjuncts.heads) == 2 and not s.pos[first].startswith("NNP")
    if ENGLISH.is_determiner(shared.category):  # *Ana's cats and dogs*.
        return s.words[word] not in ("a", "an", "the")
    return len(conjuncts.heads) == 2 and s.pos[first] == s.pos[last]  # *Old cars and trucks*.


def trim(s: Structure, start: int, end: int) -> tuple[int, int]:
    """Drop the punctuation at the edges, but for brackets and quotes whose partner is inside."""
    if end - start == 1 and s.words[start] not in _PAIRED:
        return start, end
    while end - start > 1 and s.usages[start].is_punctuation:
        start += 1
    while end - start > 1 and s.usages[end - 1].is_punctuation:
        end -= 1
    if _PAIRED.isdisjoint(s.words[start:end]):
        return start, end
    unopened = unclosed = 0
    for use in s.usages[start:end]:
        unclosed += use.nesting
        if unclosed < 0:
            unopened, unclosed = unopened + 1, 0
    i = end
    while unclosed and i < len(s.words) and s.is_punctuation(i):
        i += 1
        if s.usages[i - 1].nesting < 0:
            end, unclosed = i, unclosed - 1
    while unopened and start and s.usages[start - 1].nesting > 0:
        start, unopened = start - 1, unopened - 1
    return start, end
