"""Give flat noun phrases the structure that CCG needs: determiner, noun (label N), modifiers."""

from __future__ import annotations

from .coordination import coordinate, group_coordination
from .node import Node, Role, Trait
from .nouns import NOUN_PREFIXES
from .traces import has_gap

_DETERMINERS = frozenset({"DT", "PRP$", "WDT", "WP$", "POSSESSIVE"})
_PRONOUNS = frozenset({"PRP", "DT", "EX", "WP", "WDT", "PRP$", "PDT"})
_POSTMODIFIERS = frozenset({"PP", "SBAR", "S", "VP", "PRN", "RRC", "REF", "INTJ", "SQ", "SBARQ"})


def structure_noun_phrase(node: Node) -> None:
    """Rewrite one NP or NML. The phrases inside it are rewritten in their turn."""
    if node.with_role(Role.HEAD) or Trait.COORDINATION in node.traits:
        return
    _split_partitive(node)
    _join_close_apposition(node)
    _mark_possessives(node)
    _flatten(node)
    if _is_layered(node):
        group_coordination(node)
        if Trait.COORDINATION not in node.traits:
            _structure_layered(node)
    else:
        _structure_flat(node)


def _split_partitive(node: Node) -> None:
    """MASC brackets `[some of] the cats`; everyone else has `some [of the cats]`."""
    quantity = node.children[0]
    partitive = len(quantity.children) > 1 and quantity.children[-1].word.lower() == "of"
    if quantity.label == "QP" and partitive and len(node.content) > 1:
        node.group(1, len(node.children), "NP")
        node.children.insert(1, quantity.children.pop())
        node.group(1, 3, "PP")
        quantity.label = "NP"


def _mark_possessives(node: Node) -> None:
    """Make all that precedes a possessive marker its argument."""
    for child in list(node.children[:-1]):
        if child.label in ("NP", "NML") and child.children and child.children[-1].label == "POS":
            if any(other.is_conjunction or other.label == "," for other in node.children):
                child.label = "POSSESSIVE"
                _possessive(child)
            else:
                node.splice(child)
    markers = [i for i, child in enumerate(node.children) if child.label == "POS" and i]
    if markers and node.children[markers[-1]] is node.content[-1]:
        markers.pop()
    if markers:
        _possessive(node.group(0, markers[-1] + 1, "POSSESSIVE"))


def _possessive(node: Node) -> None:
    node.children[-1].role = Role.HEAD
    if len(node.content) > 1:
        node.group(0, node.children.index(node.content[-2]) + 1, "NP").role = Role.COMPLEMENT


def _is_plain(node: Node) -> bool:
    """Whether a phrase is a simple compound: no coordination, possessive, PP or clause."""
    return bool(node.children) and all(
        (child.is_lexical and child.label not in ("CC", ",", "POS", ":"))
        or child.label in ("ADJP", "QP", "PRN")
        or (child.label == "NML" and (child is not node.children[-1] or _is_plain(child)))
        for child in node.children
    )


def _join_close_apposition(node: Node) -> None:
    """`the poet Burns` is one compound, and `of Ayr` after it modifies all of that."""
    if len(node.children) < 2 or any(c.label != "NP" or c.is_adverbial for c in node.children[:2]):
        return
    title, phrase, *rest = node.children
    if not title.children or not phrase.children or any(child.label == "NP" for child in rest):
        return
    name = phrase
    if phrase.children[0].label == "NP" and not any(c.is_conjunction for c in phrase.children):
        name, rest = phrase.children[0], phrase.children[1:] + rest
    last = title.children[-1]
    if not (_is_plain(name) and last.is_lexical and last.label.startswith("NN")):
        return
    if name.children[0].label[:2] not in ("NN", "CD") or title.children[0].label == "PRP":
        return
    if any(child.is_conjunction or child.label == "," for child in title.children):
        return
    title.children += name.children
    node.children = [title, *rest] if rest else title.children


def _flatten(node: Node) -> None:
    """Undo the newer guidelines' NML: in CCGbank all the nouns of a compound modify the last."""
    joined = any(child.is_conjunction or child.label == "," for child in node.children)
    if joined and sum(child.label == "NML" for child in node.children) > 1:
        return
    while True:
        for child in node.children:
            is_measure = len(child.children) == 2 and child.children[0].label in ("CD", "QP", "$")
            is_last = child is node.content[-1]
            if child.label == "NML" and _is_plain(child) and (is_last or not is_measure):
                node.splice(child)
                break
        else:
            return


def _is_layered(node: Node) -> bool:
    """Whether the head is itself a noun phrase."""
    phrases = [child for child in node.content if child.label in ("NP", "NML", "UCP")]
    if not phrases or phrases[0].label != "NP" and node.label == "NP" and len(phrases) == 1:
        return len(node.content) == 1 and bool(phrases) and phrases[0].label == "UCP"
    if any(child.label[:2] in ("NN", "CD") for child in node.content):
        return False
    before = node.children[: node.children.index(phrases[0])]
    if any(child.label in ("PRP", "JJ", "ADJP", "QP", "POSSESSIVE", "PRP$") for child in before):
        return False
    if phrases[0].label == "NP":
        return not any(child.text in ("the", "a", "an") for child in before)
    joined = any(child.is_conjunction or child.label == "," for child in node.children)
    return node.label == "NML" and not before and (joined or len(phrases) == 1)


