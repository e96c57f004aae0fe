"""What the tree needs to know about a constituent. It is little, so decisions can be cached."""

from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from ...grammar.category import Category
from ...grammar.scheme import ENGLISH


class Kind(str, Enum):
    """The class of a head word, from its tag and its category."""

    ADJECTIVE = auto()
    ADVERB = auto()
    CONJUNCTION = auto()
    CURRENCY = auto()
    DETERMINER = auto()
    INTERJECTION = auto()
    NOUN = auto()
    NUMBER = auto()
    PARTICLE = auto()
    POSSESSIVE = auto()  # my, whose
    POSSESSIVE_MARK = auto()  # 's
    PREPOSITION = auto()  # Subordinating conjunctions too.
    PUNCTUATION = auto()
    VERB = auto()

    __hash__ = str.__hash__  # Enum's own is written in Python, and phrases are hashed often.


_TAGS = {
    Kind.ADJECTIVE: "JJ JJR JJS AFX",
    Kind.ADVERB: "RB RBR RBS WRB",
    Kind.CONJUNCTION: "CC",
    Kind.CURRENCY: "$ #",
    Kind.DETERMINER: "DT PDT WDT",
    Kind.INTERJECTION: "UH",
    Kind.NOUN: "NN NNS NNP NNPS PRP WP EX FW ADD",
    Kind.NUMBER: "CD LS",
    Kind.PARTICLE: "RP",
    Kind.POSSESSIVE: "PRP$ WP$",
    Kind.POSSESSIVE_MARK: "POS",
    Kind.PREPOSITION: "IN TO",
    Kind.PUNCTUATION: ", . : `` '' -LRB- -RRB- LRB RRB HYPH NFP SYM",
    Kind.VERB: "VB VBD VBG VBN VBP VBZ MD",
}
_KINDS = {tag: kind for kind, tags in _TAGS.items() for tag in tags.split()}

_GROUPS = {
    "be": "be am is are was were been being 'm 're ’m ’re m re ai",
    "have": "have has had having 've ’ve ve",
    "'s": "'s ’s s",
    "do": "do does did",
    "will": "will would can could may might shall should must ought 'll 'd ’ll ’d ll d ca wo sha",
    "get": "get gets got gotten getting",
    "become": "become becomes became becoming remain remains remained remaining",
    "call": "call calls called calling name names named naming dub dubs dubbed make makes made "
    "making consider considers considered declare declares declared elect elects elected "
    "appoint appoints appointed deem deems deemed label labels labeled labelled term termed "
    "titled entitled nicknamed renamed",
    "not": "not n't n’t nt never",
    "by": "by",
    "so": "so now then",
    "that": "that",
    "such": "such",
    "both": "both either neither",
    "while": "while whilst if though although unless once whether",
    "(": "( [ { <",
    "million": "hundred thousand million billion trillion",
}
# The words that matter to the tree, each with the word that stands for its group.
GROUPS = {word: group for group, words in _GROUPS.items() for word in words.split()}

_TENSED = ("dcl", "q", "inv")


class Phrase(NamedTuple):
    category: Category
    kind: Kind
    group: str | None  # Of the head word, in GROUPS.
    role: str = ""  # Its label as a modifier, if the way in which it was built settles that.
    is_name: bool = False  # Its head is a proper noun.
    opens_with_name: bool = False  # Its first word is a proper noun that modifies the head.
    is_stranded: bool = False  # It ends in a preposition whose object is elsewhere.
    is_wh: bool = False  # It is a wh-word, or a phrase that moves with one.
    is_passive: bool = False
    is_raised: bool = False
    is_list: bool = False  # It has a conjunct after a conjunction.
    has_subject: bool = False
    has_object: bool = False


@lru_cache(maxsize=1 << 14)
def word_phrase(category_text: str, tag: str, group: str | None, is_digits: bool) -> Phrase:
    category = Category.parse(category_text).plain
    if is_digits:
        tag = "CD"
    elif group == "so" and tag in ("CC", "UH"):
        tag = "RB"
    kind = _kind(category, tag)
    return Phrase(
        category,
        kind,
        group,
        is_name=kind is Kind.NOUN and tag.startswith("NNP"),
        is_wh=tag.startswith("W"),
        is_passive=kind is Kind.VERB and category.feature == "pss",
    )


def is_modifier(category: Category) -> bool:
    return ENGLISH.is_modifier(category)


def is_nominal(category: Category) -> bool:
    return ENGLISH.is_nominal(category)


def is_predicate(category: Category) -> bool:
    """Whether it is `S\\NP`, with any features."""
    return category.skeleton.text == "S\\NP"


def is_clause(category: Category) -> bool:
    """Whether it is a clause with a tense or a complementizer, with or without a gap."""
    return category.base == "S" and category.feature in (*_TENSED, "em", "bem", "qem", "wq", "for")


def _kind(category: Category, tag: str) -> Kind:
    """The parse rests on the category, so that decides where the tag does not fit it."""
    kind = _KINDS.get(tag)
    if ENGLISH.is_punctuation(category):
        return Kind.PUNCTUATION
    if category.text == "conj":
        return Kind.PUNCTUATION if kind is Kind.PUNCTUATION else Kind.CONJUNCTION
    if kind in (Kind.PUNCTUATION, Kind.CONJUNCTION) and not category.is_atomic:
        return kind
    if category.base == "S" and category.feature in (*_TENSED, *ENGLISH.verb_features, "to"):
        return Kind.VERB
    if category.text == "(NP/N)\\NP":
        return Kind.POSSESSIVE_MARK
    if category.text == "PP/NP":
        return Kind.PREPOSITION
    if is_nominal(category):
        return Kind.NUMBER if kind is Kind.NUMBER else Kind.NOUN
    if kind not in (None, Kind.VERB):
        return kind
    # What is left has no known tag, or is a verb form that does not head a clause.
    if category.is_atomic:
        return Kind.INTERJECTION
    if category.text == "NP/N":
        return Kind.DETERMINER
    if category.feature == "adj" or (category.base == "N" and is_modifier(category)):
        return Kind.ADJECTIVE
    if is_modifier(category):
        return Kind.ADVERB
    return Kind.NOUN if category.base == "N" else Kind.PREPOSITION
