"""What the maximum entropy taggers see of a word. A change here needs a new model format.

Predicate 0 always holds. Then comes a block of word predicates for each place in the window, whose
last member is the edge of the sentence. The POS tagger goes on with the word's spelling, and the
supertagger with a block of POS predicates for each place.
"""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..batch import Batch, Floats, Ints
from ..kernels.spelling import spell
from .loglinear import Context, after, shifted

WINDOW = (0, -2, -1, 1, 2)  # The word itself is first, where the tag dictionary finds it.


class Words(NamedTuple):
    """A batch as indices into a `Lexicon`, with -1 for what it lacks."""

    ids: Ints
    spellings: Ints
    lengths: Ints


class PredicateCounts(NamedTuple):
    """How many predicates each tagger has."""

    pos_tagger: int
    supertagger: int


class Lexicon:
    """The training corpus's words with their counts, and the sorted hashes of their spellings."""

    def __init__(self, counts: dict[str, int], spellings: Sequence[int]) -> None:
        self.ids = {word: index for index, word in enumerate(counts)}
        self.counts = np.array(list(counts.values()), np.int64)
        self.spellings = np.unique(np.array(spellings, np.int64))
        if not len(self.counts) or not len(self.spellings):
            raise ValueError("the vocabulary is empty")
        self._after_words = 1 + len(WINDOW) * (len(self.ids) + 1)

    @classmethod
    def of(cls, corpus: Batch) -> "Lexicon":
        counts: Counter[str] = Counter()
        spellings: set[int] = set()
        for text, count in corpus.frequencies().items():
            word, hashes = spell(text)
            counts[word] += count
            spellings.update(hashes)
        return cls(dict(sorted(counts.items())), list(spellings))

    def read(self, batch: Batch) -> Words:
        orths, types = np.unique(batch.orths, return_inverse=True)
        words, hashes = zip(*map(spell, batch.texts(orths)), strict=True)
        ids = np.array([self.ids.get(word, -1) for word in words], np.int64)
        wanted = np.array(hashes, np.int64)
        places = self.spellings.searchsorted(wanted)
        places[self.spellings.take(places, mode="clip") != wanted] = -1
        return Words(ids[types], places[types], batch.lengths)

    def sizes(self, pos_count: int) -> PredicateCounts:
        return PredicateCounts(
            pos_tagger=self._after_words + len(self.spellings),
            supertagger=self._after_words + len(WINDOW) * (pos_count + 1),
        )

    def pos_context(self, words: Words) -> Context:
        spellings = after(self._after_words, words.spellings)
        predicates = np.column_stack([*self._word_predicates(words), spellings])
        return Context(
            predicates, np.ones(predicates.shape, np.float32), self.sizes(pos_count=0).pos_tagger
        )

    def category_context(self, words: Words, pos: Ints, values: Floats, pos_count: int) -> Context:
        """`pos` has each word's tags, padded with -1, and `values` has their probabilities."""
        predicates = self._word_predicates(words)
        columns = [np.ones((len(pos), len(predicates)), np.float32)]
        for place, offset in enumerate(WINDOW):
            tags = shifted(pos, words.lengths, offset, outside=-1)
            tags[:, 0] = shifted(pos[:, 0], words.lengths, offset, outside=pos_count)
            predicates.append(after(self._after_words + place * (pos_count + 1), tags))
            columns.append(shifted(values, words.lengths, offset, outside=1))
        size = self.sizes(pos_count).supertagger
        return Context(np.column_stack(predicates), np.column_stack(columns), size)

    def entries(self, words: Words, cutoff: int, pos: Ints | None = None) -> Ints:
        """The tag dictionary's keys: the word if it was seen `cutoff` times, or else its `pos`."""
        frequent = (words.ids >= 0) & (self.counts[words.ids] >= cutoff)
        keys = np.where(frequent, 1 + words.ids, -1)[:, None]
        if pos is None:
            return keys
        return np.where(frequent[:, None], keys, after(self._after_words, pos))

    def _word_predicates(self, words: Words) -> list[Ints]:
        edge = len(self.ids)
        return [np.zeros(len(words.ids), np.int64)] + [
            after(1 + place * (edge + 1), shifted(words.ids, words.lengths, offset, outside=edge))
            for place, offset in enumerate(WINDOW)
        ]
