"""Give flat noun phrases the structure that CCG needs: determiner, noun (label N), modifiers."""

from __future__ import annotations

import re

from .coordination import coordinate, group_coordination
from .inventory import ADJECTIVAL, NUMBER, SUPERLATIVE
from .node import Node, Role

_DETERMINERS = frozenset({"DT", "PRP$", "WDT", "WP$", "POSSESSIVE"})
_PRONOUNS = frozenset({"PRP", "DT", "EX", "WP", "WDT", "PRP$", "PDT"})
_POSTMODIFIERS = frozenset({"PP", "SBAR", "S", "VP", "PRN", "RRC", "REF", "INTJ", "SQ", "SBARQ"})
_NOUNS = ("NN", "NML", "CD", "QP", "NP", "PRP", "FW", "ADD", "SYM", "$", "#")
_MONTH = re.compile(
    r"(jan|feb|mar|apr|jun|jul|aug|sept?|oct|nov|dec)\.?|january|february|march|april|may|june"
    r"|july|august|september|october|november|december"
)
_NAME_SUFFIXES = frozenset({"jr.", "sr.", "jr", "sr"})


def structure_noun_phrase(node: Node) -> None:
    """Rewrite one NP or NML. The phrases inside it are rewritten in their turn."""
    if node.with_role(Role.HEAD) or "coordination" in node.tags:
        return
    _split_partitive(node)
    _join_close_apposition(node)
    _mark_possessives(node)
    _flatten(node)
    if _is_layered(node):
        group_coordination(node)
        if "coordination" not in node.tags:
            _layered(node)
    else:
        _base(node)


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


def _layered(node: Node) -> None:
    phrases = [child for child in node.children if child.label in ("NP", "NML", "UCP")]
    head = next((child for child in phrases if not child.is_adverbial), phrases[0])
    position = node.children.index(head)
    following = node.children[position + 1 : position + 2]
    if following and node.is_adverbial and "relative" in following[0].tags and _is_plain(head):
        # "the way she did it" modifies a verb, and no rule makes a clause modify that.
        following[0].tags.add("selected")
    if following and _is_noun_complement(following[0]) and _is_plain(head):
        head.children.append(node.children.pop(position + 1))
    head.role = Role.HEAD


def has_gap(node: Node) -> bool:
    """Whether a gap inside the node has its filler outside."""
    bound = {part.binds for part in node.walk()}
    return any("gap" in part.tags and part.filler not in bound for part in node.walk())


def _is_noun_complement(node: Node) -> bool:
    if "selected" in node.tags:
        return len(node.children) == 1
    if node.label == "SBAR" and not node.is_adverbial and "relative" not in node.tags:
        first = node.children[0]
        return first.label == "S" or first.label in ("IN", "DT") and first.text == "that"
    return node.label == "PP" and has_gap(node)


def _base(node: Node) -> None:
    """A noun phrase whose head is a word."""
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
        after_noun = any(child.label.startswith(_NOUNS) for child in children[: end - 1])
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
                coordinate(node, [before, after]).tags.add("word")
                return False
            if after.label in _DETERMINERS | _PRONOUNS or before.label == "PRP":
                right = node.group(i + 1, len(children), "NP")
                coordinate(node, [node.group(0, i, "NP"), right])
                return True
    return False


def structure_noun(node: Node) -> None:
    """Rewrite an N: coordination, amounts, dates and bracketed asides."""
    if node.with_role(Role.HEAD) or "coordination" in node.tags:
        return
    children = node.children
    if len(children) == 1 and children[0].label == "QP":
        children[0].role = Role.HEAD
        return
    _amounts(node)
    for i in reversed(range(len(children) - 2)):
        if children[i].label.startswith("RB") and children[i + 1].label in ("JJ", "VBN"):
            node.group(i, i + 2, "ADJP")
    for aside in [child for child in children[1:] if child.label == "PRN"]:
        position = children.index(aside)
        if not (children[position - 1].is_punctuation or children[position - 1].is_conjunction):
            children[position - 1].role = Role.HEAD
            node.group(position - 1, position + 1, children[position - 1].label, "modified")
    if not _coordinate_nouns(node):
        content = [c for c in node.content if c.role is None and c.label != "S"] or node.content
        suffixed = len(content) > 1 and content[-1].text in _NAME_SUFFIXES
        content[-2 if suffixed else -1].role = Role.HEAD


