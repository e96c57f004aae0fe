"""Turn phrases with marked roles into binary trees.

A head takes what follows it first, then what precedes it, each from the inside out. Every
phrase keeps the category that it has in its own right, which is read before its shape changes.
"""

from __future__ import annotations

from spacy_ccg.grammar.category import Category, atom, functor

from .inventory import DECLARATIVE, NP, POSTMODIFIER, PP
from .natural import head_of, natural
from .node import CLAUSES, CLOSING, OPENING, Node, Role, Trait

_EXPLETIVES = {"there": atom("NP", "thr"), "it": atom("NP", "expl")}


def binarize(root: Node) -> None:
    nodes = list(root.walk())
    for node in nodes:
        _special_complements(node)
    for node in reversed(nodes):
        node.category = natural(node)
    for node in nodes:
        if len(node.children) < 2 or node.label == "CLUSTER":
            continue
        if Trait.COORDINATION in node.traits:
            _nest_conjuncts(node)
        else:
            _bracket_as_head(node)
            _link_asides(node)
            _order_gaps(node)
            _nest(node)
    for node in reversed(list(root.walk())):
        _collect_gaps(node)


def _collect_gaps(node: Node) -> None:
    if Trait.GAP in node.traits:
        node.gaps = (node,)
    # Conjuncts share their gaps.
    for child in node.children[:1] if Trait.COORDINATION in node.traits else node.children:
        if child.gaps:
            node.gaps += tuple(gap for gap in child.gaps if gap.filler != child.binds)


def _special_complements(node: Node) -> None:
    """Find the complements whose label does not give their category: subjects and clefts."""
    if node.label not in CLAUSES:
        return
    for child in node.children:
        if "SBJ" in child.tags and child.role is Role.COMPLEMENT:
            words = [leaf.label for leaf in child.leaves()]
            expletive = Trait.EXPLETIVE in child.traits or "CLF" in node.tags or words == ["EX"]
            child.traits.add(Trait.NOMINAL)
            if expletive and child.text in _EXPLETIVES:
                child.category = _EXPLETIVES[child.text]
    if "CLF" in node.tags:
        for phrase in (node, *(n for n in node.walk() if n.label == "VP")):
            clause = phrase.child("SBAR")
            if clause and clause.role is Role.COMPLEMENT and phrase.tagged("PRD"):
                if head_of(clause).label == "WHNP" or Trait.RELATIVE in clause.traits:
                    clause.traits.add(Trait.CLEFT)
                break


def argument_category(node: Node) -> Category:
    """What a head asks for in a complement, gaps aside."""
    own = natural(node)
    if Trait.CLEFT in node.traits:
        return POSTMODIFIER
    return NP if Trait.NOMINAL in node.traits and own.base != "NP" else own


def _nest_conjuncts(node: Node) -> None:
    """`A , B and C` becomes `A [, [B [and C]]]`; other punctuation joins a conjunct."""
    items: list[Node] = []
    pending: list[Node] = []
    for child in node.children:
        if child.role is Role.CONJUNCT:
            for mark in reversed(pending):
                child = _pair(mark, child, child)
            items.append(child)
            pending = []
        elif child.role is Role.CONJUNCTION:
            items.append(child)
        elif items and items[-1].role is Role.CONJUNCT:
            items[-1] = _pair(items[-1], child, items[-1])
        else:
            pending.append(child)
    while len(items) > 3:
        rest = Node(node.label, items[-3:], traits={Trait.COORDINATION}, role=Role.CONJUNCT)
        rest.category = items[-3].category
        items[-3:] = [rest]
    node.children = items


def _pair(left: Node, right: Node, head: Node) -> Node:
    node = Node(
        head.label, [left, right], traits={Trait.MODIFIED}, role=head.role, category=head.category
    )
    head.role = Role.HEAD
    return node


def _bracket_as_head(node: Node) -> None:
    """The bracket that opens an aside is its functor, unless the aside is a modifier anyway."""
    if Trait.BRACKETED not in node.traits or node.role is not Role.ADJUNCT:
        return
    inside = head_of(node)
    core = inside
    while core.label in ("PRN", "FRAG", "REF") and core.children:
        core = head_of(core)
    if core.label in ("PP", "ADVP", "RB", "SBAR") or node.children[0].label != OPENING:
        return
    node.children[0].role, inside.role = Role.HEAD, Role.COMPLEMENT


