"""What follows from a clause that a word takes, by the word classes that the predicates use."""

from ..grammar.category import Category
from ..grammar.scheme import ENGLISH
from ..relations.word_classes import Form, Part, WordClass, word_class
from .terms import Connective, Symbol, Term, atom, conjoin, exists, function, negate
from .words import Word

_PARTS: dict[str, Part] = {"verb": "verb", "adjective": "adjective", "noun": "noun"}
_FORMS: dict[str, Form] = {
    "to": "infinitive",
    "b": "infinitive",
    "for": "infinitive",
    "ng": "gerund",
    "pss": "state",
    "adj": "state",
    "qem": "question",
}
_TRUE = (WordClass.FACTIVE, WordClass.IMPLICATIVE, WordClass.CAUSING)
_FALSE = (WordClass.FAILING, WordClass.PREVENTING)


def suppose(relation: str, clause: Term, *holder: Term) -> Term:
    """The clause holds in a situation of its own, and so nothing follows about the facts."""
    return exists(
        lambda w: conjoin(atom(relation, *holder, w), Connective("within", (w, clause))), "w"
    )


def attitude(governor: Symbol | None, head: Term, clause: Term, category: Category) -> Term:
    """The clause is the head's content. After *know* it is true too, and after *fail* false."""
    content = suppose("content", clause, head)
    form = _FORMS.get(category.feature, "clause")
    if governor is None or governor.kind not in _PARTS or form == "question":
        return content
    found = word_class(governor.lemma, _PARTS[governor.kind], form)
    if found is WordClass.FACTIVE:
        return conjoin(content, Connective("presupposed", (clause,)))
    if found in _TRUE:
        return conjoin(content, clause)
    return conjoin(content, negate(clause)) if found in _FALSE else content


def hedge(word: Word) -> Term | None:
    """The operator for an adverb such as *allegedly* or *almost*, which cannot be dropped."""
    symbol = word.symbol
    if symbol is None or symbol.kind != "adverb" or not ENGLISH.is_modifier(word.category):
        return None
    found = word_class(symbol.lemma, "adverb", "clause")
    if found is None or found in _TRUE:
        return None

    def hedged(clause: Term) -> Term:
        content = exists(lambda e: conjoin(atom(symbol, e), suppose("content", clause, e)), "e")
        return conjoin(content, negate(clause)) if found in _FALSE else content

    return function(hedged)
