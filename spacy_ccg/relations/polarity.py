"""What denies a predicate besides *not*: a negative argument, or an adverb like *almost*."""

from collections.abc import Iterator, Mapping
from functools import cache

from . import words
from .graph import places
from .links import Links, Tie
from .predicates import Frame
from .slots import Kind
from .stance import Stance
from .structure import Structure
from .word_classes import WordClass, lemmas_of, word_class

_PRONOUNS = frozenset(["nobody", "nothing", "none", "nowhere", "noone", "no-one", "neither"])
_NEGATIVE = _PRONOUNS | {"no", "not", "never"}
_SCARCELY = frozenset(["hardly", "scarcely", "barely"])
# *No fewer than ten came* and *nothing but rain fell* deny nothing.
_HARMLESS_AFTER_NO = frozenset(["matter", "longer", "sooner", "wonder", "."])
_EXCEPTING = frozenset(["but", "except", "than"])
# An adjunct denies its verb in *under no circumstances*, but not in *for no reason*.
_DENYING_NOUNS = frozenset(
    ["account", "case", "circumstance", "circumstances", "condition", "conditions", "event"]
    + ["means", "occasion", "point", "respect", "sense", "stage", "time", "way"]
)
# *Almost always wins* is about how often, even where the parse has *almost* on the verb.
_DEGREES = frozenset(["all", "always", "as", "every", "never", "no", "half", "twice"])


@cache
def _triggers() -> frozenset[str]:
    """The negative words, and the adverbs that deny."""
    adverbs = lemmas_of("adverb")
    failing = (w for w in adverbs if word_class(w, "adverb", "clause") is WordClass.FAILING)
    return _NEGATIVE.union(_SCARCELY, failing)


class Polarity:
    """`flips` holds the words whose clause is denied an odd number of times.

    `negative` holds the heads of noun phrases like *no evidence*.
    """

    def __init__(self, s: Structure, links: Links, frames: Mapping[int, Frame]) -> None:
        self._s, self._links, self._frames = s, links, frames
        self.flips: set[int] = set()
        self.negative: set[int] = set()
        for frame in frames.values():
            if frame.negated:
                self.flips.add(frame.word)
        if triggers := places(s.words, _triggers()):
            self._read_words(triggers)

    def _read_words(self, triggers: list[int]) -> None:
        s, frames = self._s, self._frames
        for i in triggers:
            word = s.words[i]
            if word in _NEGATIVE:
                self.negative.update(self._negative_heads(i))
                self.flips.symmetric_difference_update(self._denied_twice(i))
            elif word in _SCARCELY and "".join(s.words[i + 1 : i + 2]).startswith("any"):
                self.negative.update(self._scarce_heads(i + 1))
            elif word != "barely":  # *Barely won* did win.
                self.flips.symmetric_difference_update(self._missed(i))
        # A predicative noun is negated already, and *no cats and no dogs* denies its verb once.
        self.flips ^= {verb for i in self.negative - frames.keys() for verb in self._denied_by(i)}

    def apply(self, i: int, stance: Stance) -> Stance:
        if i in self.flips:
            return stance.flipped()
        if i in self.negative and i not in self._frames:
            return stance.affirmed().flipped()
        return stance

    def _negative_heads(self, i: int) -> tuple[int, ...]:
        s, link = self._s, self._links[i]
        word, following = s.words[i], s.words[i + 1 : i + 3]
        if not _EXCEPTING.isdisjoint(following) or word == "never":
            return ()
        if word == "not":
            is_negative = following[:1] == ["one"] or following == ["a", "single"]
            is_nominal = s.categories[link.governor].base != "S"
            return link.governors if is_negative and is_nominal else ()
        if word == "neither" and "nor" in s.words[i:]:
            return ()
        if link.tie is not Tie.MODIFIER:
            return (i,) if word in _PRONOUNS else ()
        if word == "nowhere":
            return (i,)
        is_determiner = word in ("no", "neither") and s.categories[i].base in ("N", "NP")
        if not (is_determiner and following) or following[0] in _HARMLESS_AFTER_NO:
            return ()
        return () if following[0].isdigit() else link.governors

    def _scarce_heads(self, i: int) -> tuple[int, ...]:
        """The heads of *hardly anyone* and *hardly any rain*, from their second word."""
        link = self._links[i]
        return link.governors if self._s.words[i] == "any" and link.tie is Tie.MODIFIER else (i,)

    def _denied_by(self, i: int) -> tuple[int, ...]:
        """The words that take a negative noun phrase, directly or through a preposition."""
        s, link = self._s, self._links[i]
        above = link.governor
        if link.tie is Tie.MODIFIER:  # *Went nowhere*.
            return link.governors if s.words[i] == "nowhere" else ()
        if link.tie not in (Tie.SUBJECT, Tie.ARGUMENT):
            return ()
        if s.categories[above].base == "S" and s.categories[above].feature:
            return link.governors
        outer = self._links[above]
        if s.categories[outer.governor].base != "S":
            return ()
        is_selected = outer.tie is Tie.ARGUMENT or s.words[above] in ("by", "to")
        is_idiom = s.words[above : i + 1] in (["in", "no", "time"], ["to", "no", "avail"])
        denies = is_selected or s.words[i] in _DENYING_NOUNS
        return outer.governors if denies and not is_idiom else ()

    def _denied_twice(self, i: int) -> Iterator[int]:
        """A frame is only negated or not, so the second *not* of *cannot not go* counts here."""
        s = self._s
        if i and s.words[i] in words.NEGATIONS and s.words[i - 1] in words.NEGATIONS - {"nor"}:
            hosts = (dep.argument for dep in s.filled(i, Kind.MODIFIED))
            yield from (host for host in hosts if s.categories[host].feature)

    def _missed(self, i: int) -> tuple[int, ...]:
        """The predicates that an adverb like *almost* or *hardly* modifies."""
        s, link = self._s, self._links[i]
        following = "".join(s.words[i + 1 : i + 2])
        is_degree = following in _DEGREES or following.endswith("ly") or following[:1].isdigit()
        if link.tie is not Tie.MODIFIER or is_degree:
            return ()
        return tuple(host for host in link.governors if s.categories[host].base == "S")
