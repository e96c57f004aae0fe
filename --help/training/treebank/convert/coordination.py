"""Find coordinations and appositions, and give each a node of its own."""

from __future__ import annotations

from .node import CLAUSES, ConversionError, Node, Role, Trait

_ASIDES = frozenset({"PRN", "INTJ", "LST", "REF", "UH"})
_FAMILIES = {"NML": "NP", "QP": "NP", "SQ": "S", "SINV": "S", "SBARQ": "S", "FRAG": "S", "MD": "VB"}


def group_coordination(node: Node) -> None:
    """Mark the conjuncts among a node's children, under a new child if there are others too."""
    while not node.traits & {Trait.COORDINATION, Trait.SHARED} and node.label != "CONJP":
        conjuncts = _like_parent(node) or _around_conjunction(node)
        if not conjuncts:
            return
        coordinate(node, conjuncts)


def _family(node: Node) -> str:
    if node.label[:2] in ("NN", "VB", "JJ", "RB"):
        return node.label[:2]
    return _FAMILIES.get(node.label, node.label)


def _like_parent(node: Node) -> list[Node]:
    """The first run of phrases of the parent's kind that conjunctions or commas join."""
    content = node.content
    conjoined = any(child.is_conjunction for child in content[1:-1])
    is_list = node.label in ("FRAG", "REF") and all(child.label == "NP" for child in content)
    if node.label == "UCP" or is_list or (node.label == "FRAG" and conjoined):
        candidates = [
            child
            for i, child in enumerate(content)
            if not (child.is_conjunction or child.label in _ASIDES)
            if not (child.label in ("ADVP", "RB") and 0 < i < len(content) - 1)
        ]
    elif _has_head(node):
        return []
    else:
        candidates = [
            child
            for child in content
            if _family(child) == _family(node) or (conjoined and child.label == "UCP")
            if child.label == "PP" or not _is_adjunct(child, node)
            if child.role is not Role.COMPLEMENT and Trait.EXTRAPOSED not in child.traits
        ]
    run: list[Node] = []
    for candidate in candidates:
        if run and _separator(node, run[-1], candidate) is None:
            if len(run) > 1:
                break
            run = []
        run.append(candidate)
    return run if len(run) > 1 else []


def _is_adjunct(child: Node, node: Node) -> bool:
    """Whether a phrase of its parent's kind modifies its sister, and so is not a conjunct.

    The treebanks only sometimes tag `France` in `Lyon, France` as LOC. It is always an apposition.
    """
    is_place = child.label in ("NP", "NML") and child.tags == {"LOC"} and not child.traits
    like_parent = child.tags <= node.tags and child.traits <= node.traits
    return child.is_adverbial and not is_place and not like_parent


def _has_head(node: Node) -> bool:
    """Whether a phrase is built round something other than phrases of its own kind."""
    if node.label in CLAUSES:
        return bool(node.tagged("SBJ") or node.child("VP"))
    first = next((child for child in node.content if child.label not in ("RB", "CC")), node)
    return node.label in ("VP", "PP", "SBAR") and first.is_lexical


def _around_conjunction(node: Node) -> list[Node]:
    """The sisters on either side of the first conjunction, and the list that leads up to it."""
    content = [child for child in node.content if child.label not in _ASIDES - {node.label}]
    for i in range(1, len(content) - 1):
        left = content[i - 1]
        later = [child for child in content[i + 1 :] if not child.is_conjunction]
        if not content[i].is_conjunction or left.is_conjunction or not later:
            continue
        right = next((child for child in later if _family(child) == _family(left)), None)
        if right is None:
            # "both" and "either" come after the head, and join nothing to it.
            if content[i].text in ("both", "either", "neither", "not only"):
                continue
            if left.is_lexical != later[0].is_lexical or "SBJ" in left.tags | later[0].tags:
                continue
            right = later[0]
        run = [left, right]
        for child in reversed(content[: i - 1]):
            if _family(child) != _family(left) or _separator(node, child, run[0]) is None:
                break
            run.insert(0, child)
        return run
    return []


def _separator(node: Node, left: Node, right: Node) -> Node | None:
    between = node.children[node.children.index(left) + 1 : node.children.index(right)]
    conjunctions = [child for child in between if child.is_conjunction]
    marks = [child for child in between if child.word == ";"]
    if not any(child.label in (":", ".") for child in between):
        marks += [child for child in between if child.label == ","]
    return next(iter(conjunctions + marks), None)


def coordinate(node: Node, conjuncts: list[Node]) -> Node:
    """Build the coordination of some of a node's children, which separators must divide."""
    start, end = node.children.index(conjuncts[0]), node.children.index(conjuncts[-1]) + 1
    separators = [_separator(node, a, b) for a, b in zip(conjuncts, conjuncts[1:], strict=False)]
    first = conjuncts[0]
    if end - start == len(node.children) and not first.is_lexical:
        whole = node
    else:
        label = "UCP" if node.label in ("UCP", "FRAG") else first.label
        whole = node.group(start, end, label)
        whole.tags = first.tags & {"SBJ", "PRD", "CLR", "TMP", "ADV"}
        if first.is_lexical:
            whole.label = first.label
            whole.traits.add(Trait.WORD)
        if any(conjunct.role is Role.HEAD for conjunct in conjuncts):
            whole.role = Role.HEAD
    whole.traits.add(Trait.COORDINATION)
    children, whole.children = whole.children, []
    cuts = [
        -1,
        *(children.index(separator) for separator in separators if separator),
        len(children),
    ]
    for conjunct, left, right in zip(conjuncts, cuts, cuts[1:], strict=False):
        if left >= 0:
            children[left].role = Role.CONJUNCTION
            whole.children.append(children[left])
        whole.children += _conjunct(conjunct, children[left + 1 : right])
    if whole.label in ("VP", "S", "UCP"):
        _find_clusters(whole)
    return whole


def _conjunct(core: Node, stretch: list[Node]) -> list[Node]:
    """What lies between two separators, with the conjunct's modifiers under one node."""
    holder = Node("", stretch)
    content = holder.content
    if len(content) > 1:
        core.role = Role.HEAD
        start, end = stretch.index(content[0]), stretch.index(content[-1]) + 1
        core = holder.group(start, end, core.label, Trait.MODIFIED, *(core.traits & {Trait.WORD}))
    core.role = Role.CONJUNCT
    return holder.children


def _find_clusters(node: Node) -> None:
    """Rewrite `gave [A B] and [C D]`, whose later conjuncts have no verb, to share the verb."""
    first, *others = [child for child in node.children if child.role is Role.CONJUNCT]
    verbless = [
        conjunct
        for conjunct in others
        if conjunct.label in ("VP", "S")
        and sum(Trait.PARALLEL in child.traits for child in conjunct.children) > 1
        and not any(child.is_verb or child.label == "VP" for child in conjunct.children)
    ]
    if not verbless:
        return
    shape = [child.label for child in verbless[0].content if child.label != "PRN"]
    if (
        node.label != "VP"
        or verbless != others
        or not first.children
        or not first.children[0].is_verb
        or [child.label for child in first.content[1:] if child.label != "PRN"] != shape
    ):
        raise ConversionError("gapping")
    verb = first.children.pop(0)
    clusters = node.group(0, len(node.children), "CLUSTERS", Trait.COORDINATION)
    for conjunct in (first, *others):
        conjunct.label = "CLUSTER"
    node.traits.discard(Trait.COORDINATION)
    node.traits |= first.traits & {Trait.PASSIVE}
    node.children = [verb, clusters]
