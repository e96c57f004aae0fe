"""Grammatical relations: the mapping, then the post-processing (2007, section 11.2)."""

from collections import defaultdict

from ..grammar.analysis import Analysis
from . import words
from .hierarchy import GR
from .mapping import content_heads, map_dependencies
from .slots import is_verb
from .structure import Structure


def grammatical_relations(analysis: Analysis) -> list[GR]:
    return relations_of(Structure(analysis))


def relations_of(s: Structure) -> list[GR]:
    """The relations of a sentence, in the order in which a reader would meet their last word."""
    found = {_refine(s, gr) for gr in map_dependencies(s)}
    found = _join_ampersands(s, _join_conjuncts(s, found))
    kept = (
        gr
        for gr in found
        if gr.head != gr.dependent
        and not (s.is_punctuation(gr.head) or s.is_punctuation(gr.dependent))
    )
    by_place: defaultdict[tuple[int, int, int], list[GR]] = defaultdict(list)
    for gr in kept:
        by_place[_place(gr)].append(gr)
    ordered = []
    for place in sorted(by_place):
        tied = by_place[place]
        ordered += sorted(tied, key=repr) if len(tied) > 1 else tied
    return ordered


def _place(gr: GR) -> tuple[int, int, int]:
    head, dependent = gr.head, gr.dependent
    return (head, -dependent, head) if head > dependent else (dependent, -head, head)


def _order(gr: GR) -> tuple[int, int, int, str]:
    return *_place(gr), repr(gr)


def _refine(s: Structure, gr: GR) -> GR:
    """Relabel an `ncmod`, or give it a subtype."""
    if gr.label != "ncmod" or gr.subtype is not None:
        return gr
    head, modifier = gr.head, gr.dependent
    if s.categories[modifier].text == "S/S" and s.is_coordinator(modifier):
        return GR("conj", modifier, head)
    is_partitive = s.words[head] in words.PARTITIVES or s.is_number(head)
    if s.words[modifier] == "of" and not is_partitive:
        return gr._replace(label="iobj")
    if any(s.is_number(i) or s.categories[i].text == "N/N[num]" for i in (head, modifier)):
        return gr._replace(subtype="num")
    return gr._replace(subtype="prt") if _is_particle(s, head, modifier) else gr


def _is_particle(s: Structure, verb: int, i: int) -> bool:
    if s.pos[i]:
        return s.pos[i] == "RP" and s.pos[verb].startswith("V")
    is_adverb = s.categories[i].text == r"(S\NP)\(S\NP)"
    return is_adverb and s.words[i] in words.PARTICLES and is_verb(s.categories[verb])


def _join_conjuncts(s: Structure, found: set[GR]) -> set[GR]:
    """Let each conjunction stand for its conjuncts, in the relations that they all have."""
    joined: list[tuple[int, set[int]]] = []

    def heads(conjunct: tuple[int, ...]) -> set[int]:
        members = {word for i in conjunct for word, _ in content_heads(s, i)}
        for term, inner in joined:
            if inner <= members:
                members = members - inner | {term}
        return members

    for term, conjuncts, is_apposition in s.coordinations:
        groups = [heads(conjunct.heads) for conjunct in conjuncts]
        members = set[int]().union(*groups)
        if is_apposition:
            found |= {GR("ta", a, b, "bal") for a in groups[0] for b in groups[1]}
        elif members and not s.is_punctuation(term):
            found = _merge(_merge(found, term, members, "dependent"), term, members, "head")
            found |= {GR("conj", term, member) for member in members}
            joined.append((term, members))
    return found


def _merge(found: set[GR], term: int, members: set[int], field: str) -> set[GR]:
    # Each conjunct may have its own *to* or *that*, so subtypes that are words are not compared.
    alike: defaultdict[GR, list[GR]] = defaultdict(list)
    for gr in found:
        if getattr(gr, field) in members:
            merged = gr._replace(head=term) if field == "head" else gr._replace(dependent=term)
            subtype = None if isinstance(gr.subtype, int) else gr.subtype
            alike[merged._replace(subtype=subtype)].append(gr)
    for merged, group in alike.items():
        if {getattr(gr, field) for gr in group} == members:
            first = min(group, key=_order)
            found = found.difference(group) | {merged._replace(subtype=first.subtype)}
    return found


def _join_ampersands(s: Structure, found: set[GR]) -> set[GR]:
    """CCGbank makes the ampersand of a name one more modifier of its last word."""
    if "&" not in s.words:
        return found
    for i in range(1, len(s.words) - 1):
        if s.words[i] == "&" and s.usages[i].kinds and not s.complements(i):
            name = {i - 1, i, i + 1}
            found = {
                gr._replace(
                    head=i if gr.head in name else gr.head,
                    dependent=i if gr.dependent in name else gr.dependent,
                )
                for gr in found
            }
            found |= {GR("conj", i, i - 1), GR("conj", i, i + 1)}
    return found
