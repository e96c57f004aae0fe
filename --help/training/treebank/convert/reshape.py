"""Reshape Penn's phrases into the constituents that CCGbank's analyses need."""

from __future__ import annotations

from .coordination import group_coordination
from .inventory import CONJ, NP
from .node import BE, CLAUSES, Node, Role, Trait
from .noun_phrases import structure_noun_phrase
from .nouns import structure_noun
from .quantities import group_idioms, structure_quantity
from .wh import structure_wh_phrase

_PLACES_AND_TIMES = frozenset({"here", "there", "now", "then", "somewhere", "anywhere", "nowhere"})
_FINITE = frozenset({"VBD", "VBZ", "VBP", "MD"})


def reshape(root: Node) -> None:
    for node in root.walk():
        if not node.children or node.is_lexical:
            continue
        if Trait.MODIFIED not in node.traits and Trait.COORDINATION not in node.traits:
            _reshape(node)
        for child in node.children:
            if child.label == "CONJP":
                child.category = CONJ


def _reshape(node: Node) -> None:
    _open_conjunction_phrases(node)
    group_idioms(node)
    if node.label in ("ADVP", "ADJP") and _is_prepositional(node):
        node.label = "PP"
        node.children[0].label = "IN"
        node.children[1].label = "DT" if node.children[1].text == "all" else "NN"
    elif node.label in ("FRAG", "REF") and _is_nominal(node):
        node.label = "NP"
    label = node.label
    if label in ("NP", "NML"):
        structure_noun_phrase(node)
    elif label == "N":
        structure_noun(node)
    elif label == "QP":
        structure_quantity(node)
    elif label.startswith("WH"):
        structure_wh_phrase(node)
    if label in ("PP", "VP", "PRN", "FRAG", "REF"):
        _wrap_bare_nouns(node)
    if label in ("NP", "NML", "N", "QP", "POSSESSIVE", "PIPED") or Trait.BRACKETED in node.traits:
        return
    group_coordination(node)
    if Trait.COORDINATION in node.traits:
        return
    if label in CLAUSES:
        _clause(node)
    elif label in ("VP", "PP", "SBAR"):
        _open_small_clauses(node)
    elif label in ("ADJP", "ADVP"):
        _open_head_phrase(node)
        if node.child("PP", "S", "SBAR"):
            _open_hyphenated_head(node)
    if label == "VP":
        _lower_into_verb_phrase(node)
        _open_hyphenated_head(node)
    elif label in ("PP", "SBAR"):
        _nest_function_words(node)


def _open_conjunction_phrases(node: Node) -> None:
    """In `not only ... but also` and `and so`, all but the conjunction are adverbs."""
    for child in list(node.children):
        if child.label == "CONJP" and child.children:
            words = child.children
            adverbial = all(word.label == "RB" for word in words[1:])
            if adverbial and child.first_word in ("not", "but", "and", "or"):
                node.splice(child)


def _is_prepositional(node: Node) -> bool:
    """Whether two words are really a preposition and its object, as in `of course` and `at all`."""
    labels = [child.label for child in node.children]
    if len(labels) != 2 or not all(child.word and not child.role for child in node.children):
        return False
    return labels in (["IN", "NN"], ["IN", "DT"]) or node.text in ("of course", "at all")


def _is_nominal(node: Node) -> bool:
    """A flat run of nouns, as in the citation `Lee et al. 1999`."""
    nominal = ("NN", "CD", "FW", "JJ", "CC", "DT")
    return all(child.is_lexical and child.label.startswith(nominal) for child in node.content)


def _wrap_bare_nouns(node: Node) -> None:
    """Give a noun that annotators left without a phrase its NP."""
    children = node.children
    start = 0 if node.label in ("PRN", "FRAG", "REF") else 1
    for i, child in enumerate(children[start:], start):
        if node.label == "PP" and child is children[-1] and child.text in _PLACES_AND_TIMES:
            child.category = NP
        elif child.is_lexical and child.label[:2] in ("NN", "CD") and child.role is None:
            end = i + 1
            while end < len(children) and children[end].label[:2] in ("NN", "CD"):
                end += 1
            if child.text != "order" and (node.label != "PP" or end == len(children)):
                node.group(i, end, "NP")
            return


