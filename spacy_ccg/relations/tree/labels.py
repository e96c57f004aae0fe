"""The label of an arc, given the phrases at its two ends."""

from ...grammar.category import BACKWARD, Category
from .phrases import Kind, Phrase, is_clause, is_modifier, is_nominal, is_predicate

_NOMINAL = (Kind.NOUN, Kind.NUMBER, Kind.CURRENCY)
_COPULAS = ("be", "'s", "become")
_ANYWHERE = {
    Kind.CONJUNCTION: "cc",
    Kind.INTERJECTION: "intj",
    Kind.POSSESSIVE: "poss",
    Kind.POSSESSIVE_MARK: "case",
    Kind.PUNCTUATION: "punct",
}
_BEFORE_NOUN = {
    Kind.ADJECTIVE: "amod",
    Kind.ADVERB: "advmod",
    Kind.CURRENCY: "nmod",
    Kind.DETERMINER: "det",
    Kind.NOUN: "compound",
    Kind.NUMBER: "nummod",
    Kind.VERB: "amod",
}
_AFTER_NOUN = {
    Kind.ADJECTIVE: "amod",
    Kind.NOUN: "appos",
    Kind.NUMBER: "nummod",
    Kind.PREPOSITION: "prep",
    Kind.VERB: "acl",
}


def modifier_label(modifier: Phrase, head: Phrase, *, precedes: bool) -> str:
    kind = modifier.kind
    if modifier.role == "relcl" and not is_nominal(head.category):
        return "relcl" if head.kind in _NOMINAL else "advcl"
    if modifier.role:
        return modifier.role
    if modifier.group == "both" and precedes and head.is_list:
        return "preconj"
    if kind in _ANYWHERE:
        return _ANYWHERE[kind]
    if modifier.group == "not":
        return "neg"
    if kind is Kind.PREPOSITION and (modifier.has_object or not is_modifier(modifier.category)):
        return _preposition_label(modifier, head)
    if head.kind in _NOMINAL or is_nominal(head.category):
        if precedes:
            return _premodifier_label(modifier, head)
        return _AFTER_NOUN.get(kind, "advmod")
    if kind is Kind.VERB:
        return "advcl"
    if kind in _NOMINAL:
        return "npadvmod"
    if head.kind is Kind.VERB and kind in (Kind.PARTICLE, Kind.PREPOSITION):
        if precedes:
            return "mark" if kind is Kind.PREPOSITION else "advmod"
        return "prt" if kind is Kind.PARTICLE else "prep"
    if modifier.group == "such" or (kind is Kind.ADJECTIVE and head.category.base == "N"):
        return "amod"
    return "advmod"


def _premodifier_label(modifier: Phrase, head: Phrase) -> str:
    kind = modifier.kind
    if head.kind is Kind.NUMBER:
        if kind is Kind.NUMBER:
            return "compound"
        if kind is Kind.PREPOSITION or (kind is Kind.CURRENCY and head.group == "million"):
            return "quantmod"
    if modifier.category.text == "NP/NP" and (kind is Kind.DETERMINER or modifier.group == "such"):
        return "predet"
    if kind is Kind.NOUN and modifier.is_wh:
        return "det"
    if kind in (Kind.PREPOSITION, Kind.PARTICLE):
        return "nmod" if modifier.category.base == "N" else "advmod"
    return _BEFORE_NOUN[kind]


def _preposition_label(preposition: Phrase, head: Phrase) -> str:
    return "agent" if preposition.group == "by" and head.is_passive else "prep"