def _amounts(node: Node) -> None:
    """A currency sign or a month takes the number after it as its argument."""
    children = node.children
    i = 0
    while i < len(children) - 1:
        sign, end = children[i], i + 1
        if sign.label in ("$", "#"):
            while end < len(children) and children[end].label in ("CD", "QP"):
                end += 1
        elif _MONTH.fullmatch(sign.word.lower()) and re.fullmatch(r"\d\d?", children[end].word):
            end += 1
        if end > i + 1:
            number = node.group(i + 1, end, "N")
            sign.role, number.role, number.category = Role.HEAD, Role.COMPLEMENT, NUMBER
            amount = node.group(i, i + 2, "CD", "word")
            rest = [child.label for child in children[i + 1 : i + 3]]
            if sign.label.startswith("NN") and rest == [",", "CD"]:
                amount.role = Role.HEAD
                node.group(i, i + 3, "CD", "word")
        i += 1


def _coordinate_nouns(node: Node) -> bool:
    """Coordinate modifiers, then nouns; true if the whole node is a coordination."""
    children = node.children
    i = 1
    while i < len(children) - 2:
        if children[i].is_conjunction:
            left = next(child for child in reversed(children[:i]) if not child.is_punctuation)
            right = children[i + 1]
            modifier = left.label[:2] in ("JJ", "VB", "AD", "CD", "RB", "AF")
            if (modifier or left.label == right.label == "NML") and not right.is_punctuation:
                run = [left, right]
                while (at := children.index(run[0])) > 1 and children[at - 1].label == ",":
                    if children[at - 2].is_punctuation or children[at - 2].is_conjunction:
                        break
                    run.insert(0, children[at - 2])
                i = children.index(coordinate(node, run))
        i += 1
    cuts = [
        i
        for i, child in enumerate(children[1:-1], 1)
        if child.is_conjunction
        or (child.word in (",", ";") and children[i - 1].label.startswith(_NOUNS))
        if children[-1].text not in _NAME_SUFFIXES
    ]
    conjuncts = []
    for start, end in reversed(list(zip([-1, *cuts], [*cuts, len(children)], strict=True))):
        inside = [i for i in range(start + 1, end) if not children[i].is_punctuation]
        if cuts and inside:
            conjuncts.append(node.group(inside[0], inside[-1] + 1, "N"))
    if len(conjuncts) > 1:
        return coordinate(node, conjuncts[::-1]) is node
    if conjuncts:
        node.splice(conjuncts[0])
    return False


def structure_quantity(node: Node) -> None:
    """Rewrite a QP: `more than 5`, `at least 5`, `5 to 10`, `between 5 and 10`."""
    if node.with_role(Role.HEAD) or "coordination" in node.tags:
        return
    _amounts(node)
    children = node.children
    for i, child in enumerate(children[1:-1], 1):
        before = children[i - 1]
        if child.text in ("than", "as") and before.label[:2] in ("JJ", "RB"):
            degree = node.group(0, i, "ADJP")
            degree.role, degree.category, child.role = Role.COMPLEMENT, ADJECTIVAL, Role.HEAD
            node.group(0, 2, "ADVP")
            if len(children) > 2:
                node.group(1, len(children), "QP")
            children[-1].role = Role.HEAD
            return
        is_range = child.label in ("TO", "SYM", "IN") and before.label in ("CD", "NN")
        if is_range and not children[i + 1].is_punctuation:
            upper = node.group(i + 1, len(children), "QP", "upper-bound")
            child.role, upper.role = Role.HEAD, Role.COMPLEMENT
            node.group(i, i + 2, "RANGE")
            node.group(0, i, "QP").role = Role.HEAD
            return
    if len(children) > 2 and children[0].text == "up" and children[1].label == "TO":
        children[1].role = Role.HEAD
        node.group(0, 2, "ADVP")
    group_coordination(node)
    if "coordination" not in node.tags:
        numbers = [child for child in node.content if child.label in ("CD", "QP", "NNS", "NN")]
        (numbers or node.content)[-1].role = Role.HEAD


def group_idioms(node: Node) -> None:
    """`at least` and `at most` are prepositions with a superlative."""
    children = node.children
    for i, (first, second) in enumerate(zip(children, children[1:], strict=False)):
        if first.word.lower() == "at" and second.word.lower() in ("least", "most", "best", "worst"):
            if first.role is None:
                first.role, second.role, second.category = Role.HEAD, Role.COMPLEMENT, SUPERLATIVE
                if len(children) > 2:
                    node.group(i, i + 2, "ADVP")
            return
