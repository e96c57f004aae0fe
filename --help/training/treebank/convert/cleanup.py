"""Make the treebanks agree on labels, hyphenated words, punctuation and brackets."""

from __future__ import annotations

from .node import CLOSING, OPENING, Node, Role, Trait, parents
from .words import CLOSE_QUOTE, OPEN_QUOTE, PARTS_OF_SPEECH

_WRAPPERS = frozenset({"", "TITLE", "HEADING", "CAPTION", "X", "XXX", "META", "EMBED", "CODE"})
_RENAMED = {"NX": "NML", "NAC": "NML", "EQUA": "NP", "CIT": "REF"}


def remove_speech_repairs(root: Node) -> int:
    """Remove what a speaker took back (EDITED), and return the number of words in it."""
    removed = 0
    for node in root.walk():
        for edited in [child for child in node.children if child.label == "EDITED"]:
            position = node.children.index(edited)
            end = position + 1
            while end < len(node.children) and node.children[end].label in (",", ":", "HYPH"):
                end += 1
            removed += sum(1 for child in node.children[position:end] for _ in child.leaves())
            del node.children[position:end]
    return removed


def tidy(root: Node) -> None:
    """Normalise the tree. Quotation marks are taken out, to be put back in the derivation."""
    _tidy(root)
    for child in root.children:
        _raise_punctuation(child, root)
    if _unite_brackets(root):
        for node in root.walk():
            _pair_brackets(node)
    if len(root.content) > 1:
        first, last = root.content[0], root.content[-1]
        root.group(root.children.index(first), root.children.index(last) + 1, "FRAG")


def _tidy(node: Node) -> None:
    for child in node.children:
        if child.children:
            _tidy(child)
    node.children = [
        child
        for child in node.children
        if child.children or child.null or child.word
        if child.label not in (OPEN_QUOTE, CLOSE_QUOTE)
    ]
    for child in list(node.children):
        if not child.children:
            continue
        if not child.content:
            node.splice(child)
        elif child.label in _WRAPPERS or child.label in PARTS_OF_SPEECH and not child.is_lexical:
            if len(child.content) == 1:
                node.splice(child)
            else:
                child.label = "FRAG" if child.label in _WRAPPERS else "NML"
        elif child.label == "NAC" and child.children[0].is_conjunction:
            child.label = "FRAG"
        else:
            child.label = _RENAMED.get(child.label, child.label)
    _close_up_ranges(node)
    _group_hyphenated(node)


def _close_up_ranges(node: Node) -> None:
    """CRAFT reads the second half of `4–5` and `mg/ml` as a PP. They are hyphenated words."""
    for host, phrase in zip(node.children[:-1], node.children[1:], strict=True):
        if phrase.label != "PP" or len(phrase.children) != 2 or host not in node.children:
            continue
        sign, rest = phrase.children
        if sign.word in ("-", "–", "/") and _is_chain(rest) and not host.is_punctuation:
            parent = node
            while host.children and not host.is_lexical:
                parent, host = host, host.children[-1]
            if _is_chain(host):
                sign.label = "HYPH"
                word = _word([*host.leaves(), sign, *rest.leaves()])
                parent.children[parent.children.index(host)] = word
                node.children.remove(phrase)


def _group_hyphenated(node: Node) -> None:
    """Make each hyphenated word one flat constituent, labelled like its last part."""
    if not any(
        leaf.label == "HYPH" for child in node.children for leaf in child.children or [child]
    ):
        return
    if node.label in ("NP", "NML", "ADJP", "ADVP", "QP") and _is_chain(node):
        node.children = [_word(list(node.leaves()))]
        return
    children = node.children
    i = 1
    while i < len(children) - 1:
        before, after = children[i - 1], children[i + 1]
        suspended = after.is_conjunction and children[min(i + 2, len(children) - 1)].label != "HYPH"
        if children[i].label == "HYPH" and not suspended and _is_chain(before) and _is_chain(after):
            word = _word([*before.leaves(), children[i], *after.leaves()])
            children[i - 1 : i + 2] = [word]
        else:
            i += 1


