"""What a step of a derivation does to the tree: which child has the head, and the arc's label."""

from functools import lru_cache
from typing import NamedTuple

from ...grammar.category import BACKWARD, FORWARD, Category
from ...grammar.rules import FORWARD_RULES, is_raised
from .labels import argument_label, modifier_label, opener_label
from .phrases import Kind, Phrase, is_clause, is_modifier, is_nominal, is_predicate

# For the form of a verb, the groups of words that are auxiliaries before it.
_AUXILIARIES = {
    "b": ("will", "do", "'s"),
    "ng": ("be", "'s"),
    "pt": ("have", "'s", "will", "be"),
    "pss": ("be", "'s", "get", "have"),
}
_SUBJECTS = ("nsubj", "nsubjpass", "csubj", "csubjpass", "expl")
_OBJECTS = ("dobj", "pobj", "pcomp", "prep")


class Join(NamedTuple):
    phrase: Phrase  # The result.
    head_is_left: bool
    label: str
    # The dependent hangs on whatever the result is later joined to, as a conjunction does.
    is_deferred: bool = False
    # The dependent gives its own dependents to the head, as an auxiliary does.
    hands_over: bool = False
    # The dependent hangs on the nearest word of the other child, and not on its head.
    is_adjacent: bool = False
    # What to do instead if a determiner is waiting for the result.
    after_determiner: "Join | None" = None


@lru_cache(maxsize=1 << 12)
def change(step: str, child: Phrase) -> Phrase:
    """The result of a unary step."""
    result = Category.parse(step.partition("=")[2])
    if is_raised(result):
        return child._replace(category=result, is_raised=True)
    return child._replace(category=result, role=_changed_role(child, result), is_raised=False)


def _changed_role(child: Phrase, result: Category) -> str:
    source = child.category
    if not is_modifier(result):
        return child.role
    if is_nominal(result.argument):
        has_gap = source.slash == FORWARD
        return "relcl" if child.kind is Kind.VERB and (has_gap or is_clause(source)) else ""
    if is_clause(source):
        return "parataxis"
    return "advcl" if source.feature == "adj" else ""


@lru_cache(maxsize=1 << 16)
def join(step: str, left: Phrase, right: Phrase) -> Join:
    """The meaning of a binary step, which is written `rule=category`."""
    rule, _, category = step.partition("=")
    result = Category.parse(category)
    if rule == "coord":
        found = _coordinate(left, right)
    elif rule in ("conj", "lp", "ltc"):
        found = _absorb_left(left, right, result)
    elif rule in ("rp", "rtc"):
        found = _absorb_right(left, right, result)
    elif rule in FORWARD_RULES:
        found = _combine(left, right, functor_is_left=True)
    else:
        found = _combine(right, left, functor_is_left=False)
    is_bare = right.kind is Kind.PREPOSITION and not right.has_object
    phrase = found.phrase._replace(
        category=result,
        opens_with_name=found.label == "compound" and left.is_name and result.text == "N",
        is_raised=found.phrase.is_raised and not (result.is_atomic or result.argument.is_atomic),
        is_stranded=result.slash == FORWARD and (is_bare or right.is_stranded),
    )
    found = found._replace(phrase=phrase)
    return _compound(found, left, right) if left.category.text == "N/N" and rule == "fa" else found


def _compound(found: Join, modifier: Phrase, noun: Phrase) -> Join:
    """Mend the compounds that a derivation leaves flat, with the last word as their head."""
    if modifier.kind is not Kind.NOUN:
        return found
    first_as_head = modifier._replace(category=found.phrase.category)
    if noun.kind is Kind.NUMBER and noun.group != "million":  # March 2019
        return Join(first_as_head, head_is_left=True, label="nummod")
    if modifier.is_name and noun.opens_with_name and not noun.is_name:  # New York taxis
        return found._replace(is_adjacent=True)
    if noun.is_name and not modifier.is_name:  # her son Bo
        apposition = Join(first_as_head, head_is_left=True, label="appos")
        return found._replace(after_determiner=apposition)
    return found


def _coordinate(left: Phrase, right: Phrase) -> Join:
    if is_nominal(left.category) and not right.is_list:
        return Join(left, head_is_left=True, label="appos")
    if left.category.text == "N/N" and not right.is_list and left.kind is Kind.ADJECTIVE:
        return Join(right, head_is_left=False, label="amod")
    return Join(left._replace(is_list=True), head_is_left=True, label="conj")


def _absorb_left(mark: Phrase, content: Phrase, result: Category) -> Join:
    is_conjunction = mark.kind is not Kind.PUNCTUATION
    if result.conj:
        content = content._replace(is_list=content.is_list or mark.category.text == "conj")
    elif result is not content.category:
        content = content._replace(role=_changed_role(content, result))
    label = "cc" if is_conjunction else "punct"
    return Join(content, head_is_left=False, label=label, is_deferred=mark.group != "(")


def _absorb_right(content: Phrase, mark: Phrase, result: Category) -> Join:
    if result is not content.category:
        content = content._replace(role=_changed_role(content, result))
    is_deferred = result.slash == FORWARD and mark.category.text != "RRB"
    return Join(content, head_is_left=True, label="punct", is_deferred=is_deferred)