def _lower_into_verb_phrase(node: Node) -> None:
    """What follows an auxiliary's verb phrase belongs in it, as does an adverb after *to*."""
    children, phrase = node.children, node.child("VP")
    if phrase is None or not children[0].is_verb or not any(c.is_verb for c in phrase.children):
        return
    if any(child.is_conjunction for child in (*children, *phrase.children)):
        return
    position = children.index(phrase)
    start = 1 if children[0].label == "TO" else position
    if phrase.role is None and (children[0].label in ("TO", "MD") or children[0].text in BE):
        phrase.children = [*children[start:position], *phrase.children, *children[position + 1 :]]
        phrase.traits |= node.traits & {Trait.PASSIVE}
        children[start:] = [phrase]


def first_verb(node: Node) -> Node | None:
    """The verb that gives a clause or a verb phrase its form."""
    for child in node.children:
        if child.is_verb:
            return child
        if child.label == "VP" or (child.label in CLAUSES and not node.child("VP")):
            return first_verb(child)
    return None


def _clause(node: Node) -> None:
    children = node.children
    subject, phrase = node.tagged("SBJ"), node.child("VP")
    if subject is None and phrase is not None and Trait.SUBJECT_GAP not in node.traits:
        subject = _untagged_subject(node, phrase)
    verb = next((child for child in children if child.is_verb), None)
    inverted = subject is not None and any(
        part is not None and children.index(part) < children.index(subject)
        for part in (verb, phrase)
    )
    if inverted:
        if phrase is not None and (verb is None or children.index(phrase) < children.index(verb)):
            _open_inverted(node)
        node.traits.add(Trait.INVERTED)
        _lower_after_subject(node)
        _open_small_clauses(node)
    elif verb is not None:
        node.group(children.index(verb), len(children), "VP")
    elif phrase is not None and node.with_trait(Trait.FRONTED):
        # The quotation is the verb's last argument, so its adjuncts modify the whole sentence.
        while len(phrase.content) > 1 and _is_loose(phrase.children[-1]):
            children.insert(children.index(phrase) + 1, phrase.children.pop())
    elif phrase is not None and node.with_trait(Trait.ASSOCIATE):
        position = children.index(phrase) + 1
        phrase.children += children[position:]
        del children[position:]


def _untagged_subject(node: Node, phrase: Node) -> Node | None:
    position = node.children.index(phrase)
    near = node.children[position:] if node.label == "SINV" else node.children[:position][::-1]
    for child in near:
        if child.label == "NP" and not child.tags and not child.traits and child.role is None:
            child.tags.add("SBJ")
            return child
    return None


def _is_loose(node: Node) -> bool:
    return node.is_punctuation or node.is_adverbial or node.label in ("PP", "ADVP", "PRN")


def _open_inverted(node: Node) -> None:
    """`Here comes the sun`, `... said Kim`: the verb takes its subject on the right."""
    phrase = next(child for child in node.children if child.label == "VP")
    if Trait.FRONTED in phrase.traits:
        later = [child for child in node.children if child.label == "VP" and child is not phrase]
        if not later:
            return
        phrase = later[0]
    if any(child.is_verb for child in phrase.children):
        node.splice(phrase)


def _lower_after_subject(node: Node) -> None:
    """In `Did she really leave?` all that follows the subject is the verb phrase."""
    subject, phrase = node.tagged("SBJ"), node.child("VP")
    if subject is None or phrase is None or not phrase.children:
        return
    start, position = node.children.index(subject) + 1, node.children.index(phrase)
    rest = node.children[start:]
    if position >= start and not any(child.is_conjunction or child.null for child in rest):
        before, after = node.children[start:position], node.children[position + 1 :]
        phrase.children = [*before, *phrase.children, *after]
        node.children[start:] = [phrase]


