"""What a word is in a sentence. It is worked out once for each category, tag and function word."""

import unicodedata
from functools import lru_cache

from ..grammar.category import Category
from ..grammar.dependencies import yields_head
from ..grammar.scheme import ENGLISH
from . import words
from .slots import Kind, is_adjective, is_verb, slot_kinds

_SPOKEN_SIGNS = frozenset("&%#@§")  # Unicode counts these as punctuation.
_ADVERB_TAGS = frozenset(["RB", "RBR", "RBS", "RP", "IN", "JJ", "JJR", "NN", ""])
_INTRODUCED = Kind.OBJECT, Kind.NOUN, Kind.PREPOSITIONAL, Kind.OPEN, Kind.CLAUSE

# A function word introduces what fills the first of these groups of slots that is filled.
_COMPLEMENTS = (
    (Kind.CLAUSE,),
    (Kind.OPEN,),
    (Kind.OBJECT, Kind.NOUN, Kind.PREPOSITIONAL),
    (Kind.FUNCTOR,),
)


class Usage:
    """`word` is empty for a content word, and `tag` is empty if there are no tags."""

    def __init__(self, word: str, tag: str, category: Category) -> None:
        self.word, self.tag, self.category = word, tag, category
        self.kinds = slot_kinds(category)
        self._slots = [(kind, category.arguments[slot - 1]) for slot, kind in self.kinds.items()]
        self.yields_head = yields_head(category, "lex")
        self.complement_kinds = [kinds for kinds in _COMPLEMENTS if self.takes(*kinds)]
        self.is_verb = is_verb(category)
        self.is_adjective = is_adjective(category)
        self.is_be = self.is_verb and word in words.BE
        self.is_possessive = word in words.POSSESSIVES and bool(
            self.takes(Kind.OBJECT) and self.takes(Kind.DETERMINED, Kind.NOUN)
        )
        # The *'s* of *Bo's selling it*, which modifies a gerund and determines no noun.
        self.owns_phrase = word in words.POSSESSIVES and category.text == r"(NP/NP)\NP"
        self.is_punctuation = self._is_punctuation()
        self.nesting = self._nesting()
        self.is_coordinator = tag == "CC" if tag else word in words.COORDINATORS
        # Its category makes it the head, as in *this year* used as an adverb.
        self.is_heading_determiner = bool(self.takes(Kind.NOUN)) and (
            word in words.DETERMINERS or self.is_possessive
        )
        self.is_auxiliary = self._is_auxiliary()
        self.is_infinitival = self._is_infinitival()
        self.is_complementizer = self._is_complementizer()
        self.is_question_word = (
            category.feature in ENGLISH.question_features
            and bool(self.takes(Kind.CLAUSE, Kind.OPEN))
            and not self.is_complementizer
        )
        self.is_relative_pronoun = self._is_relative_pronoun()
        self.is_marker = self._is_marker()
        self.takes_small_clause = bool(self.takes(Kind.OBJECT) and self.takes(Kind.OPEN))
        self.may_support = (
            self.is_auxiliary or self.is_infinitival or self.is_be or self._is_ought()
        )
        self.expletive = self._expletive()
        self.is_predicative = self.is_verb or self.is_adjective
        is_link = self.is_punctuation or self.is_coordinator or self.is_relative_pronoun
        phrase = self.takes(Kind.OPEN)
        is_degree = phrase is not None and phrase.feature == "asup"  # *At least*.
        self.may_be_oblique = not (is_link or is_degree or self.owns_phrase)
        self.may_be_adverb = (
            category.base == "S" and not (is_link or self.complement_kinds) and tag in _ADVERB_TAGS
        )
        self.may_lead_on = (
            self.may_support
            or self.is_marker
            or self.is_question_word
            or self.is_heading_determiner
        )

    def takes(self, *kinds: Kind) -> Category | None:
        """The category of the first slot that is of one of these kinds."""
        for kind, wanted in self._slots:
            if kind in kinds:
                return wanted
        return None

    def _is_punctuation(self) -> bool:
        """By its spelling too, since a colon or a bracket may be a functor."""
        word = self.word
        if not word or word[0].isalnum() or word in _SPOKEN_SIGNS or self.is_possessive:
            return False
        marks = all(c == "`" or unicodedata.category(c)[0] == "P" for c in word)
        return marks or ENGLISH.is_punctuation(self.category)

    def _nesting(self) -> int:
        """1 if it opens a bracket or a quotation, and -1 if it closes one."""
        if self.word in words.OPENING_MARKS or self.word in words.CLOSING_MARKS:
            return 1 if self.word in words.OPENING_MARKS else -1
        return (self.category.text in ("LRB", "LQU")) - (self.category.text in ("RRB", "RQU"))

    def _is_auxiliary(self) -> bool:
        """*Help* and *keep* have an auxiliary's category, so the word counts as well."""
        phrase = self.takes(Kind.OPEN)
        if not (phrase and self.is_verb and is_verb(phrase)):
            return False
        if len(self.kinds) > 2 or self.takes(Kind.OBJECT):
            return False
        if self.word in words.BE:
            return phrase.feature != "b"
        if self.word in words.GET:
            return phrase.feature == "pss"
        if self.word in words.MODALS or self.tag == "MD":
            return phrase.feature == "b" or (self.word in ("'d", "d") and phrase.feature == "pt")
        return self.word in words.AUXILIARIES or phrase.feature == "pt"

    def _expletive(self) -> str:
        """The feature of its subject, if that must be *there* or an empty *it*."""
        subject = self.takes(Kind.SUBJECT)
        return subject.feature if subject and subject.feature in ENGLISH.expletive_features else ""

    def _is_ought(self) -> bool:
        phrase = self.takes(Kind.OPEN)
        return self.word == "ought" and phrase is not None and phrase.feature == "to"

    def _is_infinitival(self) -> bool:
        phrase = self.takes(Kind.OPEN)
        is_to = self.category.feature == "to" or self.word in words.INFINITIVAL
        return is_to and phrase is not None and phrase.feature == "b"

    def _is_complementizer(self) -> bool:
        if not self.takes(Kind.CLAUSE, Kind.OPEN) or self.takes(Kind.MODIFIED):
            return False
        if self.category.feature in ("em", "bem", "for", "poss"):
            return True
        is_clausal = self.category.feature == "qem" or self.category.base == "NP"
        return is_clausal and self.word in words.COMPLEMENTIZERS

    def _is_relative_pronoun(self) -> bool:
        clause = self.takes(Kind.CLAUSE, Kind.OPEN)
        if not (clause and self.takes(Kind.MODIFIED)) or self.is_punctuation:
            return False
        if self.takes(Kind.FUNCTOR, Kind.PREPOSITIONAL) and self.word in words.WH_WORDS:
            return True  # Pied piping.
        has_gap = not clause.is_atomic and clause.feature == "dcl"
        return has_gap and ENGLISH.is_nominal(clause.argument) and not self.is_coordinator

    def _is_marker(self) -> bool:
        """A preposition, a subordinator, a complementizer or *to*."""
        if self.is_infinitival or self.is_complementizer:
            return True
        if not (self.category.base == "PP" or self.takes(Kind.MODIFIED)):
            return False
        return bool(self.takes(*_INTRODUCED)) and not self.is_heading_determiner


@lru_cache(maxsize=1 << 13)
def usage(word: str, tag: str, category: str) -> Usage:
    return Usage(word, tag, Category.parse(category))
