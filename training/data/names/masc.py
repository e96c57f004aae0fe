"""Reads MASC's entities, which stand apart from their text."""

from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from spacy_ccg.formats.source import FormatError

from .scheme import GPE, LOC, MISC, ORG, PERSON, PLACE, Kinds, Name, Passage

SUFFIX = "-coRef.xml"

_KINDS = {"Person": PERSON, "Organization": ORG, "Location": PLACE}
# By `locType`. The types that are left out, such as `us_region`, hold both kinds of place.
_PLACES = {
    **dict.fromkeys(["city", "country", "country_abbrev", "province_state", "state"], GPE),
    **dict.fromkeys(["region", "continent", "river", "lake_sea_ocean", "highway_street"], LOC),
    **dict.fromkeys(["facility", "religious_facility", "religious", "attraction"], LOC),
    "educational_facility": LOC | ORG,
    "planet": LOC | MISC,
}


def read_masc(path: Path) -> Iterator[Passage]:
    """A whole document, from its entities and the .txt file of the same name."""
    text_path = path.with_name(f"{path.name.removesuffix(SUFFIX)}.txt")
    # The offsets count every character, so line endings must stay as they are.
    text = text_path.read_bytes().decode("utf-8")
    try:
        root = ElementTree.parse(path).getroot()
    except ElementTree.ParseError as error:
        line, _ = error.position
        raise FormatError(path, line, f"not XML: {error}") from None
    names = []
    for number, element in enumerate(root, 1):
        if element.get("type") not in _KINDS:
            continue
        start, end = element.get("from", ""), element.get("to", "")
        if not (start.isdigit() and end.isdigit() and int(start) <= int(end) <= len(text)):
            cause = f"{start!r} to {end!r} is not a stretch of {text_path.name}"
            raise FormatError(path, number, cause, unit="annotation")
        names.append(Name(int(start), int(end), _kinds(element)))
    yield Passage(text, names)


def _kinds(element: ElementTree.Element) -> Kinds:
    kinds = _KINDS[element.attrib["type"]]
    features = {feature.get("name"): feature.get("value", "") for feature in element}
    place = features.get("locType") or features.get("type", "")
    return _PLACES.get(place, PLACE) if kinds == PLACE else kinds
