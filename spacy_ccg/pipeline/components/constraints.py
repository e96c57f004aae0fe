"""What a user requires of a parse: spans that are constituents, and words' categories."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, field

from spacy.tokens import Doc

from ...grammar.category import Category
from ...grammar.sentence import TaggedSentence


@dataclass(frozen=True)
class Constraints:
    constituents: str | None = None  # "ents", or a key of `doc.spans`.
    fixed_categories: dict[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for category in self.fixed_categories.values():
            Category.parse(category)

    def spans(self, doc: Doc, sentences: list[Sequence[int]]) -> list[list[tuple[int, int]]]:
        """For each sentence's token indices, the required spans over its words.

        A span that runs over a sentence boundary is required of each of its sentences.
        """
        found: list[list[tuple[int, int]]] = [[] for _ in sentences]
        if self.constituents is None:
            return found
        firsts = [indices[0] for indices in sentences]
        group = doc.ents if self.constituents == "ents" else doc.spans.get(self.constituents, ())
        for span in group:
            first = max(0, bisect_right(firsts, span.start) - 1)
            for number in range(first, bisect_left(firsts, span.end)):
                words = sentences[number]
                found[number].append((bisect_left(words, span.start), bisect_left(words, span.end)))
        return found

    def fix_categories(self, sentence: TaggedSentence) -> TaggedSentence:
        fixed = self.fixed_categories
        if not fixed or fixed.keys().isdisjoint(sentence.words):
            return sentence
        rows = [
            [(Category.parse(fixed[word]).text, 1.0)] if word in fixed else row
            for word, row in zip(sentence.words, sentence.supertags(), strict=True)
        ]
        return TaggedSentence.from_supertags(sentence.words, sentence.pos, rows)
