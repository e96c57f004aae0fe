"""From dependencies to grammatical relations (2007, section 11.1).

The article maps each slot of 425 categories by hand. Here a slot's kind gives its mapping, under
the article's conditions on the word and on the filler's category, so any category has one.
"""

from collections.abc import Callable, Iterator

from ..grammar.category import BACKWARD
from ..grammar.scheme import ENGLISH
from . import words
from .graph import Edge
from .hierarchy import GR
from .slots import Kind, is_verb
from .structure import Structure

_TEXT_ADJUNCTS = {":": "colon", ",": "comma", "(": "brack", "[": "brack", "{": "brack"}
_TEXT_ADJUNCTS |= dict.fromkeys(("-", "--", "---", "–", "—"), "dash")


def map_dependencies(s: Structure) -> Iterator[GR]:
    pronouns = _relative_subjects(s)
    for dep in s.deps:
        for pronoun, end in pronouns.get(dep.argument, ()):
            if pronoun < dep.head < end:
                dep = dep.with_argument(pronoun)
                break
        yield from MAPPINGS[dep.kind](s, dep)
    yield from _type_changes(s)


def content_heads(s: Structure, i: int, around: int = -1) -> list[tuple[int, int | None]]:
    """The scheme's heads for the phrase that `i` heads, each with its *to* or complementizer.

    To a word `around` which it builds its clause, a question word stands for itself.
    """
    if s.asks_about(i, around):
        return [(i, None)]
    found: list[tuple[int, int | None]] = []
    stack: list[tuple[int, int | None]] = [(i, None)]
    seen = {i}
    while stack:
        word, marker = stack.pop()
        marks = s.is_infinitival(word) or s.is_complementizer(word)
        below: list[Edge] = []
        if marks or s.is_auxiliary(word) or s.is_question_word(word) or s.is_punctuation(word):
            below = s.complements(word)
        elif s.is_heading_determiner(word):
            below = s.filled(word, Kind.NOUN)
        if not below:
            found.append((word, marker))
        for dep in below:
            if dep.argument not in seen:
                seen.add(dep.argument)
                stack.append((dep.argument, word if marks and marker is None else marker))
    return found


def _link(
    s: Structure, label: str, head: int, dependent: int, subtype: str | int | None = None
) -> Iterator[GR]:
    """A relation between the phrases that two words head."""
    for upper, _ in content_heads(s, head):
        for lower, marker in content_heads(s, dependent, around=head):
            marked = subtype is None and label in ("xcomp", "ccomp", "xmod", "cmod")
            yield GR(label, upper, lower, marker if marked else subtype)


def _relative_subjects(s: Structure) -> dict[int, list[tuple[int, int]]]:
    """For a noun, the pronouns that stand for it as a subject, and where their clauses end."""
    found: dict[int, list[tuple[int, int]]] = {}
    for dep in s.deps:
        i = dep.head
        if dep.kind is Kind.MODIFIED and s.categories[i].text == r"(NP\NP)/(S[dcl]\NP)":
            clause = s.tree.leaves[i].parent
            if clause and s.is_relative_pronoun(i):
                found.setdefault(dep.argument, []).append((i, clause.end))
    return found


def _ignore(s: Structure, dep: Edge) -> Iterator[GR]:
    return iter(())


def _unknown(s: Structure, dep: Edge) -> Iterator[GR]:
    yield GR("dependent", dep.head, dep.argument)


