"""A word's universal part of speech, features and lemma, from its Penn tag and its category.

The features are those that spaCy's English pipelines use, so that patterns carry over.
"""

from functools import cache
from typing import NamedTuple

from ..grammar.category import Category
from .lemmas import lemmatize
from .tags import VERB_TAGS


class Attributes(NamedTuple):
    tag: str
    pos: str
    morph: str  # As in CoNLL-U: sorted features between bars, or "_" for none.
    lemma: str


def _table(text: str) -> dict[str, str]:
    """Each line is some keys and then their value."""
    rows = map(str.split, text.strip().splitlines())
    return {key: value for *keys, value in rows for key in keys}


_POS = _table("""
    JJ JJR JJS AFX ADJ
    IN RP ADP
    RB RBR RBS WRB ADV
    MD AUX
    CC CCONJ
    DT PDT DET
    UH INTJ
    NN NNS NOUN
    CD LS NUM
    POS TO PART
    EX PRP PRP$ WDT WP WP$ PRON
    NNP NNPS ADD PROPN
    . , : `` '' -LRB- -RRB- HYPH NFP PUNCT
    $ # SYM SYM
    VB VBD VBG VBN VBP VBZ VERB
    FW GW XX X
""")
PENN_TAGS = frozenset(_POS)

_FEATURES_OF_TAG = _table("""
    NN NNP Number=Sing
    NNS NNPS Number=Plur
    JJ Degree=Pos
    JJR RBR Degree=Cmp
    JJS RBS Degree=Sup
    VB VerbForm=Inf
    VBD Tense=Past|VerbForm=Fin
    VBG Aspect=Prog|Tense=Pres|VerbForm=Part
    VBN Aspect=Perf|Tense=Past|VerbForm=Part
    VBP Tense=Pres|VerbForm=Fin
    VBZ Number=Sing|Person=3|Tense=Pres|VerbForm=Fin
    MD VerbForm=Fin
    CC ConjType=Cmp
    CD NumType=Card
    LS NumType=Ord
    FW Foreign=Yes
    PRP PronType=Prs
    PRP$ Poss=Yes|PronType=Prs
    WP$ Poss=Yes
    . PunctType=Peri
    , PunctType=Comm
    HYPH PunctType=Dash
    `` PunctSide=Ini|PunctType=Quot
    '' PunctSide=Fin|PunctType=Quot
    -LRB- PunctSide=Ini|PunctType=Brck
    -RRB- PunctSide=Fin|PunctType=Brck
""")
# A pronoun has the features of every table below that lists it.
_PRONOUN_FEATURES = [
    _table("""
        i me my mine myself Number=Sing|Person=1
        we us 's our ours ourselves Number=Plur|Person=1
        you your yours yourself yourselves Person=2
        he him his himself Gender=Masc|Number=Sing|Person=3
        she her hers herself Gender=Fem|Number=Sing|Person=3
        it its itself Gender=Neut|Number=Sing|Person=3
        they them their theirs themselves Number=Plur|Person=3
    """),
    _table("""
        i we he she they Case=Nom
        me us 's him them Case=Acc
        mine ours yours his hers theirs Poss=Yes
        myself ourselves yourself yourselves Case=Acc|Reflex=Yes
        himself herself itself themselves Case=Acc|Reflex=Yes
    """),
]
_DETERMINER_FEATURES = _table("""
    a an Definite=Ind|PronType=Art
    the Definite=Def|PronType=Art
    this that Number=Sing|PronType=Dem
    these those Number=Plur|PronType=Dem
""")
_AGREEMENT = _table("""
    am/VBP 'm/VBP Number=Sing|Person=1
    was/VBD Number=Sing
""")
_SUBORDINATORS = frozenset(["although", "if", "that", "unless", "whereas", "whether", "while"])
_INDEFINITE = frozenset(
    ["none", *(a + b for a in ("some", "any", "every", "no") for b in ("one", "body", "thing"))]
)
_FINITE = ("VBD", "VBP", "VBZ")
# The features of the verb phrase that follows each auxiliary.
_AUXILIARY_OF = {"have": ("pt",), "do": ("b",), "get": ("pss",)}
_OPEN_TAGS = VERB_TAGS | {"NN", "NNS", "NNP", "NNPS", "JJ", "JJR", "JJS", "RB", "CD"}
# The lemmas that the rules below treat apart under those tags.
_SINGLED_OUT = _INDEFINITE | {
    *_AUXILIARY_OF,
    "be",
    "not",
    "%",
    "#",
    "'s",
    "’s",
    "s",
    "'d",
    "’d",
    "d",
}


