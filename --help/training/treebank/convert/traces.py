"""Decide what each empty element means, then remove all but the gaps.

A gap is a trace that stands for an argument. It stays in the tree, as a `Trait.GAP`, until the
assignment of categories turns it into a slash. The clause that passes it to its filler `binds` it.
"""

from __future__ import annotations

from .inventory import ADJECTIVAL, NP, PP, PREPOSITION
from .node import BE, CLAUSES, Node, Role, Trait, parents

_QUOTED = CLAUSES | {"SBAR", "FRAG", "INTJ", "UCP"}


def resolve_traces(root: Node) -> None:
    if not any(node.null for node in root.walk()):
        return
    up = parents(root)
    for node in list(root.walk()):
        if node.label.startswith("WH") and not up[node].label.startswith("WH"):
            _bind_wh(node, up)
        elif node.null == "*":
            _mark_passive(node, up)
        elif node.null in ("*EXP*", "*ICH*"):
            _mark_extraposition(node, root, up)
    for node in list(root.walk()):
        if node.index is not None and not node.null and not node.label.startswith("WH"):
            _bind_topic(node, parents(root) if "TPC" in node.tags else up)
    for index in sorted({n.filler for n in root.walk() if n.null == "*RNR*" and n.filler}):
        _share_right(root, index)
    _prune(root)


def has_gap(node: Node) -> bool:
    """Whether a gap inside the node has its filler outside."""
    bound = {part.binds for part in node.walk()}
    return any(Trait.GAP in part.traits and part.filler not in bound for part in node.walk())


def _traces(nodes: list[Node], kind: str, index: int | None) -> list[Node]:
    return [n for node in nodes for n in node.walk() if n.null == kind and n.filler == index]


def _later_sisters(node: Node, parent: Node) -> list[Node]:
    return parent.children[parent.children.index(node) + 1 :]


def _bind_wh(wh: Node, up: dict[Node, Node]) -> None:
    parent = up[wh]
    for clause in _later_sisters(wh, parent):
        traces = _traces([clause], "*T*", wh.index)
        if not traces or clause.null:
            continue
        if wh.null:
            parent.traits.add(Trait.RELATIVE)
            marked = any(sister.word and not sister.is_punctuation for sister in parent.children)
            if not (
                marked or up[parent].label in ("NP", "NML", "ADJP", "SBAR") or _in_cleft(parent, up)
            ):
                return
        elif parent.label == "SBARQ" and wh.text in ("what", "who"):
            _invert_identity_question(clause, traces[0])
        for trace in traces:
            if "SBJ" in trace.tags and _is_top_subject(trace, clause, up):
                # The clause is left without a subject, and so is S\NP.
                up[trace].traits.add(Trait.SUBJECT_GAP)
            elif _make_gap(trace, wh, up):
                # A negative index cannot clash with one of the treebank's.
                clause.binds = trace.filler = -id(wh)
        return


def _in_cleft(node: Node, up: dict[Node, Node]) -> bool:
    node = up[node]
    while node.label == "VP":
        node = up[node]
    return "CLF" in node.tags


def _invert_identity_question(clause: Node, trace: Node) -> None:
    """Annotators vary on *What is X?*; CCGbank's questions always have X as the subject."""
    if len(clause.children) != 2 or clause.children[0] is not trace:
        return
    phrase = clause.children[1]
    predicate = phrase.tagged("PRD")
    if predicate is None or predicate.label != "NP":
        return
    verb = phrase.children[0]
    if verb.label in ("VBZ", "VBP", "VBD") and verb.text.replace("’", "'") in BE:
        predicate.tags, trace.tags = {"SBJ"}, {"PRD"}
        predicate.traits.clear()
        trace.traits.clear()
        clause.label, clause.children = "SQ", phrase.children
        clause.children.insert(clause.children.index(predicate) + 1, trace)


def _is_top_subject(trace: Node, clause: Node, up: dict[Node, Node]) -> bool:
    node = up[trace]
    while node is not clause and node.label in CLAUSES:
        node = up[node]
    return node is clause and node.label != "VP"


def _make_gap(trace: Node, wh: Node, up: dict[Node, Node]) -> bool:
    """Keep the trace if it is an argument. Adjuncts leave no mark on categories."""
    if up[trace].label in ("FRAG", "NP") and len(up[trace].children) > 1:
        return False  # No head here could take it as an argument.
    predicative = "PRD" in trace.tags
    direct = up[wh].label == "SBARQ"
    if trace.label in ("NP", "WHNP", "NML", "S", "SBAR") and not trace.is_adverbial:
        if wh.label != "WHNP" and trace.label != "NP":
            return False
        trace.category = NP
    elif predicative and (trace.label == "ADJP" or wh.first_word == "how"):
        trace.category = NP if wh.label == "WHNP" else ADJECTIVAL
    elif predicative and direct:
        trace.category = PP if wh.label == "WHPP" else NP
    elif up[trace].label == "PP" and len(up[trace].children) == 2:
        trace.category = NP  # The object of a stranded preposition: Where is it from?
    else:
        return False
    trace.traits.add(Trait.GAP)
    return True


