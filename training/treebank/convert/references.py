"""Give one analysis to a label before a colon, and one to a citation in brackets."""

from __future__ import annotations

import re

from .node import CLAUSES, Node, Role, Trait

_YEAR = re.compile(r"(1[6-9]|20)\d\d[a-z]?")
_NUMBERS = re.compile(r"\[[\d\s,;–-]+\]")
_POINTER = re.compile(r"\W*(see |supplementary |(figs?|figures?|tables?|additional file)\W+s?\d)")
_NAME_PARTS = ("NN", "CD", "FW", "CC", "SYM")


def unify_references(root: Node) -> None:
    """Rewrite a tree whose traces are resolved."""
    for node in root.walk():
        if Trait.BRACKETED in node.traits:
            _flatten_citation(node)
    if len(root.content) == 1:
        sentence = root.content[0]
        _raise_final_citations(sentence)
        while rest := _set_off_label(sentence):
            sentence = rest


def _set_off_label(sentence: Node) -> Node | None:
    """Make the label of `Ana: we won` the head, and its colon the functor. Returns the rest."""
    _wrap_bare_label(sentence)
    host = sentence
    while host.children and not _starts_with_label(host, is_top=host is sentence):
        host = host.children[0]
    if not host.children:
        return None
    label, colon = host.children[:2]
    del host.children[:2]
    label.tags.clear()
    if len(host.children) == 1 and host.label == "NP" and host.children[0].children:
        host.label = "FRAG"  # It was a noun phrase only for the label's sake.
    rest = sentence.group(0, len(sentence.children), sentence.label, *sentence.traits)
    rest.tags, sentence.tags, sentence.traits = sentence.tags, set(), set()
    label.role, colon.role, rest.role = Role.HEAD, Role.HEAD, Role.COMPLEMENT
    sentence.label = "FRAG"
    sentence.children = [label, Node("LINK", [colon, rest], role=Role.ADJUNCT)]
    while len(rest.children) == 1 and rest.label == "FRAG":
        rest = rest.children[0]
    return rest


def _wrap_bare_label(sentence: Node) -> None:
    """`Fax:`, `Important:`, `Re:`: a label is a noun phrase, whatever its words are."""
    colon = next((i for i, child in enumerate(sentence.children[:-1]) if child.word == ":"), 0)
    if not colon or sentence.label not in ("NP", "FRAG"):
        return
    first = sentence.children[0]
    if all(child.label.startswith("NN") for child in sentence.children[:colon]):
        sentence.group(0, colon, "NP")
    elif colon == 1 and first.label in ("ADJP", "ADVP", "PP") and len(first.children) == 1:
        first.label = "NP"


def _starts_with_label(node: Node, *, is_top: bool) -> bool:
    if len(node.children) < 3 or node.children[1].word != ":":
        return False
    label = node.children[0]
    if label.role or label.traits or "SBJ" in label.tags:
        return False
    is_open = is_top or node.label in CLAUSES or node.label == "FRAG"
    return label.label == "REF" or (label.label == "NP" and is_open)


def _has_authors(aside: Node) -> bool:
    """Whether brackets hold only names and years, as in `(Lee and Roy, 1999; Ng et al. 2001)`."""
    words = [leaf for leaf in aside.leaves() if not leaf.is_punctuation]
    return (
        all(word.label.startswith(_NAME_PARTS) for word in words)
        and words[0].word[:1].isupper()
        and bool(_YEAR.fullmatch(words[-1].word))
    )


def _flatten_citation(aside: Node) -> None:
    """Make each run of names and numbers one compound, and the runs a list."""
    if len(aside.children) != 3 or not (_has_authors(aside) or _NUMBERS.fullmatch(aside.text)):
        return
    parts = _lexical_parts(aside.children[1])
    if any(part.is_punctuation and part.word not in (",", ";") for part in parts):
        return
    items: list[Node] = []
    for part in parts:
        if part.is_punctuation or part.is_conjunction:
            items.append(part)
        elif items and items[-1].label == "NP":
            items[-1].children.append(part)
        else:
            items.append(Node("NP", [part]))
    aside.children[1] = Node("NP", items)


def _lexical_parts(node: Node) -> list[Node]:
    if node.is_lexical:
        return [node]
    return [part for child in node.children for part in _lexical_parts(child)]


def _is_citation(aside: Node) -> bool:
    if Trait.BRACKETED not in aside.traits:
        return False
    text = aside.text
    is_marked = any(node.label == "REF" for node in aside.walk())
    is_dated = _has_authors(aside) or "et al" in text
    is_pointer = _POINTER.match(text) or "not shown" in text
    return bool(is_marked or is_dated or is_pointer or _NUMBERS.fullmatch(text))


def _raise_final_citations(sentence: Node) -> None:
    """A citation at the end is about the whole sentence, wherever the treebank attached it."""
    if sentence.label not in CLAUSES or sentence.binds is not None:
        return
    citations: list[Node] = []
    while citation := _take_final_citation(sentence):
        citations.insert(0, citation)
    if citations:
        clause = sentence.group(0, len(sentence.children), sentence.label, *sentence.traits)
        clause.tags, clause.role = set(sentence.tags), Role.HEAD
        sentence.traits = {Trait.MODIFIED}
        sentence.children += citations


def _take_final_citation(node: Node) -> Node | None:
    while node.children and not node.is_lexical and Trait.BRACKETED not in node.traits:
        last = node.children[-1]
        if _is_citation(last):
            follows_a_phrase = len(node.children) > 1 and not node.children[-2].is_punctuation
            return node.children.pop() if follows_a_phrase else None
        node = last
    return None
