"""Give structure to a noun and its premodifiers (label N), which come as a flat row of words."""

from __future__ import annotations

from .coordination import coordinate
from .node import Node, Role, Trait
from .quantities import group_amounts

# The labels of nouns and their like start with one of these.
NOUN_PREFIXES = ("NN", "NML", "CD", "QP", "NP", "PRP", "FW", "ADD", "SYM", "$", "#")
_NAME_SUFFIXES = frozenset({"jr.", "sr.", "jr", "sr"})


def structure_noun(node: Node) -> None:
    """Rewrite an N: coordination, amounts, dates and bracketed asides."""
    if node.with_role(Role.HEAD) or Trait.COORDINATION in node.traits:
        return
    children = node.children
    if len(children) == 1 and children[0].label == "QP":
        children[0].role = Role.HEAD
        return
    group_amounts(node)
    for i in reversed(range(len(children) - 2)):
        if children[i].label.startswith("RB") and children[i + 1].label in ("JJ", "VBN"):
            node.group(i, i + 2, "ADJP")
    for aside in [child for child in children[1:] if child.label == "PRN"]:
        position = children.index(aside)
        if not (children[position - 1].is_punctuation or children[position - 1].is_conjunction):
            children[position - 1].role = Role.HEAD
            node.group(position - 1, position + 1, children[position - 1].label, Trait.MODIFIED)
    if not _coordinate_nouns(node):
        content = [c for c in node.content if c.role is None and c.label != "S"] or node.content
        suffixed = len(content) > 1 and content[-1].text in _NAME_SUFFIXES
        content[-2 if suffixed else -1].role = Role.HEAD


def _coordinate_nouns(node: Node) -> bool:
    """Coordinate modifiers, then nouns; true if the whole node is a coordination."""
    children = node.children
    i = 1
    while i < len(children) - 2:
        if children[i].is_conjunction:
            left = next(child for child in reversed(children[:i]) if not child.is_punctuation)
            right = children[i + 1]
            modifier = left.label[:2] in ("JJ", "VB", "AD", "CD", "RB", "AF")
            if (modifier or left.label == right.label == "NML") and not right.is_punctuation:
                run = [left, right]
                while (at := children.index(run[0])) > 1 and children[at - 1].label == ",":
                    if children[at - 2].is_punctuation or children[at - 2].is_conjunction:
                        break
                    run.insert(0, children[at - 2])
                i = children.index(coordinate(node, run))
        i += 1
    cuts = [
        i
        for i, child in enumerate(children[1:-1], 1)
        if child.is_conjunction
        or (child.word in (",", ";") and children[i - 1].label.startswith(NOUN_PREFIXES))
        if children[-1].text not in _NAME_SUFFIXES
    ]
    conjuncts = []
    for start, end in reversed(list(zip([-1, *cuts], [*cuts, len(children)], strict=True))):
        inside = [i for i in range(start + 1, end) if not children[i].is_punctuation]
        if cuts and inside:
            conjuncts.append(node.group(inside[0], inside[-1] + 1, "N"))
    if len(conjuncts) > 1:
        return coordinate(node, conjuncts[::-1]) is node
    if conjuncts:
        node.splice(conjuncts[0])
    return False
