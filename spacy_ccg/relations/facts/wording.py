"""The facts of predicates. None may read as more than the text says."""

from .. import words
from ..predicates import Filler, Frame
from ..reports import takes_report
from ..slots import Kind
from ..statements import Extent, Statement
from ..status import Stance, Stances
from ..structure import Structure
from .clauses import Clause, clauses_of
from .extents import Trimmer, holds_of_each, with_marker
from .ranking import Ranker
from .vocabulary import CONNECTIVES, DENYING, POSTPOSITIONS, PREPOSITIONAL_PARTICIPLES

# A clause after one of these is a remark of its own, which the main clause does not rest on.
_LOOSE = frozenset(["although", "though", "while", "whilst", "whereas", "as"])
# *If Ana buys tea and rum* sets no condition on tea alone.
_DISTRIBUTING = ("asserted", "reported", "modal", "command")
# A term that means tea and rum does not mean tea.
_SUMMING = frozenset(["mean", "equal", "combine", "mix", "compare", "link", "connect", "separate"])
_FREE_CHOICE = frozenset(["any", "anyone", "anybody", "anything", "every", "no"])
_LAST = 1 << 20  # More than any sentence has words.


def clause_facts(
    s: Structure, frames: list[Frame], stances: Stances, trimmer: Trimmer
) -> list[Statement]:
    if not frames:
        return []
    governed, purposes = set(), set()
    for frame in frames:
        for filler in frame.arguments:
            governed.add(filler.word)
            if filler.marker is not None and _is_purpose(s, filler.marker, filler, frame):
                purposes.add(filler.word)
    ranker = Ranker(s)
    seen = set()
    facts = []
    for clause in clauses_of(s, frames, trimmer):
        frame = clause.frame
        if frame.word in purposes and not clause.has_governor:
            continue
        stance = stances.of(frame.word)
        if not _can_stand(s, clause, stance, is_governed=frame.word in governed):
            continue
        relation = tuple(sorted(set(clause.relation)) + _stranded(s, clause))
        for objects in _objects(s, clause, stance, trimmer):
            wording = clause.subject, relation, objects
            if wording in seen or _is_empty(s, clause, stance, objects):
                continue
            seen.add(wording)
            if stance.positive or _shows_denial(s, clause, objects):
                probability = ranker.probability(clause, objects)
                facts.append(
                    Statement(
                        frame.word, clause.subject, relation, objects, frame, stance, probability
                    )
                )
    return facts


def _is_purpose(s: Structure, marker: int, filler: Filler, frame: Frame) -> bool:
    """Even one that was achieved reads best as an object: *used | a knife | to cut it*."""
    return s.usages[marker].is_infinitival and (filler.role == "oblique" or frame.lemma == "use")


def _can_stand(s: Structure, clause: Clause, stance: Stance, *, is_governed: bool) -> bool:
    """Whether it reads as a sentence. One that does not is a part of its governor's fact."""
    if not (clause.frame.auxiliaries or s.usages[clause.frame.word].is_verb):
        return False
    if clause.subject is None:
        is_stated = clause.is_finite and bool(clause.arguments or clause.others)
        is_bare = s.categories[clause.frame.word].feature != "ng" or clause.has_governor
        return is_stated or (stance.status == "command" and is_bare)
    if _picks_out_kind(s, clause, stance) or _is_comment(s, clause):
        return False
    if clause.is_finite or stance.status == "asserted":
        return True
    # *Bo | stealing | it* would read as true, where he is only accused of it.
    forms = (s.categories[i].feature for i in sorted(clause.relation) if s.usages[i].is_verb)
    return not is_governed and next(forms, "") not in ("b", "to")


def _picks_out_kind(s: Structure, clause: Clause, stance: Stance) -> bool:
    """*Dogs that bite* does not say that dogs bite, nor *any dog that bit Bo* that one did."""
    if len(clause.subjects) != 1 or clause.subject is None:
        return False
    noun, verb = clause.subjects[0].word, clause.frame.word
    start, end = clause.subject
    if s.categories[noun].base == "S" or not end <= verb or s.words[end] in (",", "("):
        return False
    whole = s.tree.leaves[noun].projection()
    if not whole.holds(verb):
        return False
    if stance.status == "mentioned":  # *Needs a boat that floats*.
        return True
    if not _FREE_CHOICE.isdisjoint(s.words[max(0, start - 1) : start + 1]):
        return True
    if "only" in s.words[start:noun]:  # *The only animals that sing*.
        return True
    is_bare = s.pos[noun] in ("NNS", "NNPS") and s.pos[start][:2] in ("NN", "JJ")
    return is_bare and any(s.pos[i] == "VBP" for i in clause.relation)


def _is_comment(s: Structure, clause: Clause) -> bool:
    """*As shown above* and *going forward* are not about the subject of the sentence."""
    i = clause.frame.word
    if clause.is_finite:
        return False
    if s.categories[i].feature == "pss":
        return "as" in s.words[max(0, min(clause.relation) - 1) : i]
    if s.words[i] in PREPOSITIONAL_PARTICIPLES:
        return bool(clause.subjects) and clause.subjects[0].word > i
    return s.words[i : i + 2] in (["going", "forward"], ["moving", "forward"])


