"""The getters of the extensions that give a Doc's categories, dependencies and derivations."""

from functools import lru_cache

from spacy.tokens import Doc, Span, Token

from ..grammar.analysis import Analysis
from .results import Dependency, Derivation
from .storage.parses import best_parse, doc_dependencies, parsed_sentences
from .storage.places import place_of
from .storage.supertags import get_supertags

_split = lru_cache(maxsize=64)(str.split)  # Once for a sentence, and not for each of its words.


def analyses(doc: Doc) -> list[Analysis]:
    """Each sentence's best parse, free of spaCy and without the white space."""
    return [parsed.analysis(parsed.best) for parsed in parsed_sentences(doc)]


def nbest_analyses(doc: Doc) -> list[list[Analysis]]:
    """Each sentence's parses, best first. There is one unless the parser's `nbest` is more."""
    return [list(map(parsed.analysis, parsed.parses)) for parsed in parsed_sentences(doc)]


def get_dependencies(text: Doc | Span) -> list[Dependency]:
    if isinstance(text, Doc):
        return doc_dependencies(text)
    found: list[Dependency] = []
    for parsed in parsed_sentences(text):
        found += parsed.dependencies(parsed.best)
    inside = range(text.start, text.end)
    return [dep for dep in found if dep.head.i in inside and dep.argument.i in inside]


def get_derivations(text: Doc | Span) -> list[Derivation]:
    return [parsed.derivation(parsed.best) for parsed in parsed_sentences(text)]


def get_nbest(span: Span) -> list[Derivation]:
    found = parsed_sentences(span)
    if len(found) > 1:
        raise ValueError("ccg_nbest belongs to one sentence. Read it on each of doc.sents.")
    return [parsed.derivation(parse) for parsed in found for parse in parsed.parses]


def get_category(token: Token) -> str | None:
    """The category in the best parse, or before parsing the supertagger's best."""
    if token.text.isspace():
        return None
    sentence, position = place_of(token)
    if parse := best_parse(token.doc, sentence):
        return _split(parse.categories)[position]
    return next((category for category, _ in get_supertags(token)), None)
