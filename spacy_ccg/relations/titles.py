"""Titles before names, as in *President Ana Reed* and *company spokesman Bo Lund*.

A category does not tell a title from the first word of a name, so there are lists, which are
model-labelled.
"""

from collections.abc import Iterator

from .statements import Extent
from .structure import Structure

_TITLES = frozenset(
    """abbot activist actor actress administrator admiral adviser advisor agent aide ambassador
    analyst anchor anthropologist archaeologist archbishop architect artist assistant astronaut
    astronomer athlete attorney aunt author ayatollah banker bassist billionaire biographer
    biologist bishop blogger boss boxer boyfriend broadcaster brother businessman businesswoman
    candidate capt. captain cardinal ceo cfo chair chairman chairperson chairwoman champion
    chancellor chef chemist chief cleric coach cofounder col. colleague colonel columnist comedian
    commander commentator commissioner composer conductor congressman congresswoman constable
    consultant coordinator correspondent councillor councilman counsel cousin creator critic curator
    dancer daughter defendant defender deputy designer detective developer dictator diplomat
    director doctor driver drummer economist editor emperor empress engineer entrepreneur envoy
    executive expert explorer father filmmaker founder friend gen. girlfriend goalkeeper gov.
    governor guitarist historian host husband imam inspector inventor investigator investor
    journalist judge king lawmaker lawyer leader legislator lieutenant linguist lt. magistrate
    manager mathematician mayor member midfielder minister mother mp musician nephew niece nominee
    novelist officer owner painter partner pastor philosopher photographer physician physicist
    pianist pilot pitcher plaintiff player playwright poet politician pope premier president priest
    prince princess producer prof. professor prosecutor psychiatrist psychologist publisher
    quarterback queen rabbi rapper rep. reporter representative researcher rev. reverend rival
    scholar scientist sculptor secretary sen. senator sergeant sgt. sheriff singer sister
    socialist sociologist soldier son songwriter speaker specialist spokesman spokesperson
    spokeswoman star strategist striker student sultan superintendent surgeon teacher teammate
    treasurer tsar uncle veteran wife winner writer""".split()
)
# A name that has one of these is no person's, so *King Street* holds no title.
_NOT_PERSONS = frozenset(
    """academy act agency airport association avenue award awards bank bay board boulevard bridge
    building center centre church city club co. college commission committee company corp. corps
    corporation council county court cup day department foundation fund general group high highway
    hospital hotel inc. institute island islands lake league library ltd. memorial museum national
    office park party prize program project river road school series service services society
    square stadium station street system team theater theatre trophy university""".split()
)
_LONGEST_NAME = 4


def is_title(word: str) -> bool:
    """The word is in lower case."""
    return word in _TITLES


def titled_names(s: Structure) -> Iterator[tuple[Extent, Extent]]:
    """Each title, with the words that modify it, and the name that follows."""
    if _TITLES.isdisjoint(s.words):
        return
    for i, word in enumerate(s.words):
        if word not in _TITLES or not (noun := _noun_after(s, i)):
            continue
        start, end = noun
        name = range(i + 1, end)
        if len(name) > _LONGEST_NAME or not all(_is_part_of_name(s, j) for j in name):
            continue
        if s.spellings[i + 1][:1].isupper() and s.spellings[end - 1][:1].isupper():
            yield (start, i + 1), (i + 1, end)


def _noun_after(s: Structure, i: int) -> Extent | None:
    """The run of noun modifiers that word `i` is in, with their noun."""
    node = s.tree.leaves[i]
    while not node.category.is_atomic:
        if node.category.base != "N" or node.parent is None:
            return None
        node = node.parent
    if node.category.base != "N" or not node.heads or node.heads[0] <= i:
        return None
    end = node.heads[0] + 1
    while (parent := node.parent) and parent.head is node and parent.category.text == "N":
        node = parent
    start = node.start
    if start and s.words[start - 1] in ("his", "her", "its", "their", "my", "our", "your"):
        start -= 1
    return start, end


def _is_part_of_name(s: Structure, i: int) -> bool:
    word = s.words[i]
    if word in _NOT_PERSONS or word in _TITLES:
        return False
    return s.spellings[i][:1].isupper() or word in ("-", "de", "van", "von", "bin", "al", "da")