def _is_empty(s: Structure, clause: Clause, stance: Stance, objects: tuple[Extent, ...]) -> bool:
    """*Those | involved* and *they | want | what* say nothing apart from their phrases."""
    if not objects:
        is_participle = s.categories[clause.frame.word].feature in ("pss", "ng")
        if clause.is_finite:  # *As I said*.
            start = clause.subject[0] if clause.subject else 0
            is_said = takes_report(clause.frame.lemma) or clause.frame.lemma == "go"
            return is_said and start > 0 and s.words[start - 1] == "as"
        return is_participle and not clause.frame.negated
    if "what" in s.words and any(
        part and s.words[slice(*part)] == ["what"] for part in (clause.subject, objects[0])
    ):
        return stance.status != "question"
    start, end = objects[0]
    if end <= clause.frame.word and s.words[start:end] == ["everything"]:  # *Everything Bo owns*.
        return s.tree.leaves[start].projection().holds(clause.frame.word)
    before = clause.subject[0] - 1 if clause.subject else -1
    if before >= 0 and s.words[before] in ("which", "what") and s.takes(before, Kind.NOUN):
        return stance.status != "question"  # *Knows which one is best*.
    i = clause.frame.word
    return s.words[i] == "limited" and "including" in s.words[max(0, i - 5) : i]


def _stranded(s: Structure, clause: Clause) -> list[int]:
    """Prepositions that are apart from their nouns, as in *the house that she lived in*."""
    markers = []
    for conjuncts in clause.arguments:
        marker = conjuncts[0].marker
        if marker is None or marker < conjuncts[-1].end or marker in clause.relation:
            continue
        if s.words[marker] in words.RELATIVE_ADVERBS:
            continue
        if s.words[marker] in POSTPOSITIONS and marker == conjuncts[-1].end:
            continue
        is_preposition = conjuncts[0].role == "oblique" and s.words[marker] not in words.WH_WORDS
        if is_preposition and not _keeps_which(s, clause, conjuncts):
            markers.append(marker)
    return markers


def _keeps_which(s: Structure, clause: Clause, conjuncts: list[Filler]) -> bool:
    """*Put | the key | the box in which* is clearer than *put in | the key | the box*."""
    marker = conjuncts[0].marker
    if marker is None or not conjuncts[-1].end <= marker < clause.frame.word:
        return False
    if s.words[marker + 1] not in ("which", "whom"):
        return False
    return bool(clause.others) or any(first.role != "oblique" for first, *_ in clause.arguments)


def _objects(
    s: Structure, clause: Clause, stance: Stance, trimmer: Trimmer
) -> list[tuple[Extent, ...]]:
    """Those of each fact. There are several facts where the direct object is a list."""
    frame = clause.frame
    placed = []
    for extent in clause.others:
        placed.append((_place(extent[0], frame), extent))
    listed: list[Filler] = []
    for conjuncts in clause.arguments:
        first = conjuncts[0]
        if first.marker is not None and _is_remark(s, first, first.marker):
            continue
        is_list = len(conjuncts) > 1 and first.role == "object"
        if is_list and not listed and _may_split(frame, stance) and holds_of_each(s, conjuncts):
            listed = conjuncts
            continue
        extent = with_marker(s, trimmer.extent(conjuncts, frame.word), first.marker, frame.word)
        if extent[0] == frame.particle:
            extent = extent[0] + 1, extent[1]
        if first.marker is not None and _keeps_which(s, clause, conjuncts):
            placed.append((_LAST, (extent[0], first.marker + 2)))
        elif first.role == "complement" and first.word < frame.word and _has_hearer(clause):
            placed.append((_LAST, extent))
        else:
            placed.append((_place_of(s, first, frame), extent))
    if not listed:
        return [_in_order(placed)]
    return [
        _in_order([*placed, (_place_of(s, item, frame), trimmer.extent([item], frame.word))])
        for item in listed
    ]


def _may_split(frame: Frame, stance: Stance) -> bool:
    return stance.positive and stance.status in _DISTRIBUTING and frame.lemma not in _SUMMING


def _has_hearer(clause: Clause) -> bool:
    return any(first.role == "object" for first, *_ in clause.arguments)


def _is_remark(s: Structure, filler: Filler, marker: int) -> bool:
    if filler.role != "oblique":
        return False
    if " ".join(s.words[marker : filler.end]) in CONNECTIVES:
        return True
    return s.words[marker] in _LOOSE and s.categories[marker].text.endswith("/S[dcl]")


def _place(start: int, frame: Frame) -> int:
    """Objects come in the text's order, but what opens the sentence goes last."""
    return start if start >= frame.start else start + _LAST


def _place_of(s: Structure, filler: Filler, frame: Frame) -> int:
    """An extracted object goes back to its verb, and the noun of a stranded preposition too."""
    if filler.word >= frame.word:
        return _place(filler.start, frame)
    is_adverb = filler.marker is not None and s.words[filler.marker] in words.RELATIVE_ADVERBS
    is_stranded = filler.marker is not None and filler.marker > filler.word and not is_adverb
    return frame.word if filler.role != "oblique" or is_stranded else _place(filler.start, frame)


def _in_order(placed: list[tuple[int, Extent]]) -> tuple[Extent, ...]:
    """Without those that lie inside the one before."""
    objects: list[Extent] = []
    for _, (start, end) in sorted(placed):
        if not (objects and objects[-1][0] <= start and end <= objects[-1][1]):
            objects.append((start, end))
    return tuple(objects)


def _shows_denial(s: Structure, clause: Clause, objects: tuple[Extent, ...]) -> bool:
    """Whether the fact's own words say that it is not so."""
    own = [s.words[i] for i in clause.relation]
    for start, end in (clause.subject, *objects) if clause.subject else objects:
        own += s.words[start:end]
    return clause.has_governor or not DENYING.isdisjoint(own)
