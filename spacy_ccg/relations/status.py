"""The status, polarity and source of each predicate.

A stance passes down from the root of the derivation. Each link may change it, by the class of the
governor or by the word that opens the clause. Then the word's own modal, negation and adverbs do.
"""

from collections.abc import Sequence

from .adjuncts import is_circumstance
from .complements import Complements
from .hedges import Hedges
from .links import Link, Links, Tie
from .polarity import Polarity
from .predicates import Frame
from .purposes import is_achieved, is_errand
from .quotations import quoted_words
from .referents import Referents
from .slots import Kind
from .stance import ASSERTED, Stance, Status, embedded
from .structure import Structure
from .subordinators import Opening, opening
from .word_classes import Form, WordClass, word_class

__all__ = ["Stance", "Stances", "Status", "stances"]

# What a verb or an adjective that the table lacks is taken to be.
_USUAL_CLASSES: dict[Form, WordClass] = {
    "clause": WordClass.REPORTING,
    "infinitive": WordClass.WISHING,
    "gerund": WordClass.CAUSING,
    "state": WordClass.CAUSING,
}
_FREE_CHOICE = frozenset(["any", "anyone", "anybody", "anything", "whoever", "whatever"])
# A gerund after one of these is as real as the verb that it modifies: *won by cheating*.
_MEANS = frozenset(["by", "through", "in", "on", "with", "from", "at"])
# At the start of a sentence these have lost their *I*, and are no commands.
_SUBJECTLESS = frozenset(["thank", "hope", "wish", "love", "appreciate", "miss", "guess"])
_ACCUSING = frozenset(["accuse", "convict", "suspect"])
_TRYING = frozenset(["try", "attempt", "seek"])
_GENERIC_TIMES = frozenset(["when", "whenever", "once"])


def stances(structure: Structure, frames: Sequence[Frame]) -> list[Stance]:
    """The stance of each frame."""
    reader = Stances(structure, frames)
    return [reader.of(frame.word) for frame in frames]


