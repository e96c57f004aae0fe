"""Finds the proper names in GUM, whose mentions are whole noun phrases, named or not."""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from spacy_ccg.formats.source import FormatError, read_lines
from spacy_ccg.pipeline.components.boundary_words import LABELLED

from .columns import join_words
from .english import CONNECTIVES, PARTICLES, plain
from .scheme import MISC, ORG, PERSON, PLACE, Name, Passage, is_capitalised

_COLUMNS = 10
_KINDS = {"person": PERSON, "organization": ORG, "place": PLACE}
# "(3-place-new-..." opens mention 3, and "3)" closes it. One of a single word is "(3-place-...)".
_BRACKET = re.compile(r"\((?P<opened>\d+)-(?P<type>\w+)[^()]*(?P<single>\))?|(?P<closed>\d+)\)")
_ENTITIES = re.compile(r"(?:^|\|)Entity=([^|]*)")


class _Word(NamedTuple):
    form: str
    tag: str
    head: int  # Counted from 0, so the root's is -1.
    relation: str


class _Mention(NamedTuple):
    span: range
    type: str


def read_gum(path: Path) -> Iterator[Passage]:
    """A passage for each sentence of a CoNLL-U file."""
    words: list[_Word] = []
    mentions: list[_Mention] = []
    unclosed: dict[str, list[_Mention]] = defaultdict(list)
    for number, line in enumerate([*read_lines(path), ""], 1):
        if not line.strip():
            if words:
                names = [name for mention in mentions if (name := _name(mention, words))]
                yield join_words([word.form for word in words], names)
            words, mentions = [], []
            unclosed.clear()
            continue
        if line.startswith("#"):
            continue
        fields = line.split("\t")
        if len(fields) != _COLUMNS:
            raise FormatError(path, number, f"expected {_COLUMNS} fields between tabs")
        position, form, _, _, tag, _, head, relation, _, notes = fields
        if not position.isdigit():  # A contraction, whose parts follow, or an elided word.
            continue
        if not head.isdigit():
            raise FormatError(path, number, f"the head {head!r} is not a number")
        words.append(_Word(form, tag, int(head) - 1, relation))
        for bracket in _BRACKET.finditer("".join(_ENTITIES.findall(notes))):
            if bracket["opened"]:
                mention = _Mention(range(len(words) - 1, len(words)), bracket["type"])
                (mentions if bracket["single"] else unclosed[bracket["opened"]]).append(mention)
            elif unclosed[bracket["closed"]]:
                mention = unclosed[bracket["closed"]].pop()
                mentions.append(mention._replace(span=range(mention.span.start, len(words))))


def _name(mention: _Mention, words: list[_Word]) -> Name | None:
    """The proper noun that heads a mention, with the capitalised words around it."""
    span = mention.span
    head = next((index for index in span if words[index].head not in span), span.start)
    # In "founder Ann Lee", the name hangs from the common noun.
    flat = [
        index for index in span if words[index].head == head and words[index].relation == "flat"
    ]
    proper = [index for index in (head, *flat) if words[index].tag.startswith("NNP")]
    if not proper or mention.type == "time":
        return None
    kinds = _KINDS.get(mention.type, MISC)
    start = _edge(words, range(proper[0], span.start - 1, -1), is_person=kinds == PERSON)
    last = _edge(words, range(proper[0], span.stop), is_person=kinds == PERSON)
    if plain(words[start].form) in LABELLED and words[last].tag == "CD":  # As in "Figure 2".
        return None
    if kinds == PERSON and words[head].tag == "NNPS":  # A people, a team or a family.
        return Name(start, last + 1, PERSON | ORG | MISC)
    # Two names joined by "and" have mentions of their own, but so may the halves of one name.
    if any(words[i].relation == "conj" and words[i].head == head for i in range(start, last + 1)):
        return None if kinds in (PERSON, PLACE) else Name(start, last + 1, kinds, is_sure=False)
    return Name(start, last + 1, kinds)


def _edge(words: list[_Word], outwards: range, *, is_person: bool) -> int:
    """The furthest word of a name in one direction from its head."""
    edge = outwards.start
    links = PARTICLES | {"-"} if is_person else CONNECTIVES - {"in", "at"}
    for index in outwards[1:]:
        word = words[index]
        is_number = word.tag == "CD" and index == edge + 1 and not is_person
        is_opener = index == 0 and not word.tag.startswith("NNP")
        is_proper = is_capitalised(word.form) or (is_person and word.tag == "NNP")
        if is_number or (is_proper and not is_opener):
            edge = index
        elif plain(word.form) not in links or (outwards.step < 0 and word.tag == "POS"):
            break
    return edge