def argument_label(head: Phrase, argument: Phrase, slot: Category) -> str:
    """`slot` is the functor category whose outermost argument is being filled."""
    wanted = slot.argument
    if argument.kind is Kind.PUNCTUATION:
        return "punct"
    if head.kind is Kind.PREPOSITION and _opens_clause(slot):
        return "nsubj"  # It will pass to the verb.
    if head.kind is Kind.VERB and is_nominal(wanted):
        return _nominal_label(head, argument, slot)
    if wanted.text == "PP" or argument.kind is Kind.PREPOSITION:
        if argument.kind is not Kind.VERB:
            return _preposition_label(argument, head)
        return "pcomp" if head.kind is Kind.PREPOSITION else "advcl"
    if head.kind is Kind.VERB:
        return _complement_label(head, argument, slot)
    if head.kind in _NOMINAL:
        if argument.kind is Kind.VERB:
            return "acl"
        return modifier_label(argument, head, precedes=slot.slash == BACKWARD)
    if slot.slash == BACKWARD and not argument.is_wh:
        return "npadvmod" if argument.kind in _NOMINAL else "advmod"
    if head.kind is Kind.ADJECTIVE and wanted.base == "S":
        return "ccomp" if is_clause(wanted) else "xcomp"
    if argument.kind is Kind.VERB:
        return "pcomp"
    return "amod" if wanted.feature == "adj" else "pobj"


def _opens_clause(slot: Category) -> bool:
    """Whether it takes a subject and then its predicate, like "for" in "for Bo to go"."""
    rest = slot.result
    if rest.is_atomic or is_modifier(rest):
        return False
    return is_nominal(slot.argument) and is_predicate(rest.argument)


def subject_label(verb: Phrase, subject: Phrase) -> str:
    label = "csubj" if subject.kind is Kind.VERB else "nsubj"
    return label + "pass" if verb.is_passive else label


def _nominal_label(verb: Phrase, argument: Phrase, slot: Category) -> str:
    if "NP[thr]" in (argument.category.text, slot.argument.text):
        return "expl"
    is_inverted = not verb.has_subject and "\\NP" not in _spine(slot)
    if slot.slash == BACKWARD or is_inverted:
        return subject_label(verb, argument)
    if argument.kind is Kind.VERB:
        return "ccomp" if argument.has_subject or argument.role else "xcomp"
    if verb.group in _COPULAS:
        return "attr"
    if verb.group == "call":
        return "oprd" if verb.has_object or verb.is_passive else "dobj"
    return "dative" if "/NP" in _spine(slot.result) else "dobj"


def _spine(category: Category) -> list[str]:
    """The arguments that a category still needs, each with its slash and without features."""
    if category.is_atomic:
        return []
    return [*_spine(category.result), category.slash + category.argument.skeleton.text]


def _complement_label(verb: Phrase, argument: Phrase, slot: Category) -> str:
    wanted = slot.argument
    if argument.role == "relcl" and is_modifier(wanted):  # A cleft.
        return "ccomp"
    if argument.kind is Kind.VERB:
        is_reported = slot.slash == BACKWARD or wanted.feature == "dcl"
        return "xcomp" if is_predicate(wanted) and not is_reported else "ccomp"
    if argument.kind in (Kind.ADVERB, Kind.PARTICLE):
        return "advmod"
    if wanted.feature == "adj":
        return "oprd" if verb.has_object or verb.is_passive else "acomp"
    return "intj" if argument.kind is Kind.INTERJECTION else "ccomp"


def opener_label(opener: Phrase, clause: Phrase, wanted: Category) -> str:
    """The label of a complementizer or a wh-phrase, given the clause that it takes as `wanted`."""
    if opener.kind is Kind.ADVERB:
        return "advmod" if opener.is_wh or wanted.is_atomic else "mark"
    if opener.kind is Kind.PREPOSITION and opener.has_object and opener.is_wh:
        return "prep"
    has_gap = not wanted.is_atomic and (wanted.feature == "dcl" or not is_predicate(wanted))
    if has_gap and wanted.argument.feature == "adj":
        return "acomp"
    if has_gap and (opener.is_wh or opener.category.base == "NP"):
        if wanted.slash == BACKWARD:
            return subject_label(clause, opener)
        if clause.is_stranded:
            return "pobj"
        return "attr" if clause.group in _COPULAS else "dobj"
    if opener.kind is Kind.INTERJECTION:
        return "intj"
    return "advmod" if opener.kind is Kind.ADJECTIVE else "mark"


def fragment_label(fragment: Phrase, main: Phrase, *, precedes: bool) -> str:
    """The label of a fragment on the head of the main one."""
    if is_modifier(fragment.category) or fragment.kind in (Kind.PUNCTUATION, Kind.CONJUNCTION):
        return modifier_label(fragment, main, precedes=precedes)
    return "conj" if fragment.category.conj and not precedes else "dep"