def _is_chain(node: Node) -> bool:
    """Whether the words below a node are one word, or are joined by hyphens."""
    leaves = [part for part in node.walk() if not part.children]
    return (
        len(leaves) % 2 == 1
        and all(leaf.word and not leaf.is_punctuation for leaf in leaves[::2])
        and all(leaf.label == "HYPH" for leaf in leaves[1::2])
    )


def _word(leaves: list[Node]) -> Node:
    head = leaves[-1]
    for leaf in leaves:
        leaf.role = None
    head.role = Role.HEAD
    is_open_class = head.label.startswith(("NN", "JJ", "VB", "CD", "RB"))
    return Node(
        head.label if is_open_class else "NN", leaves, traits={Trait.WORD, Trait.HYPHENATED}
    )


def _raise_punctuation(node: Node, parent: Node) -> None:
    """Move the punctuation at a phrase's edges as high as it goes."""
    if not node.children:
        return
    for child in list(node.children):
        _raise_punctuation(child, node)
    overt = [i for i, child in enumerate(node.children) if not (child.null or child.is_punctuation)]
    if not overt:
        overt = [len(node.children)]
    start, end = overt[0], overt[-1] + 1
    before = [child for child in node.children[:start] if child.is_punctuation]
    after = [child for child in node.children[end:] if child.is_punctuation]
    if before or after:
        node.children = [child for child in node.children if child not in before + after]
        position = parent.children.index(node)
        parent.children[position : position + 1] = [*before, node, *after]


def _unite_brackets(root: Node) -> bool:
    """Move a raised bracket back down beside its partner. False if there are no pairs."""
    opened: list[Node] = []
    pairs = []
    for leaf in root.leaves():
        if leaf.label == OPENING:
            opened.append(leaf)
        elif leaf.label == CLOSING and opened:
            pairs.append((opened.pop(), leaf))
    up = parents(root) if pairs else {}
    for opening, closing in pairs:
        for bracket, partner, step in ((closing, opening, -1), (opening, closing, 1)):
            sisters = up[bracket].children
            position = sisters.index(bracket) + step
            host = sisters[position] if 0 <= position < len(sisters) else bracket
            while host.children and host is not up[partner]:
                host = host.children[min(step, 0)]
            if host is up[partner]:
                sisters.remove(bracket)
                host.children.insert(len(host.children) if step < 0 else 0, bracket)
                up[bracket] = host
    return bool(pairs)


def _pair_brackets(node: Node) -> None:
    """Group an aside in brackets. Brackets round anything else stay plain punctuation."""
    if Trait.BRACKETED in node.traits:
        return
    opened: list[Node] = []
    for child in list(node.children):
        if child.label == OPENING:
            opened.append(child)
        elif child.label == CLOSING and opened:
            start, end = node.children.index(opened.pop()), node.children.index(child)
            inside = [part for part in node.children[start:end] if not part.is_punctuation]
            follows = any(not (part.is_punctuation or part.null) for part in node.children[:start])
            if follows and inside and _is_aside(inside, node):
                aside = node.group(start, end + 1, "PRN", Trait.BRACKETED)
                if len(aside.children) > 3:
                    aside.group(1, len(aside.children) - 1, "FRAG")
                    _raise_punctuation(aside.children[1], aside)


def _is_aside(inside: list[Node], parent: Node) -> bool:
    if all(part.label in ("PRN", "REF") for part in inside):
        return True
    if inside[0].is_conjunction or any(part.null for part in inside):
        return False
    before = parent.children[: parent.children.index(inside[0])]
    if any(part.is_conjunction for part in before[-2:]):
        return False
    if parent.label in ("NP", "NML"):
        return any(part.label.startswith(("N", "CD")) for part in before)
    return parent.label in ("FRAG", "UCP", "ROOT", "PRN", "REF")
