"""Training sentences apart from their Docs, which take far more memory."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np
from spacy.tokens import Doc
from spacy.training import Example
from spacy.vocab import Vocab

from ..grammar.sentence import TaggedSentence
from ..tagging.batch import Batch
from ..tagging.labels import Tags
from ..tagging.names import NameTags
from .storage.name_tags import read_name_tags
from .storage.supertags import read_sentences

WEIGHT = "ccg_sampling_weight"  # A key in the `user_data` of a reference Doc.


@dataclass(slots=True)
class Lesson:
    """A sentence with all that is known of it. Any word may lack any label."""

    tagged: TaggedSentence
    names: NameTags
    weight: float  # How many times it is seen in an epoch, on average.

    def __len__(self) -> int:
        return len(self.tagged.words)


def weight_of(item: Example | Lesson) -> float:
    return item.weight if isinstance(item, Lesson) else item.reference.user_data.get(WEIGHT, 1)


def lessons_of(items: Iterable[Example | Lesson]) -> Iterator[Lesson]:
    """The sentences of the references, with their own tokens and boundaries."""
    for item in items:
        if isinstance(item, Lesson):
            yield item
            continue
        doc: Doc = item.reference
        found = read_sentences(doc, partial=True)
        names = read_name_tags(doc, [sentence for sentence, _ in found])
        for (_, tagged), own_names in zip(found, names, strict=True):
            yield Lesson(tagged, own_names, weight_of(item))


def batch_of(vocab: Vocab, lessons: Sequence[Lesson]) -> Batch:
    return Batch.of_words(vocab, [lesson.tagged.words for lesson in lessons])


def tags_of(lessons: Sequence[Lesson]) -> Tags:
    tagged = [lesson.tagged for lesson in lessons]
    return Tags(
        pos=list(chain.from_iterable(own.pos for own in tagged)),
        counts=np.fromiter(chain.from_iterable(own.counts for own in tagged), np.uint8),
        categories=list(chain.from_iterable(own.categories for own in tagged)),
        probabilities=np.fromiter(chain.from_iterable(own.probabilities for own in tagged), "f"),
        pairs=[(own.spans, own.links) for own in tagged],
    )


def names_of(lessons: Sequence[Lesson]) -> NameTags:
    return NameTags.join([lesson.names for lesson in lessons])