def _structure_layered(node: Node) -> None:
    """Choose the head among the inner noun phrases, and move a complement in beside its noun."""
    phrases = [child for child in node.children if child.label in ("NP", "NML", "UCP")]
    head = next((child for child in phrases if not child.is_adverbial), phrases[0])
    position = node.children.index(head)
    following = node.children[position + 1 : position + 2]
    if (
        following
        and node.is_adverbial
        and Trait.RELATIVE in following[0].traits
        and _is_plain(head)
    ):
        # "the way she did it" modifies a verb. No rule turns a clause into a modifier of such a
        # modifier, so the noun takes the clause as its argument.
        following[0].traits.add(Trait.NOUN_COMPLEMENT)
    if following and _is_noun_complement(following[0]) and _is_plain(head):
        head.children.append(node.children.pop(position + 1))
    head.role = Role.HEAD


def _is_noun_complement(node: Node) -> bool:
    if Trait.NOUN_COMPLEMENT in node.traits:
        return len(node.children) == 1
    if node.label == "SBAR" and not node.is_adverbial and Trait.RELATIVE not in node.traits:
        first = node.children[0]
        return first.label == "S" or first.label in ("IN", "DT") and first.text == "that"
    return node.label == "PP" and has_gap(node)


def _structure_flat(node: Node) -> None:
    """Divide a noun phrase whose head is a word into determiner, noun and what follows."""
    end = _end_of_noun(node)
    if end < len(node.children):
        inside = end
        if _is_noun_complement(node.children[end]):
            node.children[end].role = Role.COMPLEMENT
            inside += 1
        elif node.children[end].label == "S" and node.children[end].first_word == "to":
            inside += 1
        if inside < len(node.children):
            node.group(0, inside, node.label).role = Role.HEAD
            return
    children = node.children
    conjoined = any(child.is_conjunction for child in children[2:-1])
    if conjoined and children[0].text in ("both", "either", "neither"):
        node.group(1, len(children), node.label).role = Role.HEAD
        return
    if _split_at_determiners(node):
        return
    start = next((i for i in reversed(range(end - 1)) if _is_determiner(node, i)), -1) + 1
    head = children[end - 1]
    if start:
        while children[start].is_punctuation:
            start += 1
        determiner = next(child for child in reversed(children[:start]) if not child.is_punctuation)
        determiner.role = Role.HEAD
        noun = node.group(start, len(children), "N")
        noun.role = Role.COMPLEMENT
    elif head.label in _PRONOUNS or head.label in ("S", "SBAR", "VP", "PP", "FRAG", "SBARQ"):
        head.role = Role.HEAD
        return
    else:
        noun = node.group(0, len(children), "N")
        noun.role = Role.HEAD


def _end_of_noun(node: Node) -> int:
    """The position after the head noun."""
    children = node.children
    first = children.index(node.content[0])
    end = len(children)
    while end > first + 1:
        last = children[end - 1]
        after_noun = any(child.label.startswith(NOUN_PREFIXES) for child in children[: end - 1])
        trailing = last.label in ("ADVP", "ADJP", "RB", "UH", "DT", "PRP", "CC", "FRAG", "UCP")
        trailing |= last.label == "NP" and children[end - 2].label not in ("CC", "JJ", "DT")
        trailing |= last.label == "JJ" and children[end - 2].text.endswith(("thing", "one", "body"))
        if last.label in ("DT", "PRP") and children[end - 2].is_conjunction:
            break
        if not (
            last.is_punctuation
            or last.label == "POS"
            or last.label in _POSTMODIFIERS
            or (trailing and after_noun)
        ):
            break
        end -= 1
    return end


def _is_determiner(node: Node, position: int) -> bool:
    before = node.children[:position]
    child = node.children[position]
    if child.label not in _DETERMINERS or any(b.label[:2] in ("NN", "CC") for b in before[1:]):
        return False
    return not (before and before[0].label.startswith("NN"))


def _split_at_determiners(node: Node) -> bool:
    """Coordinate `you and me` and `a cat or a dog` as noun phrases, though they come flat."""
    children = node.children
    for i, child in enumerate(children[1:-1], 1):
        if child.is_conjunction:
            before, after = children[i - 1], children[i + 1]
            if (
                before.label in _DETERMINERS
                and after.label in _DETERMINERS
                and after is not children[-1]
            ):
                coordinate(node, [before, after]).traits.add(Trait.WORD)
                return False
            if after.label in _DETERMINERS | _PRONOUNS or before.label == "PRP":
                right = node.group(i + 1, len(children), "NP")
                coordinate(node, [node.group(0, i, "NP"), right])
                return True
    return False