def attributes(word: str, tag: str, category: Category) -> Attributes:
    """`tag` must be among `PENN_TAGS`."""
    lower = word.lower().replace("’", "'")
    lemma = lemmatize(word, tag)
    if lower in ("'s", "s", "'d", "d") and _takes_verb_phrase(category, ("pt",)):
        lemma = "have"
    pos = _universal_pos(lemma.lower(), tag, category)
    return Attributes(tag, pos, _joined(*_features(lower, tag, pos, category)), lemma)


def is_ordinary(lemma: str, tag: str) -> bool:
    """Whether no rule singles the word out, so that its tag and category decide the rest."""
    return tag in _OPEN_TAGS and lemma.lower() not in _SINGLED_OUT


@cache
def _joined(*parts: str) -> str:
    return (
        "|".join(sorted({feature for part in parts if part for feature in part.split("|")})) or "_"
    )


def _takes_verb_phrase(category: Category, features: tuple[str, ...]) -> bool:
    return any(
        argument.base == "S" and argument.feature in features for argument in category.arguments
    )


def _takes_noun(category: Category) -> bool:
    """Whether it comes before a noun or a noun phrase, as a determiner does."""
    return not category.is_atomic and category.argument.text in ("N", "NP", "N[num]")


def _takes_clause(category: Category) -> bool:
    """Whether it takes a clause of a certain kind. A bare S is one that it only modifies."""
    return any(
        argument.base == "S" and argument.feature not in ("", "adj", "asup")
        for argument in category.arguments
    )


def _is_auxiliary(lemma: str, category: Category) -> bool:
    if lemma == "be":  # In "there is", it is a main verb.
        return all(argument.feature != "thr" for argument in category.arguments)
    if lemma not in _AUXILIARY_OF:
        return False
    if category.feature in ("q", "inv"):
        return True
    # "Have it done" and "get it done" have an object, so they are main verbs.
    has_object = len(category.arguments) > 2
    return not has_object and _takes_verb_phrase(category, _AUXILIARY_OF[lemma])


def _universal_pos(lemma: str, tag: str, category: Category) -> str:
    if tag in VERB_TAGS and _is_auxiliary(lemma, category):
        return "AUX"
    if tag == "IN" and (lemma in _SUBORDINATORS or _takes_clause(category)):
        return "SCONJ"
    if tag == "DT" and lemma in ("this", "that") and not _takes_noun(category):
        return "PRON"
    if tag in ("WDT", "WP") and not category.is_atomic and category.argument.text == "N":
        return "DET"
    if tag == "NN" and lemma in _INDEFINITE:
        return "PRON"
    if tag == "FW" and lemma == "etc.":
        return "NOUN"
    if tag == "RB" and lemma == "not":
        return "PART"
    if lemma in ("%", "#") or (tag == "HYPH" and lemma == "/"):
        return "SYM"
    if tag == "NFP" and len(set(lemma)) > 1:  # An emoticon, and not a row of stars or dashes.
        return "SYM"
    return _POS[tag]


def _features(word: str, tag: str, pos: str, category: Category) -> list[str]:
    """Features, of which one string may hold several."""
    found = [_FEATURES_OF_TAG.get(tag, "")]
    if tag in ("PRP", "PRP$"):
        found += [table.get(word, "") for table in _PRONOUN_FEATURES]
        if (word, tag) == ("her", "PRP"):
            found.append("Case=Acc")
    elif tag == "DT":
        found.append(_DETERMINER_FEATURES.get(word, ""))
    elif tag == "NN" and pos == "PRON":
        found.append("PronType=Ind")
    elif tag == "WDT" and category.base == "NP" and _takes_clause(category):
        found.append("PronType=Rel")
    elif tag == "RB" and pos == "PART":
        found.append("Polarity=Neg")
    elif tag in _FINITE:
        found += ["Mood=Ind" if pos == "AUX" else "", _AGREEMENT.get(f"{word}/{tag}", "")]
    elif tag == "VBN" and category.feature == "pss":
        found.append("Voice=Pass")
    return found
