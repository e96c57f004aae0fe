"""The forms of the nouns and verbs in the generator's vocabulary."""

from __future__ import annotations

import re

# Each verb is followed by its past tense and its past participle.
_IRREGULAR_VERBS = """be was been, bear bore borne, beat beat beaten, bid bid bid, bite bit bitten,
    blow blew blown, break broke broken, bring brought brought, broadcast broadcast broadcast,
    build built built, buy bought bought, cast cast cast, catch caught caught, choose chose chosen,
    come came come, cost cost cost, cut cut cut, deal dealt dealt, dig dug dug, draw drew drawn,
    drink drank drunk, drive drove driven, eat ate eaten, fall fell fallen, feed fed fed,
    feel felt felt, fight fought fought, find found found, fly flew flown,
    forecast forecast forecast, freeze froze frozen, get got got, give gave given, go went gone,
    grind ground ground, grow grew grown, hang hung hung, have had had, hear heard heard,
    hide hid hidden, hit hit hit, hold held held, hurt hurt hurt, keep kept kept, know knew known,
    lead led led, leave left left, light lit lit, lose lost lost, make made made, meet met met,
    offset offset offset, override overrode overridden, pay paid paid, put put put, read read read,
    reset reset reset, ride rode ridden, ring rang rung, rise rose risen, run ran run,
    say said said, see saw seen, seek sought sought, sell sold sold, send sent sent, set set set,
    shake shook shaken, shed shed shed, shoot shot shot, show showed shown, sing sang sung,
    sink sank sunk, sit sat sat, sleep slept slept, slide slid slid, speak spoke spoken,
    spin spun spun, split split split, spread spread spread, stand stood stood,
    strike struck struck, sweep swept swept, swim swam swum, swing swung swung, take took taken,
    teach taught taught, tear tore torn, tell told told, think thought thought, throw threw thrown,
    upset upset upset, wake woke woken, wear wore worn, win won won, wind wound wound,
    write wrote written"""
_PAST = {verb: past for verb, past, _ in map(str.split, _IRREGULAR_VERBS.split(","))}
_PARTICIPLE = {verb: form for verb, _, form in map(str.split, _IRREGULAR_VERBS.split(","))}
_PLURAL = {
    "child": "children",
    "knife": "knives",
    "leaf": "leaves",
    "loaf": "loaves",
    "man": "men",
    "person": "people",
    "shelf": "shelves",
    "woman": "women",
}
_THIRD_PERSON = {"be": "is", "have": "has"}
_SHORT_SYLLABLE = re.compile(r"(qu|[^aeiou])*[aeiou][^aeiouwxy]")
_STRESSED_AT_END = """admit commit control format offset patrol permit prefer program refer regret
    reset transfer upset"""
_DOUBLING = frozenset(_STRESSED_AT_END.split())
_CONSONANT_Y = re.compile(r"(?<=[^aeiou])y$")


def inflect(lemma: str, tag: str) -> str:
    """The form of a word that has this Penn tag."""
    if tag == "NNS":
        return _PLURAL.get(lemma) or _with_s(lemma)
    if tag == "VBZ":
        return _THIRD_PERSON.get(lemma) or _with_s(lemma)
    if tag == "VBP" and lemma == "be":
        return "are"
    if tag in ("VBD", "VBN"):
        irregular = _PAST if tag == "VBD" else _PARTICIPLE
        return irregular.get(lemma) or _CONSONANT_Y.sub("i", _stem(lemma)).removesuffix("e") + "ed"
    if tag == "VBG":
        return re.sub(r"(?<=.[^ey])e$", "", re.sub("ie$", "y", _stem(lemma))) + "ing"
    return lemma


def _with_s(lemma: str) -> str:
    if lemma.endswith(("s", "x", "z", "ch", "sh", "ato", "go", "eto")):
        return lemma + "es"
    return _CONSONANT_Y.sub("ie", lemma) + "s"


def _stem(verb: str) -> str:
    return verb + verb[-1] if verb in _DOUBLING or _SHORT_SYLLABLE.fullmatch(verb) else verb