def _modified(s: Structure, dep: Edge) -> Iterator[GR]:
    i, host = dep.head, dep.argument
    clause = s.takes(i, Kind.CLAUSE, Kind.OPEN)
    if s.is_punctuation(i):
        if s.complements(i):
            yield from _link(s, "ta", host, i, _TEXT_ADJUNCTS.get(s.words[i]))
    elif s.is_relative_pronoun(i):
        label = "cmod" if s.takes(i, Kind.CLAUSE) else "xmod"
        for verb in s.filled(i, Kind.CLAUSE, Kind.OPEN):
            yield from _link(s, label, host, verb.argument, i)
    elif s.is_coordinator(i) and s.complements(i):
        yield from _link(s, "conj", i, host)
    elif clause:
        is_saturated = s.takes(i, Kind.CLAUSE, Kind.OBJECT)
        label = "cmod" if is_saturated else "ncmod" if clause.feature == "asup" else "xmod"
        yield from _link(s, label, host, i)
    else:
        yield from _link(s, "pmod" if s.takes(i, Kind.PREPOSITIONAL) else "ncmod", host, i)
        if s.pos[i] == "VBN" and s.categories[i].text == "N/N":
            yield GR("ncsubj", i, host, initial="obj")


def _determined(s: Structure, dep: Edge) -> Iterator[GR]:
    if s.is_possessive(dep.head):
        for owner in s.filled(dep.head, Kind.OBJECT):
            yield from _link(s, "ncmod", dep.argument, owner.argument, "poss")
    else:
        yield GR("det", dep.argument, dep.head)


def _subject(s: Structure, dep: Edge) -> Iterator[GR]:
    """An auxiliary's subject is its main verb's. An adjective's is left to the copula."""
    if not is_verb(s.categories[dep.head]):
        return
    verbs = [verb for verb, _ in content_heads(s, dep.head) if is_verb(s.categories[verb])]
    for subject, _ in content_heads(s, dep.argument, around=dep.head):
        label = "ncsubj"
        if s.is_complementizer(dep.argument):
            label = "csubj"
        elif is_verb(s.categories[subject]):
            label = "csubj" if s.categories[dep.argument].feature == "dcl" else "xsubj"
        for verb in verbs:
            is_passive = s.categories[verb].feature == "pss"
            yield GR(label, verb, subject, initial="obj" if is_passive else None)


def _complement(s: Structure, dep: Edge, label: str) -> Iterator[GR]:
    """A complement, unless another slot's relation already spans the word that takes it."""
    i = dep.head
    if s.is_coordinator(i):
        yield from _link(s, "conj", i, dep.argument)
    elif not (s.is_punctuation(i) or s.is_possessive(i) or s.is_complementizer(i)):
        yield from _link(s, label, i, dep.argument)


def _object(s: Structure, dep: Edge) -> Iterator[GR]:
    i = dep.head
    label = "dobj" if dep.kind is Kind.OBJECT else "obj2"
    if s.is_question_word(i):  # *How* much.
        yield GR("ncmod", dep.argument, i)
    if s.is_question_word(i) or s.is_relative_pronoun(i):
        return
    if not is_verb(s.categories[i]):
        label = "ccomp" if s.takes(i, Kind.OPEN) else label  # about *him* playing
    elif s.words[i] in words.BE:
        label = "xcomp"
    elif (clause := s.takes(i, Kind.CLAUSE)) and not clause.is_atomic:
        return  # The extracted subject of that clause.
    if is_verb(s.categories[dep.argument]) or s.is_infinitival(dep.argument):
        label = "xcomp"
    yield from _complement(s, dep, label)


def _noun(s: Structure, dep: Edge) -> Iterator[GR]:
    if s.is_heading_determiner(dep.head) or s.is_question_word(dep.head):
        return _determined(s, dep)
    return _complement(s, dep, "dobj")


def _number(s: Structure, dep: Edge) -> Iterator[GR]:
    yield GR("ncmod", dep.head, dep.argument, "num")


def _prepositional(s: Structure, dep: Edge) -> Iterator[GR]:
    i, preposition = dep.head, dep.argument
    if s.is_relative_pronoun(i):
        return _functor(s, dep)
    label = "iobj"
    if s.takes(preposition, Kind.OPEN, Kind.CLAUSE):
        label = "ccomp" if s.takes(preposition, Kind.CLAUSE, Kind.OBJECT) else "xcomp"
    elif s.takes(i, Kind.MODIFIED) or s.categories[i].base == "PP":
        label = "pcomp"
    return _complement(s, dep, label)