def _open_small_clauses(node: Node) -> None:
    """The subject of a small or infinitival clause is an argument of the word before it."""
    for child in list(node.children):
        if child.label == "SBAR" and len(child.children) == 1 and child.children[0].label == "S":
            inner = child.children[0]
            subject = inner.tagged("SBJ")
            if subject is not None and Trait.GAP in subject.traits:
                node.splice(child)
                child = inner
        if child.label in ("S", "SINV") and child.children:
            first, last = child.children[0], child.children[-1]
            if first.label == "ADJP" and last.label == "SBAR" and len(child.children) == 2:
                last.tags.discard("SBJ")  # In `make sure that ...` the clause belongs to `sure`.
                first.children.append(child.children.pop())
                child.label = "S"
        if child.label != "S" or child.is_adverbial or child.tags & {"SBJ", "SEZ"}:
            continue
        if Trait.FRONTED in child.traits:
            continue
        if child.role is not None or (child.binds is not None and not child.child("VP")):
            continue
        subject, verb = child.tagged("SBJ"), first_verb(child)
        small = child.tagged("PRD") is not None and not child.child("VP")
        if subject is None:
            if small:
                node.splice(child)
            continue
        finite = verb is not None and verb.label in _FINITE
        if node.label == "SBAR" and node.content[0].text not in ("for", "with"):
            continue
        if (small or child.child("VP")) and (not finite or Trait.GAP in subject.traits):
            position = child.children.index(subject)
            subject.tags -= {"SBJ"}
            subject.role, subject.category = Role.COMPLEMENT, NP
            if not small:
                clause = child.group(position + 1, len(child.children), "S")
                clause.role, clause.binds = Role.COMPLEMENT, child.binds
            node.splice(child)


def _open_head_phrase(node: Node) -> None:
    """`[[proud] of it]`: remove the inner phrase, which parts the head from its complement."""
    first = node.content[0]
    nested = first.label == node.label and first.role is None and len(node.content) > 1
    if nested and not any(child.is_conjunction for child in first.children):
        node.splice(first)


def _open_hyphenated_head(node: Node) -> None:
    """The prefix of `re - elect` modifies the whole phrase, like an adverb."""
    for child in list(node.children):
        if Trait.HYPHENATED in child.traits and (child.is_verb or node.label == "ADJP"):
            for part in child.children[:-1]:
                part.role = None if part.is_punctuation else Role.ADJUNCT
            node.splice(child)
            return


def _nest_function_words(node: Node) -> None:
    """`because of`, `such as`, `so that`, `as if`, `in order to`: each word takes the rest."""
    children = node.children
    nested = len(children) == 2 and [child.label for child in children[1].children] == ["NN", "S"]
    if nested and children[0].text == "in" and children[1].first_word == "order":
        node.splice(children[1])
    for i, (first, second) in enumerate(zip(children, children[1:-1], strict=False)):
        if not (first.word and second.word) or first.role or second.role:
            continue
        pair = f"{first.text} {second.text}"
        if pair == "in order":
            first.role = Role.HEAD
            node.group(i + 1, i + 2, "NP").role = children[-1].role = Role.COMPLEMENT
        elif pair == "such as":
            first.role, second.role = Role.ADJUNCT, Role.HEAD
        elif second.label in ("IN", "TO") and (
            first.label in ("IN", "TO", "JJ", "VBG", "VBN", "RP")
            or first.text in ("instead", "rather", "so", "prior", "apart", "along", "regardless")
        ):
            first.role = Role.HEAD
            rest = node.group(i + 1, len(children), node.label)
            rest.role = Role.COMPLEMENT
            if pair in ("as if", "as though"):
                rest.traits.add(Trait.HYPOTHETICAL)
        else:
            continue
        return
