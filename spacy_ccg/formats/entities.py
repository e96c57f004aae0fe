"""Named entities, as a tag for each word: `B-PERSON` opens one, `I-PERSON` goes on, `O` is none."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

OUTSIDE = "O"
# C&C's labels, each with what spaCy's pipelines and other taggers call it.
_SYNONYMS = {
    "PER": ["PERSON"],
    "ORG": ["ORGANIZATION"],
    "LOC": ["GPE", "FAC", "LOCATION"],
    "DAT": ["DATE"],
    "TIM": ["TIME"],
    "MON": ["MONEY"],
    "PCT": ["PERCENT"],
}
_CANDC_LABELS = {name: label for label, names in _SYNONYMS.items() for name in (label, *names)}
_PREFIXED = re.compile(r"(?P<prefix>[BIESLU])-(?P<label>.+)")
_OPENING_PREFIXES = "BSU"


class Entity(NamedTuple):
    start: int
    end: int  # Exclusive.
    label: str


def is_entity_tag(field: str) -> bool:
    """Whether the field can be known for an entity tag by its spelling."""
    return field == OUTSIDE or field in _CANDC_LABELS or bool(_PREFIXED.fullmatch(field))


def find_entities(tags: Sequence[str]) -> Iterator[Entity]:
    """The tags may be in any of the IOB and BILOU schemes, or be bare labels."""
    start, current = 0, ""
    for index, tag in enumerate([*tags, OUTSIDE]):
        match = _PREFIXED.fullmatch(tag)
        label = match["label"] if match else "" if tag == OUTSIDE else tag
        if label != current or (match and match["prefix"] in _OPENING_PREFIXES):
            if current:
                yield Entity(start, index, current)
            start, current = index, label


def standard_tags(tags: Sequence[str]) -> list[str]:
    """The same entities, each opening with `B-`."""
    written = [OUTSIDE] * len(tags)
    for start, end, label in find_entities(tags):
        written[start:end] = [f"B-{label}"] + [f"I-{label}"] * (end - start - 1)
    return written


def candc_tags(tags: Sequence[str]) -> list[str]:
    """The entities that C&C has a label for. It writes `B-` only to part two of one kind."""
    written = [OUTSIDE] * len(tags)
    for start, end, name in find_entities(tags):
        if label := _CANDC_LABELS.get(name):
            written[start:end] = [f"I-{label}"] * (end - start)
            if start and written[start - 1].endswith(label):
                written[start] = f"B-{label}"
    return written
