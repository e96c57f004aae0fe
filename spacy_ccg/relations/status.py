"""The status, polarity and source of each predicate.

A stance passes down from the root of the derivation. Each link may change it, by the class of the
governor or by the word that opens the clause. Then the word's own modal, negation and adverbs do.
"""

from collections.abc import Sequence

from . import words
from .hedges import Hedges
from .lemmas import lemmatize
from .links import Link, Links, Tie
from .polarity import Polarity
from .predicates import Frame
from .quotations import quoted_words
from .slots import Kind
from .stance import ASSERTED, Extent, Stance, Status, embedded
from .structure import Structure
from .subordinators import Opening, opening
from .word_classes import Form, WordClass, word_class

__all__ = ["Stance", "Stances", "Status", "stances"]

_FORMS: dict[str, Form] = {
    **dict.fromkeys(["dcl", "em", "bem", "inv"], "clause"),
    **dict.fromkeys(["q", "wq", "qem"], "question"),
    **dict.fromkeys(["to", "b", "for"], "infinitive"),
    **dict.fromkeys(["adj", "pss"], "state"),
    "ng": "gerund",
}
# What a word that the table lacks is taken to be.
_USUAL_CLASSES: dict[Form, WordClass] = {
    "clause": WordClass.REPORTING,
    "infinitive": WordClass.WISHING,
    "gerund": WordClass.CAUSING,
    "state": WordClass.CAUSING,
}
_DEFINITE = frozenset(
    ["the", "this", "that", "these", "those", "both", "my", "your", "his", "her", "its", "our"]
    + ["their"]
)
_FREE_CHOICE = frozenset(["any", "anyone", "anybody", "anything", "whoever", "whatever"])
_MEANS = frozenset(["by", "through", "in", "on", "with", "from", "at"])
_PAST = frozenset(["was", "were", "had", "did"])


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
        self._polarity = Polarity(structure, self._links, self._frames)
        self._hedges = Hedges(structure, self._links, self._frames)
        self._quoted = quoted_words(structure)
        self._received: dict[int, Stance] = {}
        self._own: dict[int, Stance] = {}

    def of(self, i: int) -> Stance:
        """The stance of the clause or phrase that word `i` heads."""
        path = []  # A loop, since a sentence may be deeper than Python's stack.
        word = i
        while word not in self._own:
            path.append(word)
            link = self._links[word]
            if link.tie is Tie.ROOT:
                break
            word = link.governor
        for word in reversed(path):
            if word not in self._own:
                received = self._received[word] = self._passed_to(word)
                self._own[word] = self._with_own_words(word, received)
        return self._own[i]

    def at(self, i: int) -> Stance:
        """The stance of what is said in passing about the noun `i`, as by an apposition."""
        return self._presupposed(i, self.of(i))

    def _with_own_words(self, i: int, stance: Stance) -> Stance:
        if i in self._polarity.flips:
            stance = stance.flipped()
        elif i in self._polarity.negative and i not in self._frames:
            stance = stance.affirmed().flipped()
        return self._hedges.apply(i, stance)

    def _passed_to(self, i: int) -> Stance:
        link = self._links[i]
        if link.tie is Tie.ROOT:
            return self._main_clause(i, self._root_stance(i, link))
        if link.tie is Tie.APPOSITION:
            return self._presupposed(i, self._own[link.governor])
        if link.tie is Tie.SUBJECT:
            return self._subject(i, link.governor)
        if link.tie is Tie.MODIFIER:
            return self._modifier(i, link)
        return self._argument(i, link.governor)

    def _root_stance(self, i: int, link: Link) -> Stance:
        is_quoted = i in self._quoted and link.phrase.start in self._quoted
        return ASSERTED.held_by(None) if is_quoted else ASSERTED

    def _main_clause(self, i: int, outer: Stance) -> Stance:
        """A clause that stands on its own has the status of its mood."""
        s = self._s
        feature = s.categories[i].feature
        if feature in ("q", "wq", "qem") or self._ends_in_question_mark(i):
            return outer if self._hedges.is_inverted_statement(i) else outer.under("question")
        if feature == "b" and not s.filled(i, Kind.SUBJECT):
            return outer.under("command")
        return outer.under("modal") if feature == "to" else outer

    def _ends_in_question_mark(self, i: int) -> bool:
        """*You sold it?* is a question. The first clause of *You sold it, did you?* is not."""
        rest = self._s.words[i : self._links[i].phrase.end + 1]
        return "?" in rest[-2:] and "," not in rest and ":" not in rest

    def _presupposed(self, i: int, outer: Stance) -> Stance:
        """What is taken for granted is the writer's own claim, unless it is in a quotation."""
        return ASSERTED.held_by(outer.source) if i in self._quoted else ASSERTED

    def _given(self, i: int, outer: Stance) -> Stance:
        """A reason or a time escapes a modal or a question, but is part of what someone says."""
        if outer.source or outer.status == "reported":
            return ASSERTED.held_by(outer.source)
        return self._presupposed(i, outer)

    def _subject(self, i: int, verb: int) -> Stance:
        outer = self._received[verb].affirmed()
        match self._form(i):
            case None:
                return outer
            case "question":
                return self._question(i, None, outer)
            case "clause":
                return self._given(i, outer)
            case "gerund" if self._is_past(verb):  # *Selling it upset Bo*.
                return outer
        return outer.mentioned()

    def _argument(self, i: int, governor: int) -> Stance:
        s, outer = self._s, self._own[governor]
        form = self._form(i)
        if governor in self._frames:
            if form:
                return self._complement(i, form, governor)
            is_doubted = word_class(self._frames[governor].lemma, "verb", "object")
            return outer.mentioned() if is_doubted and outer.positive else outer
        if form is None:
            return outer
        if s.is_punctuation(governor) or s.is_coordinator(governor):
            return self._main_clause(i, outer.affirmed())
        if (predicative := self._predicative(governor, i)) is not None:
            return self._complement(i, form, predicative)
        if s.categories[governor].text.startswith(("N/", "(N/")):
            return self._complement(i, form, governor)
        if s.categories[i].feature == "to" and s.is_auxiliary(governor):  # *Is to*, *has to*.
            return outer.flipped() if s.words[i - 1] == "yet" else outer.under("modal")
        if s.categories[governor].base == "NP" and s.words[governor] in _FREE_CHOICE:
            return outer.affirmed().under("conditional")
        if s.categories[governor].text.startswith("NP/") and s.words[governor] == "what":
            return self._given(i, outer)
        return outer

    def _predicative(self, copula: int, clause: int) -> int | None:
        """The *odd* of *it is odd that*, which governs the clause in all but the derivation."""
        s = self._s
        if s.words[copula] not in words.BE or copula in self._frames:
            return None
        found = [dep.argument for dep in s.filled(copula, Kind.OPEN, Kind.OBJECT)]
        found = [i for i in found if i < clause and i in self._frames]
        if not found or self._links[found[-1]].phrase.holds(clause):
            return None
        is_below = self._links[found[-1]].governor == copula
        return found[-1] if is_below and self._form(found[-1]) in (None, "state") else None

    def _complement(self, i: int, form: Form, governor: int) -> Stance:
        """The stance of a clause that a verb, an adjective or a noun takes."""
        s, outer = self._s, self.of(governor)
        is_noun = s.categories[governor].base != "S"
        if form == "question":
            return self._question(i, governor, outer)
        if s.categories[i].feature == "b" and (i < governor or self._opens_quotation(i, governor)):
            return embedded(WordClass.ORDERING, outer, holder=self._holder(governor), is_past=False)
        kind = self._class(i, form, governor)
        if is_noun and not self._noun_commits(kind, governor, outer):
            return outer.mentioned()
        if kind is WordClass.FACTIVE and form == "clause":
            return self._presupposed(i, outer)
        kind = kind or _USUAL_CLASSES[form]
        return embedded(kind, outer, holder=self._holder(governor), is_past=self._is_past(governor))

    def _opens_quotation(self, i: int, governor: int) -> bool:
        return i in self._quoted and governor not in self._quoted

    def _noun_commits(self, kind: WordClass | None, noun: int, outer: Stance) -> bool:
        """*There is evidence that* reports its clause. *The claim that* may go on to deny it."""
        if kind is WordClass.REPORTING:
            is_subject = self._links[noun].tie is Tie.SUBJECT
            return outer.stands and not (is_subject and self._holder(noun) is None)
        return kind is not None

    def _class(self, i: int, form: Form, governor: int) -> WordClass | None:
        s, frame = self._s, self._frames.get(governor)
        category = s.categories[governor]
        if category.base != "S":
            return word_class(lemmatize(s.words[governor], "NNS"), "noun", form)
        lemma = frame.lemma.lower() if frame else s.words[governor]
        if form == "infinitive" and self._is_excessive(i, governor):
            return WordClass.PREVENTING
        if category.feature == "adj":
            found = word_class(s.words[governor], "adjective", form)
            return found or (WordClass.PRETENDING if form in ("clause", "gerund") else None)
        if lemma == "be":
            return self._class_of_subject(form, governor)
        if (
            form == "infinitive"
            and s.words[governor] in ("going", "gon", "got")
            and self._is_semi_modal(governor)
        ):
            return WordClass.WISHING
        if category.feature == "pss" and (
            found := word_class(s.words[governor], "adjective", form)
        ):
            return found
        if form == "infinitive" and lemma == "say" and category.feature != "pss":
            return WordClass.ORDERING
        if form == "gerund" and s.words[i] == "from":
            lemma += " from"
        return word_class(lemma, "verb", form)

    def _is_semi_modal(self, verb: int) -> bool:
        """*Is going to* and *has got to*, but not *got to* or *got Bo to*."""
        s = self._s
        is_past = s.words[verb] == "got" and s.categories[verb].feature == "dcl"
        return not s.takes(verb, Kind.OBJECT) and (not is_past or s.words[verb + 1] == "ta")

    def _is_excessive(self, infinitive: int, governor: int) -> bool:
        """*Too tired to walk*."""
        return "too" in self._s.words[max(0, governor - 1) : infinitive][:4]

    def _class_of_subject(self, form: Form, copula: int) -> WordClass:
        """*The hope is that* says what *the hope that* does."""
        subject = None
        for argument in self._frames[copula].arguments:
            if argument.role == "subject":
                subject = word_class(lemmatize(self._s.words[argument.word], "NNS"), "noun", form)
                break
        if subject in (WordClass.FACTIVE, None):
            return WordClass.IMPLICATIVE if form != "infinitive" else WordClass.WISHING
        return WordClass.SEEMING if subject is WordClass.REPORTING else subject

    def _holder(self, i: int) -> Extent | None:
        """The subject of a verb or an adjective, or the possessor of a noun."""
        s = self._s
        if s.categories[i].base == "S":
            return self._hedges.speaker(i)
        start = self._links[i].phrase.start
        for mark in range(start, i):
            if s.is_possessive(mark):
                return start, mark
        return (start, start + 1) if s.pos[start] == "PRP$" else None

    def _question(self, i: int, governor: int | None, outer: Stance) -> Stance:
        """*Knows who sold it* takes the sale for granted. *Asks who* and *knows whether* do not."""
        s = self._s
        frame = None if governor is None else self._frames.get(governor)
        is_asked = frame is not None and word_class(frame.lemma, "verb", "question")
        if is_asked or s.categories[i].feature != "qem" or s.words[i] in ("whether", "if"):
            return outer.affirmed().under("question")
        if (
            s.takes(i, Kind.OPEN)
            and not s.takes(i, Kind.CLAUSE)
            and s.words[i + 1 : i + 2] == ["to"]
        ):
            return outer.mentioned()
        return self._given(i, outer) if outer.stands else outer.affirmed()

    def _modifier(self, i: int, link: Link) -> Stance:
        s, host = self._s, link.governor
        outer = self._own[host]
        if i in self._hedges.asides:
            return self._received[host].affirmed()
        if i in self._hedges.conditions:
            return Stance("conditional", True, outer.source)
        if i in self._hedges.questions:
            return outer.affirmed().under("question")
        form = self._form(i)
        if kind := opening(s, i):
            if found := self._subordinate(i, kind, outer):
                return found
        predicative = self._predicative(host, i)
        host = host if predicative is None else predicative
        if s.categories[host].base != "S":
            return self._noun_modifier(i, form, host)
        if form in ("infinitive", "gerund") and s.categories[host].feature == "adj":
            if form == "infinitive" or s.categories[i].feature != "ng":
                return self._complement(i, form, host)
        if form == "infinitive":
            if self._is_excessive(i, host):
                return self._complement(i, form, host)
            is_outcome = s.words[i - 1] == "only"  # *Only to find it shut*.
            return outer.affirmed() if is_outcome else outer.affirmed().under("modal")
        if form == "gerund" and s.categories[i].feature != "ng":
            if s.words[i] != "by" and host in self._frames and self._class(i, form, host):
                return self._complement(i, form, host)
            return outer.affirmed() if s.words[i] in _MEANS else outer.mentioned()
        if form == "question":
            return self._main_clause(i, outer.affirmed())
        if s.words[i] == "which":  # *Bo may leave, which worries Ana*.
            return self._given(i, outer)
        return outer.affirmed()

    def _subordinate(self, i: int, kind: Opening, outer: Stance) -> Stance | None:
        s = self._s
        if kind is Opening.ABSENCE:
            return outer.affirmed().flipped() if outer.positive else outer.affirmed()
        clause = self._clause_under(i)
        if clause is None:
            return None
        is_past = self._is_past(clause)
        match kind:
            case Opening.CONDITION | Opening.CONCESSION:
                return Stance("conditional", True, outer.source)
            case Opening.GIVEN:
                return self._given(i, outer)
            case Opening.TIME | Opening.LIMIT if is_past and outer.status != "conditional":
                return self._given(i, outer)
            case Opening.TIME if s.words[i] in ("when", "whenever", "once") and not outer.stands:
                return Stance("conditional", True, outer.source)
            case Opening.LIMIT if s.categories[clause].feature == "dcl":
                return outer.affirmed().under("modal")
            case Opening.PURPOSE if not is_past:
                return outer.affirmed().under("modal")
            case Opening.PRETENCE:
                return outer.mentioned()
        return outer.affirmed()

    def _clause_under(self, i: int) -> int | None:
        """The verb of the clause that a subordinator opens, or `None` if it has only a noun."""
        s = self._s
        while deps := s.complements(i):
            if deps[0].argument <= i:
                break
            i = deps[0].argument
            if s.categories[i].feature in ("dcl", "ng", "pss", "adj", "to", "b"):
                return i
        return None

    def _noun_modifier(self, i: int, form: Form | None, noun: int) -> Stance:
        s, outer = self._s, self.of(noun)
        feature = s.categories[i].feature
        clause = s.takes(i, Kind.CLAUSE)
        if s.words[i] == "that" and clause and clause.is_atomic and self._class(i, "clause", noun):
            return self._complement(i, "clause", noun)
        if form in ("infinitive", "question") or (form == "gerund" and feature != "ng"):
            is_means = s.words[i] == "by"
            return outer.affirmed() if is_means else self._complement(i, form, noun)
        if s.is_punctuation(i):
            return outer.affirmed()
        start = self._links[noun].phrase.start
        if not _FREE_CHOICE.isdisjoint((s.words[start], s.words[noun])) and outer.positive:
            return outer.under("conditional")
        if noun not in self._polarity.negative and self._is_specific(noun, i):
            return self._presupposed(i, outer)
        return outer if outer.positive else outer.mentioned()

    def _is_specific(self, noun: int, modifier: int) -> bool:
        """Whether the noun phrase names something that is there whatever the clause says."""
        s = self._s
        first = s.words[self._links[noun].phrase.start]
        start = self._links[modifier].phrase.start
        is_set_off = not {",", "("}.isdisjoint(s.words[start - 1 : start + 1])
        is_named = s.pos[noun] in ("NNP", "NNPS", "PRP")
        return first in _DEFINITE or is_set_off or is_named or self._holder(noun) is not None

    def _form(self, i: int) -> Form | None:
        """The form of the clause that the word heads or, if it is a preposition, introduces."""
        s = self._s
        category = s.categories[i]
        if category.feature and category.base == "S":
            return _FORMS.get(category.feature)
        if s.is_complementizer(i):
            return {"that": "clause", "for": "infinitive"}.get(s.words[i], "question")
        for dep in s.filled(i, Kind.OPEN, Kind.OBJECT, Kind.CLAUSE):
            feature = s.categories[dep.argument].feature
            if feature in ("ng", "qem") and s.pos[i] in ("IN", "TO", ""):
                return _FORMS[feature]
        return None

    def _is_past(self, i: int) -> bool:
        """Whether the verb, or an auxiliary or copula above it, is past or perfect."""
        s = self._s
        while not (s.pos[i] == "VBD" or s.words[i] in _PAST or s.categories[i].feature == "pt"):
            link = self._links[i]
            if link.tie is not Tie.ARGUMENT or link.governor in self._frames:
                return False
            i = link.governor
        return True
