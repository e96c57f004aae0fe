"""Give one shape to reported clauses and to participles in brackets, however annotated."""

from __future__ import annotations

from .node import CLAUSES, Node, Role, Trait

_SAYING_LIST = """add adds added announce announces announced answer answers answered argue argues
    argued ask asks asked confirm confirms confirmed continued cried explain explains explained
    insist insists insisted muttered note notes noted replied replies report reports reported say
    says said shouted shouts snapped tell tells told thought warn warns warned whispered write
    writes wrote yelled"""
_SAYING = frozenset(_SAYING_LIST.split())
_QUOTABLE = CLAUSES | {"FRAG", "UCP"}


def unify_clauses(root: Node) -> None:
    """Rewrite a tree whose traces are resolved."""
    for clause in root.children:
        _raise_final_attribution(clause)
    for node in root.walk():
        if node.label in CLAUSES:
            _front_untraced_quotation(node)
        elif node.label == "SBAR":
            _demote_later_that(node)
        elif node.label == "NP":
            _open_participles(node)


def _only_says(clause: Node) -> bool:
    """Whether a clause has a subject and a verb of saying, and lacks what was said."""
    phrase = clause.child("VP")
    if phrase is None or not clause.tagged("SBJ") or not phrase.children:
        return False
    while (inner := phrase.child("VP")) and inner.children:
        phrase = inner
    verb, *rest = phrase.children
    said = _QUOTABLE | {"SBAR", "INTJ"} | (set() if verb.text in ("tells", "told") else {"NP"})
    return verb.text in _SAYING and all(c.label not in said or c.is_adverbial for c in rest)


def _front_untraced_quotation(clause: Node) -> None:
    """`We won, Bo said`, where no trace links the first clause to the verb."""
    if len(clause.children) < 4 or clause.with_trait(Trait.FRONTED):
        return
    first, mark = clause.children[:2]
    is_free = not (first.is_adverbial or first.role or "SBJ" in first.tags)
    if first.label in _QUOTABLE and is_free and mark.is_punctuation and _only_says(clause):
        first.traits.add(Trait.FRONTED)


def _raise_final_attribution(clause: Node) -> None:
    """`We won, Bo said`, where `Bo said` is annotated as an aside inside the quotation."""
    host = clause
    while host.children and host.children[-1].label == "VP":
        host = host.children[-1]
    if clause.label not in CLAUSES or len(host.children) < 3:
        return
    mark, aside = host.children[-2:]
    if aside.label != "PRN" or mark.word != "," or len(aside.children) != 1:
        return
    report = aside.children[0]
    if report.label in CLAUSES and _only_says(report):
        del host.children[-2:]
        clause.group(0, len(clause.children), clause.label, Trait.FRONTED, *clause.traits)
        clause.label = report.label
        clause.children += [mark, *report.children]


def _demote_later_that(node: Node) -> None:
    """In `think [it rained] and [that it froze]`, *that* is a modifier, so the two are alike."""
    conjuncts = [child for child in node.children if child.label == "SBAR"]
    if len(conjuncts) < 2 or conjuncts[0] is not node.children[0] or conjuncts[0].traits:
        return
    if [child.label for child in conjuncts[0].children] != ["S"]:
        return
    for conjunct in conjuncts[1:]:
        labels = [child.label for child in conjunct.children]
        if labels == ["IN", "S"] and conjunct.first_word == "that":
            conjunct.children[0].role, conjunct.children[1].role = Role.ADJUNCT, Role.HEAD


def _is_participial(node: Node) -> bool:
    while len(node.children) == 1 and node.label in ("PRN", "FRAG", "S", "RRC"):
        node = node.children[0]
    verb = next((child for child in node.children if child.is_verb), None)
    return node.label == "VP" and verb is not None and verb.label in ("VBN", "VBG")


def _open_participles(phrase: Node) -> None:
    """`Lund (born in Ayr)` has a reduced relative, and so has `Lund (Ida; born in Ayr)`."""
    aside = phrase.children[-1] if phrase.children else phrase
    if Trait.BRACKETED not in aside.traits or len(aside.children) != 3:
        return
    inside = aside.children[1]
    if _is_participial(inside):
        aside.traits.discard(Trait.BRACKETED)
        return
    while len(inside.children) == 1:
        inside = inside.children[0]
    if inside.label not in ("PRN", "FRAG", "UCP") or len(inside.children) < 3:
        return
    mark, last = inside.children[-2:]
    if mark.word == ";" and _is_participial(last):
        del inside.children[-2:]
        inside.label = "FRAG"
        phrase.children.append(Node("PRN", [mark, last, aside.children.pop()]))
