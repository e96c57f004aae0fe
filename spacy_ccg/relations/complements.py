"""The form of a clause, and the class of the word that takes it."""

from collections.abc import Mapping

from ..grammar.category import FORWARD
from . import words
from .lemmas import lemmatize
from .links import Links, Tie
from .predicates import Frame
from .slots import Kind
from .stance import Extent
from .structure import Structure
from .word_classes import Form, WordClass, word_class

_FORMS: dict[str, Form] = {
    "dcl": "clause",
    "em": "clause",
    "bem": "clause",
    "inv": "clause",
    "q": "question",
    "wq": "question",
    "qem": "question",
    "to": "infinitive",
    "b": "infinitive",
    "for": "infinitive",
    "ng": "gerund",
    "adj": "state",
    "pss": "state",
}
_COMPLEMENTIZERS: dict[str, Form] = {
    "that": "clause",
    "for": "infinitive",
    "whether": "question",
    "if": "question",
}
_PAST = frozenset(["was", "were", "had", "did"])
_RANKING = frozenset(["first", "last"])  # *The first woman to win* did win.
# What one does with a claim or a report, besides saying or doubting it.
_HANDLING = frozenset(
    [
        "make",
        "have",
        "get",
        "send",
        "offer",
        "use",
        "spread",
        "give",
        "receive",
        "present",
        "collect",
        "obtain",
        "share",
        "issue",
        "file",
        "draw",
        "reach",
        "produce",
        "develop",
        "raise",
        "bring",
        "take",
        "put",
        "sign",
        "create",
        "release",
    ]
)
WANTING = frozenset(["like", "love", "prefer"])
SEMI_MODALS = frozenset(["going", "gon", "got"])


