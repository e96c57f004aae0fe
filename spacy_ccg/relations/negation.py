"""Which words a sentence denies."""

from ..grammar.scheme import ENGLISH
from . import words
from .graph import Constituent, places
from .slots import Kind
from .structure import Structure

_CUES = words.NEGATIONS | words.REJECTING | {"no", "'t", "t"}


class Negation:
    def __init__(self, s: Structure) -> None:
        self.words: set[int] = set()
        self._rejected: dict[int, Constituent] = {}
        self._denied: dict[int, tuple[int, int]] = {}
        if cues := places(s.words, _CUES):
            self._read_cues(s, cues)

    def _read_cues(self, s: Structure, cues: list[int]) -> None:
        for i in cues:
            self.words.update(_negated_by(s, i))
        for term, conjuncts, _ in s.coordinations:
            last = conjuncts[-1]
            link = s.words[conjuncts[-2].end : last.start]
            is_nominal = ENGLISH.is_nominal(last.category)
            if is_nominal and s.words[last.start] == "not":
                link += s.words[last.start : last.start + 2]
            if words.REJECTING.intersection(link) and words.FOCUSING.isdisjoint(link):
                self.words.update(last.heads)
                self._rejected |= dict.fromkeys(last.heads, last)
            elif s.words[term] == "nor":
                self.words.update(last.heads)
                heads = [head for conjunct in conjuncts for head in conjunct.heads if is_nominal]
                self._denied |= dict.fromkeys(heads, (conjuncts[0].start, last.end))

    def rejects(self, argument: int, predicate: int) -> bool:
        """*Bought tea instead of rum* has no *rum* for an object."""
        return argument in self._rejected and not self._rejected[argument].holds(predicate)

    def spreads(self, argument: int, predicate: int) -> bool:
        """*Neither Kim nor Lee left* negates *left*."""
        return argument in self._denied and predicate not in range(*self._denied[argument])


def _split_auxiliary(s: Structure, i: int) -> int | None:
    """The *didn* of *didn 't* or *didn ' t*, if word `i` is the end of it."""
    if s.words[i] == "'t":
        start = i - 1
    elif s.words[i] == "t" and s.words[i - 1] == "'":
        start = i - 2
    else:
        return None
    is_stem = start >= 0 and s.words[start] in words.AUXILIARIES and s.words[start].endswith("n")
    return start if is_stem else None


def _negated_by(s: Structure, i: int) -> list[int]:
    word = s.words[i]
    auxiliary = _split_auxiliary(s, i)
    if word != "no" and word not in words.NEGATIONS and auxiliary is None:
        return []
    following = s.words[i + 1] if i + 1 < len(s.words) else ""
    if auxiliary is not None:
        return [] if following in words.FOCUSING else [auxiliary]
    hosts = [dep.argument for dep in s.filled(i, Kind.MODIFIED, Kind.DETERMINED)]
    if word == "no":
        if following == "longer":
            return hosts + [dep.argument for dep in s.filled(i + 1, Kind.MODIFIED)]
        # *Is no fool* and *is no better*, but not the answer *no*.
        return hosts if s.takes(i, Kind.DETERMINED) or s.categories[i].feature == "adj" else []
    if following in words.FOCUSING:
        return []
    if i > 2 and s.words[i - 2] == "or" and s.words[i - 3] == s.words[i - 1]:
        return []  # *May or may not*.
    if word == "nor":
        return [host for host in hosts + [dep.argument for dep in s.complements(i)] if host > i]
    if following and s.is_infinitival(i + 1):  # *Decided not to go* negates the going.
        return [host if s.words[host] in words.AUXILIARIES else i + 1 for host in hosts]
    # In *not yet signed*, *not* may be taken to modify the adverb.
    adverbs = [host for host in hosts if s.words[host] in words.NEGATED_THROUGH]
    return hosts + [dep.argument for host in adverbs for dep in s.filled(host, Kind.MODIFIED)]
