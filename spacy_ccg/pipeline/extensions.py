"""Registers the `ccg_` extensions."""

from spacy.tokens import Doc, Span, Token

from .logic import get_logic
from .parses import get_category, get_dependencies, get_derivations, get_nbest
from .relations import get_facts, get_predicates, get_relations
from .storage.supertags import get_supertags, set_supertags

Token.set_extension("ccg_category", getter=get_category, force=True)
Token.set_extension("ccg_supertags", getter=get_supertags, setter=set_supertags, force=True)
Span.set_extension("ccg_nbest", getter=get_nbest, force=True)
for owner in Doc, Span:
    owner.set_extension("ccg_deps", getter=get_dependencies, force=True)
    owner.set_extension("ccg_derivations", getter=get_derivations, force=True)
    owner.set_extension("ccg_grs", getter=get_relations, force=True)
    owner.set_extension("ccg_predicates", getter=get_predicates, force=True)
    owner.set_extension("ccg_facts", getter=get_facts, force=True)
    owner.set_extension("ccg_logic", getter=get_logic, force=True)