def _combine(functor: Phrase, other: Phrase, *, functor_is_left: bool) -> Join:
    """Application or composition. In composition, `other` lacks arguments, which changes little."""
    category = functor.category
    if category.is_atomic:  # No rule of the grammar made this step.
        return Join(other, head_is_left=not functor_is_left, label="dep")
    if functor.is_wh and category.slash == BACKWARD and not is_modifier(category):
        # "in which", "some of which"
        phrase = other._replace(is_wh=True, has_object=True)
        return Join(phrase, head_is_left=not functor_is_left, label="pobj", is_adjacent=True)
    if functor.is_raised and is_modifier(category.argument):  # "some of"
        phrase = functor._replace(is_raised=False)
        label = modifier_label(other, phrase, precedes=not functor_is_left)
        return Join(phrase, head_is_left=functor_is_left, label=label)
    if not functor.is_raised and _is_head(functor, other):
        label = argument_label(functor, other, category)
        phrase = _filled(functor, label)
        if functor.kind is not Kind.VERB and other.is_wh:
            phrase = phrase._replace(is_wh=True)
        return Join(phrase, head_is_left=functor_is_left, label=label)
    phrase, label = _subordinate(functor, other, precedes=functor_is_left)
    if label in ("aux", "auxpass"):
        return Join(phrase, head_is_left=not functor_is_left, label=label, hands_over=True)
    links = label in ("cc", "punct") and functor.group != "(" and not is_modifier(category)
    return Join(
        phrase,
        head_is_left=not functor_is_left,
        label=label,
        is_deferred=links,
        hands_over=label in ("mark", "quantmod"),
    )


def _filled(head: Phrase, label: str) -> Phrase:
    """A phrase after it has taken an argument."""
    if label in _SUBJECTS:
        return head._replace(has_subject=True)
    if label in _OBJECTS and (label == "dobj" or head.kind is not Kind.VERB):
        takes_object = label == "pobj" or head.kind is Kind.PARTICLE
        kind = Kind.PREPOSITION if takes_object else head.kind
        return head._replace(has_object=True, kind=kind)
    return head


def _is_head(functor: Phrase, other: Phrase) -> bool:
    """Whether the functor heads the result. A modifier, an auxiliary or a marker does not."""
    category, kind = functor.category, functor.kind
    wanted = category.argument
    if is_modifier(category):
        # Of two prepositions, as in "out of", the first is the head.
        is_bare = kind is Kind.PREPOSITION and not functor.has_object
        return is_bare and category.slash == FORWARD and other.kind is Kind.PREPOSITION
    if kind is Kind.VERB:
        return not functor.role and not _is_auxiliary(functor, other)
    if kind in (Kind.PUNCTUATION, Kind.CONJUNCTION, Kind.POSSESSIVE_MARK, Kind.CURRENCY):
        return False
    if wanted.base == "N" and wanted.is_atomic:
        is_date = kind is Kind.NOUN and wanted.feature == "num" and not functor.role
        return is_date or (kind is Kind.PREPOSITION and category.result.base != "N")
    if functor.is_wh:
        return False
    if wanted.base != "S":
        return True
    if category.feature == "adj" and kind is Kind.ADJECTIVE:
        return True
    if category.base == "N" and kind is Kind.NOUN:
        return True
    if is_clause(wanted):
        return kind is Kind.PREPOSITION and wanted.feature in ("qem", "wq")
    if functor.group == "while" or category.feature in ("for", "qem"):
        return False
    return wanted.feature not in ("to", "b", "pss", "asup") and not functor.has_subject


def _is_auxiliary(verb: Phrase, other: Phrase) -> bool:
    wanted = verb.category.argument
    if verb.category.slash == BACKWARD or not is_predicate(wanted) or verb.has_object:
        return False
    if verb.category.feature == "to":
        return True
    return verb.group in _AUXILIARIES.get(wanted.feature, ())


def _subordinate(functor: Phrase, head: Phrase, *, precedes: bool) -> tuple[Phrase, str]:
    """The result and the label when the functor is the dependent."""
    category, kind = functor.category, functor.kind
    wanted = category.argument
    if functor.is_raised:
        if head.is_raised:  # A cluster of arguments, whose verb is elsewhere.
            return head, "dep"
        label = argument_label(head, functor, wanted)
        return _filled(head, label), label
    if is_modifier(category):
        return head, modifier_label(functor, head, precedes=precedes)
    if kind is Kind.VERB and not functor.role:
        is_passive = wanted.feature == "pss" and functor.group != "have"
        head = head._replace(
            has_subject=functor.has_subject, is_passive=is_passive or head.is_passive
        )
        return head, "auxpass" if is_passive else "aux"
    if kind is Kind.POSSESSIVE_MARK:
        return head._replace(role="poss"), "case"
    if kind is Kind.CONJUNCTION:
        return head._replace(role="conj" if is_modifier(category.result) else head.role), "cc"
    if kind is Kind.PUNCTUATION:
        return head._replace(role=_role_after_mark(head, category.result)), "punct"
    if wanted.base == "S" and (head.kind is Kind.VERB or not functor.is_wh):
        label = opener_label(functor, head, wanted)
        if wanted.feature == "asup":
            return head._replace(kind=Kind.ADVERB), "advmod"
        return _filled(head, label)._replace(role=_clause_role(functor, label), is_wh=False), label
    label = modifier_label(functor, head, precedes=precedes)
    return head._replace(is_wh=head.is_wh or functor.is_wh), label


def _role_after_mark(content: Phrase, result: Category) -> str:
    """The role of what a bracket, a colon or a dash introduces."""
    if content.kind is Kind.PREPOSITION or not is_modifier(result):
        return content.role
    if content.kind is Kind.VERB:
        return "acl" if is_nominal(result.argument) else "parataxis"
    return "appos" if result.base in ("N", "NP") else content.role


def _clause_role(opener: Phrase, label: str) -> str:
    result = opener.category.result
    if not is_modifier(result):
        return ""
    if label == "prep" and result.base == "S":
        return "advcl"
    if label != "mark" and (opener.kind is not Kind.ADVERB or is_nominal(result.argument)):
        return "relcl"
    if not is_nominal(result.argument):
        return "advcl"
    return "relcl" if opener.group == "that" else "acl"