class Stances:
    """The stances of one sentence: `of` for a predicate, and `at` for a noun in apposition."""

    def __init__(self, structure: Structure, frames: Sequence[Frame]) -> None:
        self._s = structure
        self._frames = {frame.word: frame for frame in frames}
        self._links = Links(structure)
        self._complements = Complements(structure, self._links, self._frames)
        self._polarity = Polarity(structure, self._links, self._frames)
        self._hedges = Hedges(structure, self._links, self._frames, self._complements)
        self._referents = Referents(structure, self._links, self._complements)
        self._quoted = quoted_words(structure)
        self._received: dict[int, Stance] = {}  # Before the word's own modal and negation.
        self._own: dict[int, Stance] = {}

    def of(self, i: int) -> Stance:
        """The stance of the clause or phrase that word `i` heads."""
        own = self._own
        path: list[int] = []  # No recursion: a sentence may be deeper than the stack.
        word = i
        while word not in own:
            path.append(word)
            link = self._links[word]
            if link.governor == word:
                break
            word = link.governor
        while path:
            word = path.pop()
            received = self._received[word] = self._passed_to(word)
            own[word] = self._hedges.apply(word, self._polarity.apply(word, received))
        return own[i]

    def at(self, i: int) -> Stance:
        """The stance of what is said in passing about the noun `i`, as by an apposition."""
        return self._presupposed(i, self.of(i)) if i in self._quoted else ASSERTED

    def _passed_to(self, i: int) -> Stance:
        link = self._links[i]
        if i in self._hedges.conditions:
            return Stance("conditional", True, self._own.get(link.governor, ASSERTED).source)
        if link.tie is Tie.ARGUMENT:
            return self._argument(i, link.governor)
        if link.tie is Tie.ROOT:
            is_quoted = i in self._quoted and link.phrase.start in self._quoted
            return self._main_clause(i, ASSERTED.held_by(None) if is_quoted else ASSERTED)
        if link.tie is Tie.MODIFIER:
            return self._modifier(i, link.governor)
        if link.tie is Tie.SUBJECT:
            return self._subject(i, link.governor)
        return self._presupposed(i, self._own[link.governor])

    def _main_clause(self, i: int, outer: Stance) -> Stance:
        """A clause that stands on its own has the status of its mood."""
        s = self._s
        feature = s.categories[i].feature
        if feature in ("q", "wq") or ("?" in s.words and self._is_queried(i, self._links[i])):
            return outer if self._hedges.is_inverted_statement(i) else outer.under("question")
        is_bare = feature == "b" or (feature == "dcl" and s.pos[i] == "VB")
        if is_bare and s.words[i] not in _SUBJECTLESS:
            # A bracket hands the subject of its clause to *(see below)*.
            has_subject = s.filled(i, Kind.SUBJECT) and s.words[self._links[i].governor] != "("
            if not has_subject:
                return outer.under("command")
        return outer.under("modal") if feature == "to" else outer

    def _is_queried(self, i: int, link: Link) -> bool:
        """*You sold it?* is a question, unless a later clause may be what the mark belongs to."""
        s, end = self._s, link.phrase.end
        if "?" not in s.words[max(i, end - 2) : end + 1]:
            return False
        if any(s.words[dep.argument] == "i" for dep in s.filled(i, Kind.SUBJECT)):
            return False  # Writers know about themselves, and the question is still to come.
        later = range(i + 1, end)
        return not any(
            s.words[j] in (",", ":") or s.categories[j].feature in ("q", "wq") for j in later
        )

    def _presupposed(self, i: int, outer: Stance) -> Stance:
        """What is taken for granted is the writer's own claim, unless it is in a quotation."""
        return ASSERTED.held_by(outer.source) if i in self._quoted else ASSERTED

    def _given(self, i: int, outer: Stance) -> Stance:
        """A reason or a time escapes a modal or a question, but is part of what someone says."""
        if outer.status == "reported" or (outer.source and outer.status != "command"):
            return ASSERTED.held_by(outer.source)
        return self._presupposed(i, outer)

    def _joined(self, i: int, outer: Stance) -> Stance:
        """A clause that is set beside another, as after a colon, has a mood of its own."""
        link = self._links[i]
        if link.governor not in self._quoted and {i, link.phrase.start} <= self._quoted:
            return self._main_clause(i, ASSERTED.held_by(outer.source))
        has_mood = outer.status in ("command", "question")
        return self._main_clause(i, self._given(i, outer) if has_mood else outer.affirmed())

    def _subject(self, i: int, verb: int) -> Stance:
        outer = self._received[verb].affirmed()
        match self._complements.form(i):
            case None:
                return outer
            case "question":
                return self._question(i, None, outer)
            case "clause":
                return self._given(i, outer)
            case "gerund" if self._complements.is_past(verb):  # *Selling it upset Bo*.
                return outer
        return outer.mentioned()

    def _argument(self, i: int, governor: int) -> Stance:
        s, outer = self._s, self._own[governor]
        form = self._complements.form(i)
        if frame := self._frames.get(governor):
            if form:
                return self._complement(i, form, governor)
            if self._seems(i, governor):
                return embedded(WordClass.SEEMING, outer, holder=None, is_past=False)
            is_doubted = outer.positive and word_class(frame.lemma, "verb", "object")
            return outer.mentioned() if is_doubted else outer
        if form is None:
            return outer
        if s.categories[governor].base == "S" and s.categories[governor].feature:
            if (predicative := self._complements.predicative(governor, i)) is not None:
                return self._complement(i, form, predicative)
            is_planned = s.categories[i].feature == "to" and s.is_auxiliary(governor)  # *Is to*.
            return outer.under("modal") if is_planned else outer
        if form == "question" and self._complements.is_whether(i):  # *Doubts about whether*.
            return outer.affirmed().under("question")
        if s.is_punctuation(governor) or s.is_coordinator(governor):
            return self._joined(i, outer)
        if s.categories[governor].text.startswith(("N/", "(N/")):
            if (
                form == "clause"
                and is_circumstance(s, governor)
                and self._referents.is_definite(governor)
            ):
                return self._presupposed(i, outer)  # *The way the law works*.
            return self._complement(i, form, governor)
        if s.categories[governor].base == "NP" and s.words[governor] in _FREE_CHOICE:
            return outer.affirmed().under("conditional")
        if s.categories[governor].text.startswith("NP/") and s.words[governor] == "what":
            return self._given(i, outer)
        return outer

    def _complement(self, i: int, form: Form, governor: int) -> Stance:
        """The stance of a clause that a verb, an adjective or a noun takes."""
        s, outer = self._s, self.of(governor)
        if form == "question":
            return self._question(i, governor, outer)
        if form == "infinitive" and s.words[governor - 1 : governor + 1] == ["in", "order"]:
            return outer.affirmed().under("modal")
        if form == "clause" and self._is_result(i, governor):
            return outer if outer.positive else outer.mentioned()
        if form == "state" and s.words[i] in ("attached", "enclosed") and outer.status == "command":
            return ASSERTED  # *Please find attached*.
        frame = self._frames.get(governor)
        if frame and i == governor + 1 and s.is_infinitival(i) and is_errand(s, i, frame):
            return embedded(WordClass.IMPLICATIVE, outer, holder=None, is_past=False)
        kind = self._complements.word_class(governor, i, form)
        is_use = s.words[i] == "for" and s.words[i - 1] in ("useful", "suitable", "ready")
        if form == "gerund" and (s.words[i] == "against" or is_use):  # *Opted against buying it*.
            return outer.mentioned()
        holder = self._complements.holder(governor)
        is_speech = i < governor or (i in self._quoted and governor not in self._quoted)
        if s.categories[i].feature == "b" and is_speech:
            kind = WordClass.ORDERING
        elif s.categories[governor].base != "S" and not self._noun_commits(governor, kind):
            return outer.mentioned()
        if form == "clause":
            if kind is WordClass.FACTIVE or (s.words[governor], outer.status) == (
                "note",
                "command",
            ):
                return self._presupposed(i, outer)
            if kind is WordClass.REPORTING and self._is_polite(governor):
                return self._given(i, outer).held_by(holder)
            if outer.status == "command":
                return outer.mentioned()
        is_past = self._complements.is_past(governor)
        return embedded(kind or _USUAL_CLASSES[form], outer, holder=holder, is_past=is_past)

    def _is_result(self, clause: int, governor: int) -> bool:
        """*So small that it sank*, but not *so sure that it sank*."""
        s = self._s
        if s.categories[governor].feature != "adj" or s.words[governor - 1] != "so":
            return False
        return clause > governor and not word_class(s.words[governor], "adjective", "clause")

    def _is_polite(self, verb: int) -> bool:
        """*I would argue that* and *we must admit that* say it, for all their modals."""
        s, frame = self._s, self._frames.get(verb)
        if frame is None or frame.modal is None or frame.negated or len(frame.auxiliaries) > 1:
            return False
        is_writer = s.words[frame.modal - 1] in ("i", "we")
        return is_writer and self.of(verb).status == "modal"

    def _noun_commits(self, noun: int, kind: WordClass | None) -> bool:
        """*There is evidence that* reports its clause. *The claim that* may go on to deny it."""
        if kind is WordClass.REPORTING:
            is_topic = self._links[noun].tie is Tie.SUBJECT and not self._complements.holder(noun)
            return self.of(noun).stands and not is_topic
        if kind is WordClass.ENABLING:  # *Took the time to*, but not *has the time to*.
            return self._complements.is_past(noun)
        return kind is not None

    def _question(self, i: int, governor: int | None, outer: Stance) -> Stance:
        """*Knows who sold it* takes the sale for granted. *Asks who* and *knows whether* do not."""
        s = self._s
        frame = None if governor is None else self._frames.get(governor)
        is_asked = frame is not None and word_class(frame.lemma, "verb", "question")
        is_polar = s.words[i] == "if" or self._complements.is_whether(i)
        if not (is_polar or s.categories[i].feature):  # A preposition, as in *about why*.
            return outer.affirmed()
        if is_asked or is_polar or s.categories[i].feature != "qem":
            return outer.affirmed().under("question")
        clause = self._complements.clause_under(i)
        if clause is not None and s.categories[clause].feature == "to":  # *How to sell it*.
            return outer.mentioned()
        return outer.affirmed() if outer.status == "conditional" else self._given(i, outer)

    def _modifier(self, i: int, host: int) -> Stance:
        s, outer = self._s, self._own[host]
        if i in self._hedges.asides:
            return self._received[host].affirmed()
        if i in self._hedges.questions:
            return outer.affirmed().under("question")
        if self._runs_on(i):  # The modal of *we can go it stopped* covers only its own clause.
            return self._joined(i, self._received[host])
        if self._seems(i, host):
            return embedded(WordClass.SEEMING, outer, holder=None, is_past=False)
        if (kind := opening(s, i)) and (found := self._subordinate(i, kind, outer)):
            return found
        form = self._complements.form(i)
        predicative = self._complements.predicative(host, i)
        host = host if predicative is None else predicative
        if s.categories[host].base != "S":
            return self._noun_modifier(i, form, host)
        if (
            s.words[i] == "that"
            and s.takes(i, Kind.CLAUSE)
            and self._complements.word_class(host, i, "clause")
        ):
            return self._complement(i, "clause", host)  # The parse missed a selected clause.
        if form == "infinitive":
            return self._infinitive(i, host, outer)
        if form == "gerund" and s.categories[i].feature != "ng":
            if s.words[i] != "by" and self._complements.word_class(host, i, form):
                return self._complement(i, form, host)
            if s.words[i] == "by":
                return self._attempt(host).affirmed()
            return outer.affirmed() if s.words[i] in _MEANS else outer.mentioned()
        if form in ("clause", "question") or s.is_punctuation(i) or s.is_coordinator(i):
            return self._joined(i, outer)
        if s.words[i] == "which":  # *Bo may leave, which worries Ana*.
            return self._given(i, outer)
        if s.words[i] == "forward" and s.words[host].startswith("look"):
            return outer.under("modal")
        return outer.affirmed()

    def _runs_on(self, i: int) -> bool:
        """Whether `i` heads a whole clause that stands beside another with no link word."""
        phrase = self._links[i].phrase.without_punctuation()
        if phrase.rule != "lx" or phrase.category.text not in ("S/S", r"S\S"):
            return False
        return phrase.children[0].category.is_atomic

    def _attempt(self, verb: int) -> Stance:
        """In *tried to win by cheating*, the cheating is as real as the trying."""
        s, to = self._s, self._links[verb].governor
        above = self._frames.get(self._links[to].governor) if s.is_infinitival(to) else None
        return self._own[above.word if above and above.lemma in _TRYING else verb]

    def _seems(self, i: int, verb: int) -> bool:
        """*Looks like* and *seems as if*."""
        if self._s.words[i] not in ("like", "as", "if", "though") or i > verb + 3:
            return False
        frame = self._frames.get(verb)
        return frame is not None and word_class(frame.lemma, "verb", "clause") is WordClass.SEEMING

    def _infinitive(self, i: int, host: int, outer: Stance) -> Stance:
        """One that modifies a verb gives a purpose, which may not have been achieved."""
        s = self._s
        if s.categories[host].feature == "adj" or self._complements.class_of_degree(host, i):
            return self._complement(i, "infinitive", host)
        frame = self._frames.get(host)
        if s.words[i - 1] == "only" or (frame and word_class(frame.lemma, "verb", "outcome")):
            return outer.affirmed()
        if frame and frame.lemma == "take" and s.words[i - 1] in ("time", "trouble"):
            return outer
        if frame and outer.positive and is_achieved(s, i, frame):
            return outer
        return outer.affirmed().under("modal")

    def _subordinate(self, i: int, kind: Opening, outer: Stance) -> Stance | None:
        s = self._s
        if kind is Opening.ABSENCE:
            return outer.flipped()
        if kind is Opening.PURPOSE:
            clause = self._complements.clause_under(i)
            is_result = clause is not None and self._complements.is_past(clause)
            return outer.affirmed() if is_result else outer.affirmed().under("modal")
        if (clause := self._complements.clause_under(i)) is None:
            return None
        is_past = self._complements.is_past(clause)
        match kind:
            case Opening.CONCESSION if s.words[i] == "whether" and "or" not in s.words[i:]:
                return outer.affirmed().under("question")
            case Opening.CONDITION | Opening.CONCESSION:
                return Stance("conditional", True, outer.source)
            case Opening.GIVEN:
                return self._given(i, outer)
            case Opening.TIME | Opening.LIMIT if is_past and self._is_imagined(i):
                return outer.affirmed()
            case Opening.TIME | Opening.LIMIT if is_past and outer.status != "conditional":
                return self._given(i, outer)
            case Opening.TIME if s.words[i] in _GENERIC_TIMES and not outer.stands:
                return Stance("conditional", True, outer.source)
            case Opening.TIME if s.words[i] in ("as", "where") and s.pos[clause] != "VBG":
                return self._given(i, outer)
            case Opening.LIMIT if s.categories[clause].feature == "dcl":
                return Stance("modal", True, outer.source)
            case Opening.PRETENCE:
                return outer.mentioned()
        if outer.status == "command" and s.categories[clause].feature == "dcl":
            return Stance("modal", True, outer.source)
        return outer.affirmed()

    def _is_imagined(self, subordinator: int) -> bool:
        """The past tense of *would wait until it stopped* places nothing in the past."""
        frame = self._frames.get(self._links[subordinator].governor)
        if frame is None or frame.modal is None or len(frame.auxiliaries) > 1:
            return False
        return self._s.words[frame.modal] in ("would", "'d")

    def _noun_modifier(self, i: int, form: Form | None, noun: int) -> Stance:
        s, outer = self._s, self.of(noun)
        if s.words[i] == "that" and self._complements.gives_content(i, noun):
            return self._complement(i, "clause", noun)
        if form == "gerund" and self._referents.is_explained(noun, i):
            return outer.affirmed()
        above = self._frames.get(self._links[noun].governor)
        if form == "gerund" and s.words[i] == "of" and above and above.lemma in _ACCUSING:
            return self._complement(i, form, above.word)
        if form in ("infinitive", "question") or (form == "gerund" and not s.categories[i].feature):
            return outer.affirmed() if s.words[i] == "by" else self._complement(i, form, noun)
        if s.is_punctuation(i):
            phrase = s.takes(i, Kind.OPEN)
            is_participle = phrase is not None and phrase.feature == "pss"
            return self._presupposed(i, outer) if is_participle else outer.affirmed()
        first = s.words[self._links[noun].phrase.start]
        if outer.positive and (first in _FREE_CHOICE or s.words[noun] in _FREE_CHOICE):
            return Stance("conditional", True, outer.source)
        if noun not in self._polarity.negative and (
            self._referents.is_definite(noun) or self._referents.is_named(noun, i)
        ):
            return self._presupposed(i, outer)
        is_known = outer.positive and outer.status in ("modal", "command", "question")
        if is_known and self._referents.is_history(i):
            return self._given(i, outer)
        is_open = outer.status in ("command", "question")
        return outer if outer.positive and not is_open else outer.mentioned()
