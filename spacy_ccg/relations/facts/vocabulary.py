"""The English words that facts turn on. All are in lower case, and the lists are model-labelled."""

from ..words import NEGATIONS, PARTITIVES


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


# *Italy's largest bank* ranks the bank, and Bo no longer has *Bo's former wife*.
NOT_OWNED = _words(
    "best worst most least first last next only own former late future alleged would"
)
# A fact that is not so must hold one of these.
DENYING = NEGATIONS | _words(
    "no nobody none nothing nowhere cannot 't t without almost nearly hardly scarcely barely "
    "rarely seldom few little"
)
# What follows one of these picks out a part of the anchor, or rejects it, and does not describe it.
NOT_DESCRIBING = (PARTITIVES - {"one"}) | _words(
    "not especially particularly mostly mainly notably including even e.g. such etc etc. either "
    "but and or"
)
PRONOUNS = _words("i you he she it we they me him her us them there this that")
# No category tells a title from the first word of a name.
TITLES = _words(
    "granddaughter grandfather grandmother grandson "
    "abbot activist actor actress administrator admiral adviser advisor agent aide ambassador "
    "analyst anchor anthropologist archaeologist archbishop architect artist assistant astronaut "
    "astronomer athlete attorney aunt author ayatollah banker bassist billionaire biographer "
    "biologist bishop blogger boss boxer boyfriend broadcaster brother businessman businesswoman "
    "candidate capt. captain cardinal ceo cfo chair chairman chairperson chairwoman champion "
    "chancellor chef chemist chief cleric coach cofounder col. colleague colonel columnist "
    "comedian commander commentator commissioner composer conductor congressman congresswoman "
    "constable consultant coordinator correspondent councillor councilman counsel cousin creator "
    "critic curator dancer daughter defendant defender deputy designer detective developer "
    "dictator diplomat director doctor driver drummer economist editor emperor empress engineer "
    "entrepreneur envoy executive expert explorer father filmmaker founder friend gen. girlfriend "
    "goalkeeper gov. governor guitarist historian host husband imam inspector inventor "
    "investigator investor journalist judge justice king lawmaker lawyer leader legislator "
    "lieutenant linguist lt. magistrate manager mathematician mayor member midfielder minister "
    "mother mp musician nephew niece nominee novelist officer owner painter partner pastor "
    "philosopher photographer physician physicist pianist pilot pitcher plaintiff player "
    "playwright poet politician pope premier president priest prince princess producer prof. "
    "professor prosecutor psychiatrist psychologist publisher quarterback queen rabbi rapper rep. "
    "reporter representative researcher rev. reverend rival scholar scientist sculptor secretary "
    "sen. senator sergeant sgt. sheriff singer sister socialist sociologist soldier son "
    "songwriter speaker specialist spokesman spokesperson spokeswoman star strategist striker "
    "student sultan superintendent surgeon teacher teammate treasurer tsar uncle veteran wife "
    "winner writer trooper marshal corporal prelate lobbyist paramedic nurse"
)
# A name that has one of these is no person's, so *King Street* holds no title.
NOT_PERSONS = _words(
    "academy act agency airport association avenue award awards bank bay board boulevard bridge "
    "building center centre church city club co. college commission committee company corp. corps "
    "corporation council county court cup day department foundation fund general group high "
    "highway hospital hotel inc. institute island islands lake league library ltd. memorial "
    "museum national office park party prize program project river road school series service "
    "services society square stadium station street system team theater theatre trophy university"
)
# These tie a sentence to the one before, and are no part of its facts.
CONNECTIVES = frozenset(
    [f"in {noun}" for noun in _words("addition contrast fact particular short summary turn")]
    + ["for example", "for instance", "of course", "after all", "as a result", "by contrast"]
    + ["in other words", "on the other hand", "on the contrary", "in any case", "by the way"]
    + ["however", "therefore", "moreover", "furthermore", "nevertheless", "though", "thus"]
)
# These follow their noun phrase, as in *two years ago*.
POSTPOSITIONS = _words("ago later earlier before after afterwards apart away prior notwithstanding")
# At the start of a sentence these are prepositions, and say nothing about its subject.
PREPOSITIONAL_PARTICIPLES = _words(
    "excluding including regarding concerning following considering assuming barring speaking"
)
# The bare nouns that make one relation with each verb, as in *take place*.
FIXED_OBJECTS = {
    "take": _words("place part care effect advantage office account note hold charge aim"),
    "give": _words("rise way birth"),
    "make": _words("use sense way fun room"),
    "pay": _words("attention tribute homage"),
    "keep": _words("track pace"),
    "lose": _words("sight track"),
    "catch": _words("fire sight"),
    "set": _words("fire foot sail"),
    "shed": _words("light"),
}
