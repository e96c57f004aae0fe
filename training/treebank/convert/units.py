"""Divide a tree that runs independent units together: a speaker and the speech, lines of a letter.

The treebanks put such units in one tree, where one would have to modify the other.
"""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from .node import CLAUSES, CLOSING, OPENING, PUNCTUATION_LABELS, Node, parents
from .words import CLOSE_QUOTE, OPEN_QUOTE

_OPENERS, _CLOSERS = (OPENING, OPEN_QUOTE), (CLOSING, CLOSE_QUOTE)
_MARKS = PUNCTUATION_LABELS | {OPEN_QUOTE, CLOSE_QUOTE}
_LOOSE = frozenset({"ROOT", "FRAG", "TITLE", "HEADING", "CAPTION", "X"})
_UNITS = CLAUSES | {"FRAG", "UCP", "NP", "INTJ"}
_FAREWELLS = frozenset(
    {"sincerely", "regards", "best", "cordially", "respectfully", "yours", "truly", "cheers"}
    | {"wishes", "gratefully", "warmly", "faithfully"}
)


class _Seam(NamedTuple):
    """The place between two neighbouring words, and the phrases that meet there."""

    parent: Node
    left: Node
    right: Node
    before: list[Node]  # all the words so far, without punctuation
    marks: list[Node]  # the punctuation between the two
    after: list[Node]


def divide(root: Node) -> list[Node]:
    """The units of a tree whose words are clean, in order. Together they have all its words."""
    units = []
    while halves := _first_division(root):
        first, root = halves
        units.append(first)
    return [*units, root]


def _first_division(root: Node) -> tuple[Node, Node] | None:
    leaves = list(root.leaves())
    positions = [i for i, leaf in enumerate(leaves) if leaf.label not in _MARKS]
    words = [leaves[i] for i in positions]
    up = parents(root)
    for count, (last, following) in enumerate(zip(positions, positions[1:], strict=False), 1):
        left, right = _sisters_above(leaves[last], leaves[following], up)
        if right.word:
            continue
        marks = leaves[last + 1 : following]
        seam = _Seam(up[left], left, right, words[:count], marks, words[count:])
        if not (_parts_a_reference(seam) or _parts_lines(seam)):
            continue
        cut = next(
            (i for i in range(last + 1, following) if leaves[i].label in _OPENERS), following
        )
        unclosed = sum((mark.label in _OPENERS) - (mark.label in _CLOSERS) for mark in leaves[:cut])
        first, second = _halves(root, leaves[cut], right)
        if unclosed <= 0 and _are_independent(first, second):
            return first, second
    return None


def _sisters_above(left: Node, right: Node, up: dict[Node, Node]) -> tuple[Node, Node]:
    above = {}
    while left in up:
        above[up[left]] = left
        left = up[left]
    while up[right] not in above:
        right = up[right]
    return above[up[right]], right


def _words(*nodes: Node) -> list[Node]:
    return [leaf for node in nodes for leaf in node.leaves() if leaf.label not in _MARKS]


def _parts_a_reference(seam: _Seam) -> bool:
    """MASC's REF: a speaker's name before a sentence, or a link or a source after it."""
    if any(mark.word == ":" for mark in seam.marks):
        return False  # A label and its colon stay with the sentence.
    if seam.left.label == "REF" and _words(seam.left) == seam.before:
        is_untagged_subject = seam.right.label == "VP" and not seam.parent.tagged("SBJ")
        return not ("SBJ" in seam.left.tags or is_untagged_subject or seam.right.label == "PRN")
    sisters = seam.parent.children
    references = [node for node in sisters[sisters.index(seam.right) :] if node.label == "REF"]
    if _words(*references) != seam.after:
        return False
    labels = {mark.label for mark in seam.marks}
    is_bracketed = OPENING in labels or next(seam.right.leaves()).label == OPENING
    is_link = seam.after[0].label == "ADD"
    return "." in labels or (is_link and not is_bracketed)


def _parts_lines(seam: _Seam) -> bool:
    """A heading and its text, two sentences, or the lines of a signature."""
    parent, left, right = seam.parent, seam.left, seam.right
    sisters = parent.children
    later = sisters[sisters.index(right) :]
    if left.word or _words(parent) != seam.before + seam.after:
        return False
    labels = {mark.label for mark in seam.marks} - {OPEN_QUOTE, CLOSE_QUOTE, "NFP"}
    is_one_phrase = _words(left) == seam.before
    if parent.label in CLAUSES and any("SBJ" in node.tags for node in later):
        is_heading = left.label == "NP" and left.tags <= {"HLN", "TTL"} and left.index is None
        return is_one_phrase and is_heading and labels <= {"."} and parent.label != "SINV"
    if right.label not in _UNITS or any(node.label == "VP" or node.is_verb for node in later):
        return False
    if right.tags & {"SBJ", "PRD"} or parent.label not in _LOOSE | _UNITS:
        return False
    if "." in labels:
        return True
    if len(seam.before) <= 3 and seam.before[-1].text in _FAREWELLS and right.label == "NP":
        return labels <= {","} and parent.label in _LOOSE
    if labels or left.label not in _UNITS - {"INTJ"} or right.label == "INTJ":
        return False
    if seam.after[0].label == "TO":
        return False  # An infinitive goes on from what precedes it.
    if parent.label == "NP":
        ends_a_name = seam.before[-1].label in ("NNP", "NNPS", "CD", "ADD")
        is_line = not right.tags and any(word.label != "CD" for word in _words(right))
        return left.label == right.label == "NP" and ends_a_name and is_line
    return parent.label in _LOOSE and "VOC" not in left.tags | right.tags


def _halves(root: Node, cut: Node, phrase: Node) -> tuple[Node, Node]:
    """Copies of the tree up to the leaf `cut` and from it. `phrase` keeps its empty elements."""
    order = [node for node in root.walk() if not node.children]
    start = order.index(cut)
    while (end := order[start - 1]).null and ("SBJ" in end.tags or end in phrase.walk()):
        start -= 1
    return _restrict(root, set(order[:start])), _restrict(root, set(order[start:]))


def _restrict(node: Node, kept: set[Node]) -> Node:
    """A copy with only the kept leaves. A phrase that is left with one part gives way to it."""
    if not node.children:
        return node
    copy = replace(node, children=[], tags=set(node.tags), traits=set(node.traits))
    for child in node.children:
        ends = [part for part in child.walk() if not part.children]
        if kept.issuperset(ends):
            copy.children.append(child)
        elif not kept.isdisjoint(ends):
            part = _restrict(child, kept)
            phrases = [phrase for phrase in part.children if _words(phrase)]
            is_wrapper = not phrases or (len(phrases) == 1 and phrases[0].label != "VP")
            is_wrapper &= not any(phrase.word for phrase in phrases)
            copy.children += part.children if is_wrapper else [part]
    return copy


def _are_independent(first: Node, second: Node) -> bool:
    """Whether each has a letter or a digit, and no trace in one has its filler in the other."""
    for unit, other in (first, second), (second, first):
        if not any(character.isalnum() for character in unit.text):
            return False
        fillers = {node.filler for node in unit.walk() if node.null in ("*T*", "*RNR*", "*EXP*")}
        fillers -= {None, *(node.index for node in unit.walk() if not node.null)}
        if any(node.index in fillers for node in other.walk()):
            return False
    return True