def _stands_alone(node: Node) -> bool:
    """Whether an adjunct is a clause or a noun phrase, which is not a modifier by nature."""
    core = node
    while core.label in ("PRN", "FRAG", "REF", "UCP") and Trait.BRACKETED not in core.traits:
        core = head_of(core)
    if core.label in CLAUSES or core.label == "VP":
        return natural(core).is_atomic or natural(core).feature in ("dcl", "b")
    if core.label not in ("NP", "NML"):
        return False
    adverbial = core.tags & {"TMP", "LOC", "ADV", "MNR", "EXT"}
    return not adverbial or any(child.label in ("SBAR", "VP", "PP") for child in core.children)


def _link_asides(node: Node) -> None:
    """Make each adjunct that stands alone the argument of the punctuation that sets it off."""
    children = node.children
    head = head_of(node)
    for child in list(children):
        if child.role is not Role.ADJUNCT or Trait.TOPIC in child.traits:
            continue
        position = children.index(child)
        step = 1 if position < children.index(head) else -1
        mark = children[position + step]
        if mark.role is not Role.PUNCTUATION or mark.label in (OPENING, CLOSING, "HYPH"):
            continue
        if not _stands_alone(child) or (mark.word == "," and sum(1 for _ in child.leaves()) == 1):
            continue
        # S[dcl]/S[dcl] applies to a statement as it is, and to no other kind of sentence.
        host = natural(node)
        if mark.word == "," and (step < 0 or host is DECLARATIVE or not host.is_atomic):
            _open_reporting_clause(child)
        start = min(position, position + step)
        link = node.group(start, start + 2, "LINK")
        link.role, mark.role, child.role = Role.ADJUNCT, Role.HEAD, Role.COMPLEMENT


def _open_reporting_clause(aside: Node) -> None:
    """Give the verb of `Prices, she said, fell` a gap, which the sentence round it fills."""
    if aside.label != "PRN" or len(aside.children) != 1:
        return
    clause = aside.children[0]
    if clause.label not in CLAUSES or natural(clause) is not DECLARATIVE:
        return
    phrase = head_of(clause)
    if Trait.INVERTED in clause.traits:
        clause.category = aside.category = functor(DECLARATIVE, "\\", DECLARATIVE)
        return
    while phrase.label == "VP" and Trait.COORDINATION not in phrase.traits:
        inner = [child for child in phrase.children if child.role is Role.COMPLEMENT]
        if not inner:
            gap = Node("S", traits={Trait.GAP}, null="*T*", filler=-id(aside), role=Role.COMPLEMENT)
            gap.category, aside.binds = DECLARATIVE, gap.filler
            phrase.children.insert(phrase.children.index(head_of(phrase)) + 1, gap)
            return
        phrase = inner[-1]


def _order_gaps(node: Node) -> None:
    """Move each gap after the head's other complements.

    A gap before a verb's single PP stays, because the type-raised PP can compose with the verb.
    """
    complements = [child for child in node.children if child.role is Role.COMPLEMENT]
    for gap in [child for child in complements if Trait.GAP in child.traits]:
        later = complements[complements.index(gap) + 1 :]
        raised = len(later) == 1 and natural(later[0]) is PP and node.label == "VP"
        if later and not raised and node.children.index(gap) > node.children.index(head_of(node)):
            node.children.remove(gap)
            node.children.insert(node.children.index(later[-1]) + 1, gap)


def _nest(node: Node) -> None:
    """Join the head to one sister at a time."""
    children = node.children
    head = head_of(node)
    position = children.index(head)
    end = len(children)
    if (
        node.label in CLAUSES
        and node.with_trait(Trait.FRONTED)
        and Trait.INVERTED not in node.traits
    ):
        end = position + 1  # adjuncts after a verb of saying modify the sentence
    if node.label == "ROOT":
        end = position + 1  # the final stop comes last
    order = [*children[position + 1 : end], *children[:position][::-1], *children[end:]]
    for child in order:
        pair = [head, child] if children.index(child) > position else [child, head]
        head = Node("", pair, role=Role.HEAD)
    node.children = head.children
