"""The categories that the converter names, and the type-changing rules that it may use."""

from __future__ import annotations

from spacy_ccg.grammar.category import Category, atom, functor

_parse = Category.parse

N, NP, PP, S, CONJ = atom("N"), atom("NP"), atom("PP"), atom("S"), atom("conj")
NUMBER = atom("N", "num")
DECLARATIVE = atom("S", "dcl")
VERB_PHRASE = _parse(r"S\NP")
ADJECTIVAL = _parse(r"S[adj]\NP")
SUPERLATIVE = _parse(r"S[asup]\NP")
PREPOSITION = _parse("PP/NP")
DETERMINER = _parse("NP[nb]/N")
QUANTIFIER = _parse("NP/N")
NOUN_MODIFIER = _parse("N/N")
POSTMODIFIER = _parse(r"NP\NP")
MODIFYING_PREPOSITION = _parse(r"(NP\NP)/NP")
PIED_PIPED = _parse("NP/NP")
OBJECT_QUESTION = _parse("S[wq]/(S[q]/NP)")
TOPIC = _parse("S/(S/NP)")

_BEFORE_VERB, _AFTER_VERB = r"(S\NP)/(S\NP)", r"(S\NP)\(S\NP)"


def _rules(table: dict[str, list[str]]) -> frozenset[tuple[Category, Category]]:
    return frozenset((_parse(old), _parse(new)) for old, news in table.items() for new in news)


# Each rule costs the parser time and accuracy, so these are CCGbank's frequent ones and no more.
# A phrase that none of them fits gets its category from its head word.
UNARY_RULES = _rules(
    {
        r"S[pss]\NP": [r"NP\NP", "S/S", _AFTER_VERB],
        r"S[ng]\NP": [r"NP\NP", "S/S", r"S\S", _AFTER_VERB, _BEFORE_VERB, "NP"],
        r"S[adj]\NP": [r"NP\NP", "S/S", _AFTER_VERB],
        r"S[to]\NP": [r"NP\NP", r"N\N", "S/S", _AFTER_VERB, _BEFORE_VERB],
        "S[dcl]/NP": [r"NP\NP"],
        r"(S[to]\NP)/NP": [r"NP\NP"],
        "S[dcl]": [r"NP\NP", r"S\S", "S/S", _AFTER_VERB],
    }
)
# With a comma between the phrase and what it modifies.
COMMA_RULES = _rules(
    {
        "NP": ["S/S", _AFTER_VERB],
        "S[dcl]/S[dcl]": ["S/S", _BEFORE_VERB, _AFTER_VERB],
        r"S[dcl]\S[dcl]": ["S/S"],
    }
)
# After a conjunction, to match the first conjunct.
CONJUNCT_RULES = _rules({"NP": [r"S[adj]\NP"], r"S[adj]\NP": ["NP"], "PP": [r"S[adj]\NP"]})


def predicate(feature: str) -> Category:
    return functor(atom("S", feature), "\\", NP)
