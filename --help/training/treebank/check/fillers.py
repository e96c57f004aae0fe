"""Check a derivation's dependencies against the Penn co-indexing.

The extractions are read from the tree before it is reshaped, so the check shares no analysis with
the conversion. A filler is recovered if one of its words is an argument of the trace's governor.
"""

from __future__ import annotations

from dataclasses import dataclass

from spacy_ccg.grammar.dependencies import dependencies
from spacy_ccg.grammar.derivation import Tree

from ..convert.node import CLAUSES, Node, parents


@dataclass(frozen=True)
class Extraction:
    """A `*T*` trace of a noun phrase argument, as positions in the sentence."""

    construction: str
    governors: frozenset[int]
    filler: frozenset[int]


def find_extractions(root: Node, positions: dict[Node, int]) -> list[Extraction]:
    traces = [n for n in root.walk() if n.null == "*T*" and n.label == "NP" and not n.is_adverbial]
    if not traces:
        return []
    up = parents(root)
    extractions = []
    for trace in traces:
        filler = _filler(trace, up)
        if filler is None:
            continue
        construction, words = _antecedent(filler, up)
        governors = _governors(trace, up)
        if words and governors:
            function = "subject" if "SBJ" in trace.tags else "object"
            function = "object of a preposition" if up[trace].label == "PP" else function
            extractions.append(
                Extraction(
                    f"{construction}, {function}",
                    frozenset(positions[word] for word in governors),
                    frozenset(positions[word] for word in words),
                )
            )
    return extractions


def _filler(trace: Node, up: dict[Node, Node]) -> Node | None:
    """The nearest co-indexed phrase that is a sister of something above the trace."""
    node = trace
    while node in up and trace.filler is not None:
        for sister in up[node].children:
            if sister is not node and sister.index == trace.filler and sister.null[:2] != "*T":
                return sister
        node = up[node]
    return None


def _antecedent(filler: Node, up: dict[Node, Node]) -> tuple[str, list[Node]]:
    """The construction, and the words that the filler stands for."""
    own = list(filler.leaves())
    clause = up[filler]
    if not filler.label.startswith("WH"):
        return "topicalization", own
    if clause.label == "SBARQ":
        return "question", own
    while up[clause].label == "SBAR":
        clause = up[clause]
    host = up[clause]
    before = host.children[: host.children.index(clause)]
    nouns = [leaf for child in before for leaf in child.leaves()]
    if host.label in ("NP", "NML") and nouns:
        if len(own) > 1:
            return "relative with pied piping", nouns + own
        return "relative" if own else "relative without a pronoun", nouns
    top = host
    while top.label == "VP":
        top = up[top]
    if "CLF" in top.tags and (focus := host.tagged("PRD")):
        return "cleft", list(focus.leaves())
    while top in up:
        top = up[top]
    for node in top.walk() if clause.index is not None else ():
        if node.null == "*ICH*" and node.filler == clause.index and up[node].label == "NP":
            return "extraposed relative", list(up[node].leaves())
    if own:
        sentential = own[0].text == "which" and "NOM" not in clause.tags and len(own) == 1
        return "sentential relative" if sentential else "free relative or embedded question", own
    if clause.first_word in ("than", "as"):
        return "comparative", _all_before(clause, up) + [next(clause.leaves())]
    return "tough movement or purpose clause", _all_before(clause, up)


def _all_before(node: Node, up: dict[Node, Node]) -> list[Node]:
    """What precedes a phrase in its clause, where the treebank does not say which part is meant."""
    top = node
    while top in up and not top.tagged("SBJ"):
        top = up[top]
    words = list(top.leaves())
    return words[: words.index(next(node.leaves()))] if any(node.leaves()) else []


def _governors(trace: Node, up: dict[Node, Node]) -> list[Node]:
    parent = up[trace]
    if parent.label not in CLAUSES:
        return _head_words(parent)
    words = [child for child in parent.children if child.is_verb and child.word]
    for child in parent.children:
        if child.label == "VP" or ("PRD" in child.tags and child is not trace):
            words += _head_words(child)
    if "SBJ" in trace.tags and up[parent].label == "VP":
        words += _head_words(up[parent])  # CCG makes a small clause's subject an object
    return words


def _head_words(phrase: Node) -> list[Node]:
    words = [leaf for c in phrase.content if c.is_lexical for leaf in c.leaves()]
    words = [word for word in words if word.label not in ("CC", "RB")]
    if not any(word.label != "TO" for word in words) and phrase.label == "VP":
        return [word for c in phrase.children if c.label == "VP" for word in _head_words(c)]
    return words


def recovered(extractions: list[Extraction], tree: Tree) -> list[bool]:
    """For each extraction, whether the derivation has a dependency from governor to filler."""
    found = list(dependencies(tree)) if extractions else []
    return [
        any(dep.head in extraction.governors and dep.argument in extraction.filler for dep in found)
        for extraction in extractions
    ]
