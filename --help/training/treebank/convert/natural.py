"""The category that a phrase has in its own right, as a complement or as the root."""

from __future__ import annotations

from collections.abc import Iterable

from spacy_ccg.grammar.category import Category, atom, functor

from .heads import verb_form
from .inventory import ADJECTIVAL, CONJ, DECLARATIVE, NP, PP, N, predicate
from .node import CLAUSES, Node, Role, Trait

_BY_LABEL = {
    **dict.fromkeys(("NP", "NML", "QP", "WHNP", "POSSESSIVE", "LST", "CLUSTER"), NP),
    **dict.fromkeys(("ADJP", "ADVP", "PRT", "WHADVP", "WHADJP"), ADJECTIVAL),
    **dict.fromkeys(("JJ", "JJR", "JJS", "RB", "RBR", "RBS", "RP"), ADJECTIVAL),
    **dict.fromkeys(("PP", "WHPP"), PP),
    **dict.fromkeys(("INTJ", "UH"), atom("S", "intj")),
    **dict.fromkeys(("CC", "CONJP"), CONJ),
    "N": N,
}


def head_of(node: Node) -> Node:
    return next(c for c in node.children if c.role in (Role.HEAD, Role.CONJUNCT))


def with_gaps(category: Category, missing: Iterable[Node]) -> Category:
    for gap in missing:
        category = functor(category, "/", natural(gap))
    return category


def natural(node: Node) -> Category:
    """The category of a phrase whose roles are marked, leaving its gaps aside."""
    if node.category is not None:
        return node.category
    label = node.label
    if label in _BY_LABEL:
        return _BY_LABEL[label]
    if node.null:
        return {"VP": predicate("b"), "S": DECLARATIVE, "SBAR": atom("S", "em")}.get(label, NP)
    if node.is_lexical:
        return predicate(verb_form(node, node)) if node.is_verb else NP
    head = head_of(node)
    if Trait.COORDINATION in node.traits or Trait.MODIFIED in node.traits:
        return natural(head)
    if Trait.SHARED in node.traits:
        return natural(head)
    if label == "VP":
        return predicate(verb_form(node, head)) if head.is_lexical else natural(head)
    if label == "SBAR":
        return _subordinate(node, head)
    if label == "SBARQ" and head.label.startswith("WH"):
        return atom("S", "wq")
    if label in CLAUSES:
        return _clause(node, head)
    return natural(head)


def _clause(node: Node, head: Node) -> Category:
    complements = [child for child in node.children if child.role is Role.COMPLEMENT]
    fronted = any(Trait.FRONTED in child.traits for child in complements)
    if Trait.INVERTED in node.traits and head.is_verb:
        if node.label in ("SQ", "SBARQ"):
            return atom("S", "q")
        auxiliary = any(child.label == "VP" or "PRD" in child.tags for child in complements[1:])
        return atom("S", "inv") if auxiliary and not fronted else DECLARATIVE
    inner = natural(head)
    if not any("SBJ" in child.tags for child in complements):
        return inner
    if inner.feature == "b" and "IMP" not in node.tags and head.first_word != "be":
        return DECLARATIVE
    return atom("S", inner.feature if inner.base == "S" else "dcl")


def _subordinate(node: Node, head: Node) -> Category:
    if Trait.HYPOTHETICAL in node.traits:
        return atom("S", "poss")
    if head.label.startswith("WH"):
        free = "NOM" in node.tags or head.first_word.endswith("ever")
        return NP if free else atom("S", "qem")
    if not head.is_lexical:
        return natural(head)
    word = head.text
    if word in ("whether", "if"):
        return atom("S", "qem")
    if word == "for":
        return atom("S", "for")
    if word == "that":
        clause = node.with_role(Role.COMPLEMENT)
        return atom("S", "bem" if clause and natural(clause) is atom("S", "b") else "em")
    return PP