def _clause(s: Structure, dep: Edge) -> Iterator[GR]:
    i, category = dep.head, s.categories[dep.head]
    is_open = dep.kind is Kind.OPEN
    if s.is_auxiliary(i):
        yield from (GR("aux", verb, i) for verb, _ in content_heads(s, dep.argument))
    elif s.is_infinitival(i) or s.is_relative_pronoun(i):
        return
    elif s.is_question_word(i):
        # With a gap in the clause, the word is already some verb's argument.
        wanted = s.wanted(dep)
        if wanted.is_atomic or (is_open and wanted.slash == BACKWARD):
            yield from (GR("ncmod", verb, i) for verb, _ in content_heads(s, dep.argument))
    elif _is_quotation(s, dep):
        yield from _link(s, "ta", dep.argument, i, "quote")
    elif category.base == "NP" and s.words[i] in words.WH_WORDS and not s.takes(i, Kind.MODIFIED):
        yield from _link(s, "xmod" if is_open else "cmod", i, dep.argument)  # A free relative.
    elif s.wanted(dep).feature == "asup":
        yield from _complement(s, dep, "dobj")
    elif is_verb(category) or not (is_open and s.takes(i, Kind.OBJECT)):
        is_open = is_open and s.wanted(dep).feature != "for"
        yield from _complement(s, dep, "xcomp" if is_open else "ccomp")


def _is_quotation(s: Structure, dep: Edge) -> bool:
    """A verb of saying after its clause, or inside it."""
    category = s.categories[dep.head]
    if not is_verb(category) or s.words[dep.head] in words.BE:
        return False
    if dep.slot == 1 and dep.argument < dep.head:
        return True
    return any(found[:2] == (dep.argument, dep.head) for found in s.attachments)


def _functor(s: Structure, dep: Edge) -> Iterator[GR]:
    i, argument = dep.head, dep.argument
    if s.is_relative_pronoun(i):  # The preposition of *in which* belongs to the verb.
        if not s.takes(argument, Kind.OBJECT):
            return
        label = "iobj" if s.categories[argument].base == "PP" else "ncmod"
        for verb in s.filled(i, Kind.CLAUSE, Kind.OPEN):
            yield from _link(s, label, verb.argument, argument)
    elif s.is_relative_pronoun(argument):  # A cleft.
        for verb in s.complements(argument):
            yield from _link(s, "ccomp", i, verb.argument, argument)
    elif s.is_question_word(i):  # *How* many.
        yield GR("ncmod", argument, i)
    else:
        yield from _complement(s, dep, "dobj")


MAPPINGS: dict[Kind, Callable[[Structure, Edge], Iterator[GR]]] = {
    Kind.INNER: _ignore,
    Kind.MODIFIED: _modified,
    Kind.DETERMINED: _determined,
    Kind.SUBJECT: _subject,
    Kind.OBJECT: _object,
    Kind.SECOND_OBJECT: _object,
    Kind.NOUN: _noun,
    Kind.NUMBER: _number,
    Kind.PREPOSITIONAL: _prepositional,
    Kind.OPEN: _clause,
    Kind.CLAUSE: _clause,
    Kind.FUNCTOR: _functor,
    Kind.UNKNOWN: _unknown,
}


def _type_changes(s: Structure) -> Iterator[GR]:
    for host, head, category in s.attachments:
        if category.base != "S" or category.feature == "adj" or ENGLISH.is_modifier(category):
            yield from _link(s, "ncmod", host, head)
        elif category.is_atomic or category.argument.base != "S":  # Quotations have their `ta`.
            is_finite = category.feature == "dcl" or category.is_atomic
            yield from _link(s, "cmod" if is_finite else "xmod", host, head)
