"""What weakens a clause from within: a modal, *perhaps*, a condition, *or* and attributions."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cache

from . import words
from .complements import SEMI_MODALS, WANTING, Complements
from .graph import Constituent, places
from .links import Links, Tie
from .predicates import Frame
from .slots import Kind
from .stance import Extent, Stance, Status
from .structure import Structure
from .subordinators import conditions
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
_PERCEIVING = frozenset(
    ["see", "hear", "feel", "smell", "taste", "sense", "remember", "recall", "understand"]
)
# To say that one would do one of these is to do it.
_PERFORMING = frozenset(
    ["admit", "confess", "say", "argue", "suggest", "recommend", "advise", "agree", "disagree"]
    + ["confirm", "assure", "attest", "stress", "emphasize", "emphasise", "apologize", "apologise"]
)
_IDLING = WANTING | _PERCEIVING | _PERFORMING
_FOLLOWED = frozenset(
    ["instruction", "protocol", "method", "procedure", "guideline", "recommendation", "rule"]
    + ["specification", "plan", "schedule", "formula", "equation", "criterion", "standard", "term"]
)
_FUTURE_TIMES = frozenset(["tomorrow", "tonight", "next"])


@cache
def _triggers() -> frozenset[str]:
    """Every word that may hedge a clause, so that all others cost one look-up."""
    return frozenset(["according", "please"]).union(
        words.MODALS,
        SEMI_MODALS,
        lemmas_of("adverb"),
        _INVERTED_CONDITIONS,
        _FUTURE_TIMES,
    )


class Hedges:
    """`conditions` holds the words that open one, and `questions` each *if* that means *whether*.

    `asides` holds the verbs of those like *Bo says* in *Owls, Bo says, hunt*.
    """

    def __init__(
        self, s: Structure, links: Links, frames: Mapping[int, Frame], complements: Complements
    ) -> None:
        self._complements = complements
        self._s, self._links, self._frames = s, links, frames
        self._statuses: defaultdict[int, list[Status]] = defaultdict(list)
        self._sources: dict[int, Extent | None] = {}
        self.conditions: set[int] = set()
        self.questions: set[int] = set()
        self.asides: set[int] = set()
        for i in places(s.words, _triggers()):
            self._read_word(i, s.words[i])
        for first, last in conditions(s):
            self._read_subordinator(first, last)
        for frame in frames.values():
            if word_class(frame.lemma, "verb", "clause") in _ATTRIBUTING:
                self._read_attribution(frame)
        self._alternatives: set[int] = set()
        for found in s.coordinations:
            if s.words[found.term] == "or":
                self._read_alternatives(found.conjuncts)

    def apply(self, i: int, stance: Stance) -> Stance:
        if i in self._sources:
            stance = stance.held_by(self._sources[i] or stance.source)
        for status in self._statuses.get(i, ()):
            stance = stance.under(status)
        # *Sold or leased it* claims neither, but *did not sell or lease it* denies both.
        return stance.under("modal") if i in self._alternatives and stance.positive else stance

    def is_inverted_statement(self, i: int) -> bool:
        """*Never have I seen it* has the order of a question."""
        s = self._s
        is_inverted = s.categories[i].feature == "q" and "?" not in s.words
        return is_inverted and not _INVERTING.isdisjoint(s.words[:i])

    def _read_word(self, i: int, word: str) -> None:
        s = self._s
        if word in _INVERTED_CONDITIONS and self._is_inverted_condition(i):
            self._read_condition(i, i)
        elif word in words.MODALS:
            self._read_modal(i)
        elif word in lemmas_of("adverb"):
            self._read_adverb(i)
        elif word in _FUTURE_TIMES:
            self._read_future_time(i)
        elif word == "according":
            self._read_according(i)
        elif word == "please" and s.pos[i] != "VB" and self._links[i].tie is Tie.MODIFIER:
            self._weaken(self._links[i].governors, "command")
        elif self._complements.is_semi_modal(i):
            self._weaken([i], "modal")

    def _read_alternatives(self, conjuncts: list[Constituent]) -> None:
        for conjunct in conjuncts:
            for head in conjunct.heads:
                if head in self._frames or self._s.usages[head].is_verb:
                    self._alternatives.add(head)

    def _weaken(self, hosts: Iterable[int], status: Status) -> None:
        for host in hosts:
            self._statuses[host].append(status)

    def _read_modal(self, i: int) -> None:
        s = self._s
        phrase = s.takes(i, Kind.OPEN)
        is_had = phrase is not None and phrase.feature == "pt"  # *She'd left*.
        if not is_had and (s.pos[i] == "MD" or s.is_auxiliary(i)) and not self._is_idle(i):
            self._weaken([i], "modal")

    def _is_idle(self, modal: int) -> bool:
        """*I can see it*, *I must admit it* and *Bo would like tea* hold, for all their modals."""
        s = self._s
        verbs = s.filled(modal, Kind.OPEN)
        if len(verbs) != 1 or s.categories[modal].feature != "dcl":
            return False
        word, verb = s.words[modal], s.words[verbs[0].argument]
        if verb not in _IDLING:
            return False
        subjects = [s.words[dep.argument] for dep in s.filled(modal, Kind.SUBJECT)]
        is_writer = subjects in (["i"], ["we"])
        if word in ("would", "'d") and verb in WANTING:
            above = self._frames.get(verbs[0].argument)
            has_infinitive = above is not None and s.takes(above.word, Kind.OPEN) is not None
            return is_writer or has_infinitive
        if word in ("can", "ca", "could") and verb in _PERCEIVING:
            return is_writer or s.words[max(0, modal - 2) : modal] == ["as", "you"]
        is_denied = not words.NEGATIONS.isdisjoint(s.words[modal : verbs[0].argument])
        is_present = word in ("would", "'d", "must", "can")
        return is_writer and is_present and verb in _PERFORMING and not is_denied

    def _read_future_time(self, i: int) -> None:
        """*We leave tomorrow* is about the future, like *we will leave*."""
        s = self._s
        is_time = s.words[i] != "next" or not words.TIMES.isdisjoint(s.words[i + 1 : i + 2])
        if not is_time or s.words[i - 1] == "the":
            return
        link = self._links[i]
        if s.words[i] == "next" and link.governor == i + 1:
            link = self._links[i + 1]
        is_adverbial = link.tie is Tie.MODIFIER and s.usages[link.governor].is_verb
        if is_adverbial and not self._complements.is_past(link.governor):
            self._weaken(link.governors, "modal")

    def _is_inverted_condition(self, i: int) -> bool:
        """*Should it rain* and *had she known*."""
        s = self._s
        is_inverted = s.categories[i].feature in ("q", "inv")
        if not (is_inverted or not s.categories[i].feature) or "?" in s.words:
            return False
        link = self._links[i]
        if link.phrase.without_punctuation().start != i:
            return False
        if is_inverted:
            return _INVERTING.isdisjoint(s.words[:i])
        return link.tie is Tie.MODIFIER and bool(s.takes(i, Kind.CLAUSE, Kind.OPEN))

    def _read_subordinator(self, i: int, last: int) -> None:
        s = self._s
        if s.categories[i].feature in ("dcl", "pt", "qem"):
            return
        if s.categories[i].feature in ("ng", "pss") and s.is_auxiliary(self._links[i].governor):
            return  # *It is provided that*.
        before = self._frames.get(i - 1)
        if s.words[i] == "if" and before and self._takes_questions(before.lemma):
            self.questions.add(i)
            return
        opener = last + 1 if s.words[last + 1 : last + 2] == ["that"] else last
        for head in opener, last:
            if self._opens_clause(head):
                self._read_condition(i, head)
                return

    def _opens_clause(self, i: int) -> bool:
        s = self._s
        if s.words[i] in ("if", "unless"):
            return self._complements.clause_under(i) is not None
        return bool(s.takes(i, Kind.CLAUSE)) and s.categories[i].feature != "dcl"

    @staticmethod
    def _takes_questions(lemma: str) -> bool:
        return lemma in _OPEN_TO_DOUBT or word_class(lemma, "verb", "question") is not None

    def _read_condition(self, first: int, opener: int) -> None:
        """The words from `first` to `opener` introduce a condition on the nearest verb above."""
        self.conditions.add(opener)
        link = self._links[opener]
        while link.tie is not Tie.ROOT and (
            first <= link.governor <= opener or not self._s.categories[link.governor].feature
        ):
            link = self._links[link.governor]
        self._weaken(link.governors or link.phrase.heads, "conditional")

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
        if s.lemma(noun) in _FOLLOWED and i > link.governor:
            return  # *Stained, according to the instructions*.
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
        if not s.usages[frame.word].is_verb:
            return
        said = [a.word for a in frame.arguments if a.role == "complement"]
        if frame.negated or not (said or s.takes(frame.word, Kind.CLAUSE)):
            return
        top = frame.word
        while (link := self._links[top]).tie is Tie.ARGUMENT and s.is_auxiliary(link.governor):
            top = link.governor
        is_aside = link.tie is Tie.MODIFIER and s.categories[top].feature == "dcl"
        if any(word > frame.word and link.phrase.holds(word) for word in said):
            return
        if is_aside and s.takes(frame.word, Kind.CLAUSE):
            self.asides.add(top)
            said += link.governors
        for word in said:
            self._sources.setdefault(word, self._complements.holder(frame.word))
