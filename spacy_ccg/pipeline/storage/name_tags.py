"""The tags of names that a reference Doc teaches.

They are those of `doc.ents`, unless a sentence has a record with the fields of `NameTags`. That
can say more: a teacher's probabilities, or a choice of tags.
"""

from collections.abc import Iterator, Sequence

import numpy as np
from spacy.tokens import Doc

from ...tagging.names import OUTSIDE, NameTags
from .records import RecordStore
from .supertags import PROBABILITY, floats
from .tokens import Sentence

RECORDS = RecordStore("ccg_name_tags", version=1)


def store_name_tags(doc: Doc, sentence: Sentence, names: NameTags) -> None:
    shares = np.asarray(names.shares, PROBABILITY).tobytes()
    RECORDS.write(doc, sentence, (names.counts, tuple(names.tags), shares))


def read_name_tags(doc: Doc, sentences: Sequence[Sentence]) -> Iterator[NameTags]:
    has_entities = doc.has_annotation("ENT_IOB")
    for sentence in sentences:
        if record := RECORDS.get(doc, sentence):
            counts, tags, shares = record
            yield NameTags(counts, tags, floats(shares))
        elif has_entities:
            yield _of_entities(doc, sentence)
        else:
            yield NameTags(counts=bytes(len(sentence.indices)))


def _of_entities(doc: Doc, sentence: Sentence) -> NameTags:
    choices: list[list[str]] = []
    label = ""
    for token in map(doc.__getitem__, sentence.indices):
        # An entity may have begun in the sentence before, or on white space.
        goes_on = token.ent_iob_ == "I" and token.ent_type_ == label
        label = token.ent_type_
        tag = f"{'I' if goes_on else 'B'}-{label}" if label else OUTSIDE
        choices.append([tag] if token.ent_iob else [])
    return NameTags.of_choices(choices)
