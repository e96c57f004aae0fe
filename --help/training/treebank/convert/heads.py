"""Mark each child as head, complement or adjunct. Roles that earlier steps have set are kept."""

from __future__ import annotations

from .node import BE, CLAUSES, Node, Role, Trait
from .prepositions import SELECTED, adjective_selects, verb_selects
from .reshape import first_verb
from .traces import has_gap

_MINOR = frozenset({"INTJ", "UH", "LST", "LS", "CC", "CONJP", "PRN", "REF", "SYM"})
_HAVE = frozenset({"have", "has", "had", "having", "'ve", "'d", "ve", "of", "hath", "hast"})
_DO = frozenset({"do", "does", "did"})
_DEGREE = frozenset({"so", "too", "such", "enough", "as", "more", "less"})
_FORMS = {"VB": "b", "VBG": "ng", "VBN": "pss", "TO": "to"}


def mark_roles(root: Node) -> None:
    gapped = any(Trait.GAP in node.traits for node in root.walk())
    for node in root.walk():
        if not node.children:
            continue
        head = None
        if node.label == "CLUSTERS":
            _mark_clusters(node)
        elif Trait.COORDINATION not in node.traits and node.label != "CLUSTER":
            head = node.with_role(Role.HEAD) or _find_head(node)
            head.role = Role.HEAD
        for child in node.children:
            if child.role is not None:
                continue
            if child.is_punctuation:
                child.role = Role.PUNCTUATION
            elif head and (_is_complement(child, head, node) or (gapped and has_gap(child))):
                child.role = Role.COMPLEMENT
            else:
                child.role = Role.ADJUNCT
        _mark_forms(node, head)


def _mark_clusters(node: Node) -> None:
    """In each cluster of arguments, the same positions are complements."""
    for cluster in node.children:
        for child in cluster.content if cluster.label == "CLUSTER" else []:
            is_selected = child.tags & SELECTED
            if is_selected or (child.label in ("NP", "ADJP") and not child.is_adverbial):
                child.role = Role.COMPLEMENT


def _find_head(node: Node) -> Node:
    content = [
        child for child in node.content if child.role is None and Trait.GAP not in child.traits
    ]
    content = content or node.content
    label = node.label

    def first(*prefixes: str) -> Node | None:
        return next((child for child in content if child.label.startswith(prefixes)), None)

    def last(*prefixes: str) -> Node | None:
        return next((child for child in content[::-1] if child.label.startswith(prefixes)), None)

    found = None
    if label == "VP":
        found = first("VB", "MD", "TO") if not _has_mistagged_verb(content) else content[0]
        found = found or first("VP") or first("NN", "JJ", "SYM", "IN", "POS")
    elif label == "SBARQ" or label == "SBAR":
        found = first("WH") or first("IN", "TO", "DT", "W")
        if found is None and len(content) > 1 and content[0].word and content[0].label != "CC":
            found = content[0]
    elif label in CLAUSES:
        phrases = [c for c in content if c.label == "VP" and Trait.FRONTED not in c.traits]
        found = first("VB", "MD") if Trait.INVERTED in node.traits else None
        found = found or next(iter(phrases), None) or node.tagged("PRD")
    elif label in ("PP", "WHPP"):
        found = first("IN", "TO", "VB", "RP", "SYM", "FW", "CC")
        if found is None and len(content) > 1 and content[-1].label == "PP":
            found = last("JJ", "RB", "NN")
        found = found or first("PP", "RB", "JJ")
    elif label == "ADJP":
        words = _before_phrases(content)
        found = next((c for c in words[::-1] if c.label.startswith(("JJ", "VB", "ADJP"))), None)
        found = found or next((c for c in words[::-1] if c.text != "enough"), None)
    elif label == "ADVP":
        words = [c for c in _before_phrases(content) if c.text != "enough"]
        found = next((c for c in words[::-1] if c.label != "NP"), None)
    elif label == "FRAG" and node.role is Role.ADJUNCT and len(content) == 2:
        if content[0].is_conjunction:  # an afterthought, such as `and Lee too`
            content[1].role = Role.COMPLEMENT
            found = content[0]
    elif label in ("CONJP", "N", "NP", "NML", "QP", "PRT", "LST") or node.is_lexical:
        found = content[-1]
    return found or _fragment_head(node, content)


def _has_mistagged_verb(content: list[Node]) -> bool:
    return content[0].label in ("POS", "NN", "NNS") and not any(c.is_verb for c in content)


def _before_phrases(content: list[Node]) -> list[Node]:
    """The children up to the first that can only follow a head."""
    for i, child in enumerate(content):
        follows = child.label in ("PP", "S", "SBAR", "PRN", "VP", "REF")
        if i and (follows or (child.label == "NP" and content[i - 1].label != "NP")):
            return content[:i]
    return content


def _fragment_head(node: Node, content: list[Node]) -> Node:
    major = [child for child in content if child.label not in _MINOR and not child.is_adverbial]
    major = [child for child in major if child.label not in ("ADVP", "RB")] or major
    colon = next((i for i, child in enumerate(node.children) if child.label in (":", ".")), 0)
    major = [child for child in node.children[:colon] if child in major] or major
    clauses = [child for child in major if child.label in CLAUSES or child.label == "VP"]
    return (clauses or major or [c for c in content if not c.is_conjunction] or content)[0]


