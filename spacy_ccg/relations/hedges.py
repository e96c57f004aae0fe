"""What weakens a clause from within: a modal, *perhaps*, a condition, *or* and attributions."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from . import words
from .links import Links, Tie
from .predicates import Frame
from .slots import Kind, is_verb
from .stance import Extent, Stance, Status
from .structure import Structure
from .subordinators import CONDITION_WORDS, Opening, opening
from .word_classes import WordClass, lemmas_of, word_class

_ATTRIBUTING = (WordClass.REPORTING, WordClass.BELIEVING, WordClass.SEEMING)
_INVERTED_CONDITIONS = frozenset(["should", "had", "were"])
_INVERTING = frozenset(
    ["never", "nor", "neither", "no", "not", "only", "rarely", "seldom", "so", "hardly", "little"]
)
# These take *if* for *whether*, like the verbs of asking.
_OPEN_TO_DOUBT = frozenset(["know", "see", "sure", "unsure", "unclear", "remember"])
_WITNESSES = frozenset(
    ["police", "officials", "authorities", "witnesses", "sources", "experts", "report", "reports"]
    + ["statement", "study", "survey", "him", "her", "them"]
)


class Hedges:
    """`conditions` and `questions` hold the heads of such clauses where they are modifiers.

    `asides` holds the verbs of those like *Bo says* in *Owls, Bo says, hunt*.
    """

    def __init__(self, s: Structure, links: Links, frames: Mapping[int, Frame]) -> None:
        self._s, self._links, self._frames = s, links, frames
        self._statuses: defaultdict[int, list[Status]] = defaultdict(list)
        self._sources: dict[int, Extent | None] = {}
        self.conditions: set[int] = set()
        self.questions: set[int] = set()
        self.asides: set[int] = set()
        adverbs = lemmas_of("adverb")
        for i, word in enumerate(s.words):
            if word in _INVERTED_CONDITIONS and self._is_inverted_condition(i):
                self._read_condition(i)
            elif word in words.MODALS:
                if s.pos[i] == "MD" or s.is_auxiliary(i):
                    self._read_modal(i)
            elif word in CONDITION_WORDS:
                self._read_subordinator(i)
            elif word in adverbs:
                self._read_adverb(i)
            elif word == "according":
                self._read_according(i)
        for frame in frames.values():
            if word_class(frame.lemma, "verb", "clause") in _ATTRIBUTING:
                self._read_attribution(frame)
        self._alternatives = {
            head
            for found in s.tree.coordinations
            if s.words[found.term] == "or"
            for conjunct in found.conjuncts
            for head in conjunct.heads
            if head in frames or is_verb(s.categories[head])
        }

    def apply(self, i: int, stance: Stance) -> Stance:
        if i in self._sources:
            stance = stance.held_by(self._sources[i] or stance.source)
        for status in self._statuses.get(i, ()):
            stance = stance.under(status)
        # *Sold or leased it* claims neither, but *did not sell or lease it* denies both.
        return stance.under("modal") if i in self._alternatives and stance.positive else stance

    def speaker(self, verb: int) -> Extent | None:
        """The whole subject, with all of its conjuncts."""
        frame = self._frames.get(verb)
        subjects = [a for a in frame.arguments if a.role == "subject"] if frame else []
        subjects = [a for a in subjects if self._s.categories[a.word].base != "S"]
        if not subjects:
            return None
        first, last = subjects[0], subjects[-1]
        return first.start, first.end if first.start < verb < last.end else last.end

    def is_inverted_statement(self, i: int) -> bool:
        """*Never have I seen it* has the order of a question."""
        s = self._s
        is_inverted = s.categories[i].feature == "q" and "?" not in s.words
        return is_inverted and not _INVERTING.isdisjoint(s.words[:i])

    def _weaken(self, hosts: Iterable[int], status: Status) -> None:
        for host in hosts:
            self._statuses[host].append(status)

    def _read_modal(self, i: int) -> None:
        phrase = self._s.takes(i, Kind.OPEN)
        if not (phrase and phrase.feature == "pt"):  # *'d* is *had* there.
            self._weaken([i], "modal")

    def _is_inverted_condition(self, i: int) -> bool:
        """*Should it rain* and *had she known*."""
        s, link = self._s, self._links[i]
        if "?" in s.words or link.phrase.without_punctuation().start != i:
            return False
        if s.categories[i].feature in ("q", "inv"):
            return _INVERTING.isdisjoint(s.words[:i])
        return link.tie is Tie.MODIFIER and bool(s.takes(i, Kind.MODIFIED))

    def _read_subordinator(self, i: int) -> None:
        s, link = self._s, self._links[i]
        if link.tie is not Tie.MODIFIER or opening(s, i) is not Opening.CONDITION:
            return
        before = self._frames.get(i - 1)
        if s.words[i] == "if" and before and self._takes_questions(before.lemma):
            self.questions.add(i)
        elif any(s.categories[dep.argument].base == "S" for dep in s.complements(i)):
            self._read_condition(i)

    @staticmethod
    def _takes_questions(lemma: str) -> bool:
        return lemma in _OPEN_TO_DOUBT or word_class(lemma, "verb", "question") is not None

    def _read_condition(self, i: int) -> None:
        self.conditions.add(i)
        link = self._links[i]
        self._weaken(link.governors if link.tie is Tie.MODIFIER else [i], "conditional")

    def _read_adverb(self, i: int) -> None:
        s, link = self._s, self._links[i]
        kind = word_class(s.words[i], "adverb", "clause")
        hosts = link.governors if link.tie is Tie.MODIFIER else ()
        if kind is WordClass.WISHING:
            self._weaken(hosts, "modal")
        elif kind is WordClass.SEEMING:
            for host in hosts:
                self._sources.setdefault(host, None)

    def _read_according(self, i: int) -> None:
        s, link = self._s, self._links[i]
        if s.words[i + 1 : i + 2] != ["to"] or not (deps := s.complements(i + 1)):
            return
        noun = deps[0].argument
        is_set_off = i == 0 or s.is_punctuation(i - 1) or i < link.governor
        if not (is_set_off or s.pos[noun].startswith("NNP") or s.words[noun] in _WITNESSES):
            return  # *Sorted according to size*.
        phrase = self._links[noun].phrase
        end = phrase.end
        while end - 1 > noun and s.is_punctuation(end - 1):
            end -= 1
        # At the end of a sentence it covers all of it, whichever word the parse gave it to.
        is_last = all(map(s.is_punctuation, range(end, len(s.words))))
        while (above := self._links[link.governor]).tie is not Tie.ROOT and (
            is_last or s.categories[link.governor].base != "S"
        ):
            link = above
        hosts = above.phrase.heads if is_last else link.governors
        self._sources.update(dict.fromkeys(hosts, (phrase.start, end)))

    def _read_attribution(self, frame: Frame) -> None:
        """A verb of saying that follows or interrupts what was said."""
        s = self._s
        if not is_verb(s.categories[frame.word]):
            return
        said = [a.word for a in frame.arguments if a.role == "complement"]
        top = frame.word
        while (link := self._links[top]).tie is Tie.ARGUMENT and s.is_auxiliary(link.governor):
            top = link.governor
        is_aside = link.tie is Tie.MODIFIER and s.categories[top].feature == "dcl"
        if any(word > frame.word and link.phrase.holds(word) for word in said) or frame.negated:
            return
        if is_aside and s.takes(frame.word, Kind.CLAUSE):
            self.asides.add(top)
            said += link.governors
        for word in said:
            self._sources.setdefault(word, self.speaker(frame.word))