class Complements:
    def __init__(self, s: Structure, links: Links, frames: Mapping[int, Frame]) -> None:
        self._s, self._links, self._frames = s, links, frames

    def form(self, i: int) -> Form | None:
        """The form of the clause that the word heads or, if it is a preposition, introduces."""
        s = self._s
        category = s.categories[i]
        if category.feature and category.base == "S":
            return _FORMS.get(category.feature)
        if category.is_atomic:
            return None
        if s.words[i] in _COMPLEMENTIZERS and s.is_complementizer(i):
            return _COMPLEMENTIZERS[s.words[i]]
        if category.base == "PP" and self.is_whether(i):
            return "question"
        if s.pos[i] in ("IN", "TO", "") and category.base != "N":
            for dep in s.filled(i, Kind.OPEN, Kind.OBJECT, Kind.CLAUSE):
                feature = s.categories[dep.argument].feature
                if feature in ("ng", "qem", "to"):
                    return _FORMS[feature]
        return None

    def is_whether(self, i: int) -> bool:
        """*Whether*, or the end of *whether or not*."""
        found = self._s.words
        return found[i] == "whether" or found[max(0, i - 2) : i + 1] == ["whether", "or", "not"]

    def gives_content(self, that: int, noun: int) -> bool:
        """Whether a clause that is parsed as a modifier says what the noun's rumour or idea is.

        *The rumour that Ana left* has a parse like *the rumour that Ana spread*, so a missing
        object counts only if the verb is one that takes such nouns.
        """
        clause = self._s.takes(that, Kind.CLAUSE)
        kind = self.word_class(noun, that, "clause") if clause else None
        if clause is None:
            return False
        if clause.is_atomic:
            return kind is not None or self._s.words[noun].endswith(("tion", "sion"))
        if clause.slash != FORWARD or kind not in (WordClass.REPORTING, WordClass.PRETENDING):
            return False
        verbs = (
            frame.lemma
            for frame in self._frames.values()
            if frame.word > that and any(argument.word == noun for argument in frame.arguments)
        )
        verb = next(verbs, None)
        if verb is None or verb in _HANDLING:
            return False
        return not (word_class(verb, "verb", "clause") or word_class(verb, "verb", "object"))

    def predicative(self, copula: int, clause: int) -> int | None:
        """The *odd* of *it is odd that*, which governs the clause in all but the derivation."""
        s = self._s
        if s.words[copula] not in words.BE or copula in self._frames:
            return None
        for dep in s.filled(copula, Kind.OPEN, Kind.OBJECT):
            i = dep.argument
            link = self._links[i]
            is_beside = link.governor == copula and link.phrase.end <= clause
            is_verb = s.categories[i].base == "S" and s.categories[i].feature != "adj"
            if is_beside and i in self._frames and not is_verb:
                return i
        return None

    def word_class(self, governor: int, clause: int, form: Form) -> WordClass | None:
        s = self._s
        category = s.categories[governor]
        if form == "infinitive" and (by_degree := self.class_of_degree(governor, clause)):
            return by_degree
        if category.base != "S":
            before = s.words[self._links[governor].phrase.start : governor]
            if (
                form == "infinitive"
                and not _RANKING.isdisjoint(before)
                and not self._is_tough(clause)
            ):
                return WordClass.IMPLICATIVE
            return word_class(lemmatize(s.words[governor], "NNS"), "noun", form)
        if category.feature in ("adj", "pss"):
            if found := word_class(s.words[governor], "adjective", form):
                return found
            if category.feature == "adj":
                return WordClass.PRETENDING if form in ("clause", "gerund") else None
        return self._class_of_verb(governor, clause, form)

    def _is_tough(self, to: int) -> bool:
        """Whether the noun is the object of its infinitive, as in *the first thing to do*."""
        s = self._s
        return any(
            dep.argument < to
            for verb in s.filled(to, Kind.OPEN)
            for dep in s.filled(verb.argument, Kind.OBJECT)
        )

    def class_of_degree(self, governor: int, infinitive: int) -> WordClass | None:
        """*Too tired to walk* and *strong enough to lift it*."""
        between = self._s.words[max(0, governor - 1) : infinitive][:4]
        if "too" in between[:-1]:
            return WordClass.PREVENTING
        return WordClass.ENABLING if "enough" in between else None

    def _class_of_verb(self, verb: int, clause: int, form: Form) -> WordClass | None:
        s, frame = self._s, self._frames.get(verb)
        if frame is None:
            return None
        lemma = frame.lemma.lower()
        if lemma == "be":
            return self._class_of_subject(frame, form)
        if form == "infinitive":
            if self.is_semi_modal(verb):
                return WordClass.WISHING
            if lemma in WANTING and frame.modal is not None:  # *Would like to*.
                return WordClass.WISHING
            if lemma == "say" and not frame.passive:
                return WordClass.ORDERING
            if lemma in ("have", "yet"):  # A parse may take the *yet* of *has yet to* for a verb.
                return self._class_of_have(verb, clause)
        if form == "gerund" and s.words[clause] == "from":
            lemma += " from"
        return word_class(lemma, "verb", form)

    def _class_of_have(self, have: int, clause: int) -> WordClass:
        """*Has yet to pay*, *had Bo pay*, *had to pay* and *has to pay*."""
        s = self._s
        if s.words[clause - 1] == "yet":
            return WordClass.FAILING
        is_done = s.categories[clause].feature == "b" or s.words[have] == "had"
        return (
            WordClass.CAUSING if is_done and not self._frames[have].negated else WordClass.WISHING
        )

    def _class_of_subject(self, copula: Frame, form: Form) -> WordClass:
        """*The hope is that* says what *the hope that* does."""
        nouns = (self._s.words[a.word] for a in copula.arguments if a.role == "subject")
        found = word_class(lemmatize(next(nouns, "it"), "NNS"), "noun", form)
        if found is None or found is WordClass.FACTIVE:
            return WordClass.WISHING if form == "infinitive" else WordClass.IMPLICATIVE
        return WordClass.SEEMING if found is WordClass.REPORTING else found

    def is_semi_modal(self, verb: int) -> bool:
        """*Is going to* and *has got to*, but not *got to* or *got Bo to*."""
        s = self._s
        if s.words[verb] not in SEMI_MODALS or s.takes(verb, Kind.OBJECT):
            return False
        phrase = s.takes(verb, Kind.OPEN)
        is_finite = s.categories[verb].feature == "dcl" and "ta" not in s.words[verb : verb + 2]
        return phrase is not None and phrase.feature == "to" and not is_finite

    def holder(self, i: int) -> Extent | None:
        """The subject of a verb or an adjective, with all its conjuncts, or a noun's possessor."""
        s = self._s
        if s.categories[i].base != "S":
            start = self._links[i].phrase.start
            marks = [mark for mark in range(start, i) if s.is_possessive(mark)]
            if marks:
                return start, marks[-1]
            return (start, start + 1) if s.pos[start] == "PRP$" else None
        arguments = self._frames[i].arguments if i in self._frames else ()
        nouns = [a for a in arguments if a.role == "subject" and s.categories[a.word].base != "S"]
        if not nouns:
            return None
        first, last = nouns[0], nouns[-1]
        return first.start, first.end if first.start < i < last.end else last.end

    def is_past(self, i: int) -> bool:
        """Whether the word, or an auxiliary, copula or verb that takes it, is past or perfect."""
        s = self._s
        while not (s.pos[i] == "VBD" or s.words[i] in _PAST or s.categories[i].feature == "pt"):
            link = self._links[i]
            is_noun = s.categories[i].base != "S"
            if link.tie is not Tie.ARGUMENT or (link.governor in self._frames and not is_noun):
                return False
            i = link.governor
        return True

    def clause_under(self, i: int) -> int | None:
        """The verb of the clause that a subordinator opens, or `None` if it has only a noun."""
        s = self._s
        while (deps := s.complements(i)) and deps[0].argument > i:
            i = deps[0].argument
            if s.categories[i].feature in ("dcl", "ng", "pss", "adj", "to", "b"):
                return i
        return None