def _is_complement(child: Node, head: Node, node: Node) -> bool:
    follows = node.children.index(child) > node.children.index(head)
    label = node.label
    if child.traits & {Trait.FRONTED, Trait.GAP} or child.binds is not None:
        return True
    if Trait.EXTRAPOSED in child.traits or Trait.MODIFIED in node.traits or node.is_lexical:
        return False
    if label in ("SBAR", "SBARQ"):
        if not follows or not (head.is_lexical or head.label.startswith("WH")):
            return False
        clauses = [c for c in node.children if c.label in CLAUSES | {"FRAG", "VP", "UCP", "SBAR"}]
        clauses = [c for c in clauses if node.children.index(c) > node.children.index(head)]
        core = [c for c in clauses if not c.is_adverbial] or clauses or [node.content[-1]]
        return child is core[0] or "PRD" in child.tags
    if label in CLAUSES:
        if "SBJ" in child.tags:
            has_predicate = head.label in ("VP", "ADJP", "UCP") or head.is_verb
            return has_predicate and child is [c for c in node.children if "SBJ" in c.tags][-1]
        return follows and head.is_verb and _is_verbal_complement(child, head, node)
    if not follows:
        measured = head.text in ("ago", "old", "long", "tall", "wide", "high", "deep", "thick")
        measured |= head.text in ("later", "earlier", "away", "apart", "older", "younger")
        return measured and child.label == "NP" and label in ("ADJP", "ADVP", "PP")
    if not head.is_lexical:
        return Trait.ASSOCIATE in child.traits or (
            label == "ADJP" and Trait.RELATIVE in child.traits
        )
    if label == "VP":
        return _is_verbal_complement(child, head, node)
    if label in ("PP", "WHPP"):
        objects = [c for c in node.content if node.children.index(c) > node.children.index(head)]
        major = [c for c in objects if c.label not in _MINOR | {"ADVP", "RB"}] or objects
        return child is major[0] or "PRD" in child.tags
    if label in ("ADJP", "ADVP"):
        return _is_adjectival_complement(child, head, node)
    return False


def _is_verbal_complement(child: Node, verb: Node, node: Node) -> bool:
    if "PRD" in child.tags or Trait.ASSOCIATE in child.traits or child.label in ("VP", "CLUSTERS"):
        return True
    if child.label == "PP":
        earlier = [c.label for c in node.children if c.role is Role.COMPLEMENT]
        return not {"PP", "S", "SBAR", "VP"} & set(earlier) and verb_selects(verb, child)
    if child.is_adverbial:
        return False
    if child.label in ("NP", "NML", "ADJP", "UCP", "FRAG", "INTJ", "SBAR", *CLAUSES):
        before = node.children[node.children.index(child) - 1]
        taken = any(c.role is Role.COMPLEMENT for c in node.children[: node.children.index(child)])
        if child.label == "SBAR" and child.first_word in ("which", "because", "although", "while"):
            return not taken and not before.is_punctuation and child.first_word == "which"
        if child.label == "INTJ":
            return bool(child.tags & {"SEZ", "TTL"})
        return not (
            taken and before.is_punctuation and child.label in ("NP", "ADJP", "FRAG", "UCP")
        )
    return child.label.startswith(("NN", "PRP", "JJ", "CD")) and child.role is None


def _is_adjectival_complement(child: Node, head: Node, node: Node) -> bool:
    if child.label == "PP":
        taken = any(c.label == "PP" and c.role is Role.COMPLEMENT for c in node.children)
        return not taken and adjective_selects(head, child)
    if child.label in ("S", "SBAR"):
        graded = any(c.text in _DEGREE for c in node.children if c is not head)
        compared = child.first_word in ("than", "as")
        return not (child.is_adverbial or compared or (graded and child.label == "SBAR"))
    return child.label == "NP" and not child.is_adverbial


def _mark_forms(node: Node, head: Node | None) -> None:
    """Give each verb phrase its feature. Its auxiliary is a surer guide than its verb's label."""
    if Trait.SUBJECT_GAP in node.traits and head is not None and head.label == "VP":
        verb = first_verb(head)
        if verb is not None and verb.label in ("VB", "VBN") and Trait.PASSIVE not in head.traits:
            head.form = "dcl"
    if node.form and (head is None or not head.is_verb):
        for child in node.children:
            if child.role in (Role.HEAD, Role.CONJUNCT) and node.label in ("VP", "UCP"):
                child.form = node.form
    for child in node.children:
        verb = first_verb(child) if child.label == "VP" else None
        if verb is None or child.role is not Role.COMPLEMENT or head is None:
            continue
        auxiliary = head.text.replace("’", "'")
        if head.label in ("MD", "TO") and verb.label != "VBN" or auxiliary in _DO:
            child.form = "b"
        elif verb.label in ("VBN", "VBD") and (auxiliary in _HAVE or auxiliary == "'s"):
            passive = auxiliary == "'s" and Trait.PASSIVE in child.traits
            child.form = "pss" if passive else "pt"
        elif verb.label in ("VBD", "VBP", "JJ") and auxiliary in BE:
            child.form = "pss"


def verb_form(phrase: Node, verb: Node) -> str:
    """The feature of a verb phrase with this head word."""
    if phrase.form:
        return phrase.form
    if verb.label.startswith("JJ") or (
        verb.label == "VBD" and Trait.PASSIVE in phrase.traits and verb.text not in BE
    ):
        return "pss"
    return _FORMS.get(verb.label, "dcl")
