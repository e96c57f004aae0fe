"""Whether a noun names a thing that the writer takes for granted, with what modifies it."""

from .complements import Complements
from .links import Links
from .slots import Kind
from .structure import Structure

_DEFINITE = frozenset(
    ["the", "this", "that", "these", "those", "both"]
    + ["my", "your", "his", "her", "its", "our", "their"]
)
_PAST_TIMES = frozenset(["last", "ago", "yesterday", "recently", "earlier", "originally"])


class Referents:
    def __init__(self, s: Structure, links: Links, complements: Complements) -> None:
        self._s, self._links, self._complements = s, links, complements

    def is_definite(self, noun: int) -> bool:
        found, start = self._s.words, self._links[noun].phrase.start
        return found[start + (found[start] == "all" and start < noun)] in _DEFINITE

    def is_explained(self, noun: int, preposition: int) -> bool:
        """*Her reasons for leaving* takes the leaving for granted."""
        s = self._s
        first = self._links[noun].phrase.start
        is_owned = s.pos[first] == "PRP$" or self._complements.holder(noun) is not None
        return is_owned and s.words[preposition] == "for" and s.lemma(noun) in ("reason", "motive")

    def is_history(self, modifier: int) -> bool:
        """Whether it tells of one past event, as in *a fund launched last year will help*."""
        s, phrase = self._s, self._links[modifier].phrase
        is_relative = s.is_relative_pronoun(modifier)
        clause = self._complements.clause_under(modifier) if is_relative else modifier
        if clause is not None and s.categories[clause].feature == "dcl":
            subjects = (s.words[dep.argument] for dep in s.filled(clause, Kind.SUBJECT))
            is_over = self._complements.is_past(clause) or s.words[clause] in ("have", "'ve")
            if is_over and not {"i", "we"}.isdisjoint(subjects):
                return True
        elif s.categories[modifier].feature != "pss":
            return False
        inside = s.words[phrase.start : phrase.end]
        return any(word in _PAST_TIMES for word in inside)

    def is_named(self, noun: int, modifier: int) -> bool:
        """Whether the noun picks out its thing without the modifier's help."""
        s = self._s
        start = self._links[modifier].phrase.start
        is_set_off = not {",", "(", "—", "--"}.isdisjoint(s.words[start - 1 : start + 1])
        is_name = s.pos[noun] in ("NNP", "NNPS", "PRP")
        return is_set_off or is_name or self._complements.holder(noun) is not None