def _mark_passive(trace: Node, up: dict[Node, Node]) -> None:
    parent = up[trace]
    if parent.label == "VP":
        parent.traits.add(Trait.PASSIVE)
    elif parent.label == "PP" and up[parent].label == "VP" and len(parent.children) == 2:
        up[parent].traits.add(Trait.PASSIVE)
        parent.role, parent.category = Role.COMPLEMENT, PREPOSITION


def _mark_extraposition(trace: Node, root: Node, up: dict[Node, Node]) -> None:
    expletive = trace.null == "*EXP*"
    if expletive:
        up[trace].traits.add(Trait.EXPLETIVE)
    for node in root.walk():
        if node.index is not None and node.index == trace.filler and not node.null:
            node.traits.add(Trait.ASSOCIATE if expletive else Trait.EXTRAPOSED)


def _bind_topic(topic: Node, up: dict[Node, Node]) -> None:
    parent = up[topic]
    if parent.label not in CLAUSES or topic not in parent.children or "SBJ" in topic.tags:
        return
    later = _later_sisters(topic, parent)
    traces = _traces(later, "*T*", topic.index)
    subject = parent.tagged("SBJ")
    if not traces or subject not in later:
        return
    trace = traces[0]
    inverted = any(n.is_verb or n.label == "VP" for n in later[: later.index(subject)])
    if topic.label in _QUOTED or trace.label in _QUOTED:
        if not trace.is_adverbial:
            topic.traits.add(Trait.FRONTED)
    elif inverted:
        if "PRD" in trace.tags | topic.tags or topic.label in ("VP", "NP"):
            topic.traits.add(Trait.FRONTED)
    elif topic.label == trace.label == "NP" and not trace.is_adverbial:
        start = parent.children.index(topic) + 1
        while parent.children[start].is_punctuation:
            start += 1
        clause = parent.group(start, len(parent.children), "S")
        up.update((child, clause) for child in clause.children)
        up[clause] = parent
        clause.role, clause.binds = Role.HEAD, topic.index
        topic.role = Role.ADJUNCT
        topic.traits.add(Trait.TOPIC)
        for trace in traces:
            trace.traits.add(Trait.GAP)


def _share_right(root: Node, index: int) -> None:
    """Right node raising: the filler becomes the argument of the coordination before it."""
    up = parents(root)
    traces = _traces([root], "*RNR*", index)
    filler = next((n for n in root.walk() if n.index == index and not n.null), None)
    if filler is None or not traces:
        return
    ends = [node for node in root.walk() if node.word or node in (filler, traces[-1])]
    between = ends[ends.index(traces[-1]) + 1 : ends.index(filler)]
    if ends.index(filler) < ends.index(traces[-1]):
        return
    top = up[traces[0]]
    while not all(trace in top.walk() for trace in traces):
        top = up[top]
    conjuncts = [child for child in top.children if _traces([child], "*RNR*", index)]
    shared = (
        len(conjuncts) > 1
        and all(_is_argument(trace, up[trace]) for trace in traces)
        and len({conjunct.label for conjunct in conjuncts}) == 1
        and any(child.is_conjunction for child in top.children)
    )
    if shared and (up[filler] is top or not between):
        if up[filler] is not top:
            up[filler].children.remove(filler)
            top.children.insert(top.children.index(conjuncts[-1]) + 1, filler)
        start = top.children.index(conjuncts[0])
        first = next(
            (i for i in range(start) if top.children[i].label == conjuncts[0].label), start
        )
        whole = top.group(first, top.children.index(filler) + 1, conjuncts[0].label, Trait.SHARED)
        whole.role = Role.HEAD if top.label == whole.label else None
        coordination = whole.group(0, len(whole.children) - 1, whole.label)
        coordination.role, coordination.binds = Role.HEAD, index
        filler.role = Role.COMPLEMENT
        for trace in traces:
            trace.traits.add(Trait.GAP)
    elif not between:
        # A shared head noun or modifier: it goes to the last conjunct, as in a flat noun phrase.
        up[filler].children.remove(filler)
        sisters = up[traces[-1]].children
        sisters[sisters.index(traces[-1])] = filler


def _is_argument(trace: Node, parent: Node) -> bool:
    if parent.label not in ("VP", "PP", "ADJP") or trace.is_adverbial:
        return False
    return trace.label in ("NP", "VP", "SBAR", "S", "ADJP") or trace.label == "PP" != parent.label


def _prune(node: Node) -> None:
    for child in node.children:
        _prune(child)
    node.children = [
        child
        for child in node.children
        if child.word or child.children or Trait.GAP in child.traits
    ]
    for child in list(node.children):
        if child.children and not child.content:
            node.splice(child)
