"""A fact as a row of plain data, which is what every writer of facts takes."""

from collections.abc import Sequence
from typing import NamedTuple

from ..relations.statements import Extent, Statement

LIST_SEPARATOR = " | "  # For the formats whose cells cannot hold a list.
STANDARD_INPUT = "stdin"  # The id of the document that is read from there.
_IMPLIED_LEMMAS = {"is": "be", "are": "be", "has": "have"}


class FactRow(NamedTuple):
    """The fields are the columns. Offsets count the document's characters, as a slice does."""

    id: str
    sentence: str
    subject: str | None
    relation: str
    objects: tuple[str, ...]
    lemma: str
    status: str
    positive: bool
    source: str | None
    probability: float
    sentence_start: int
    sentence_end: int
    subject_start: int | None
    subject_end: int | None
    relation_starts: tuple[int, ...]  # A relation may be in pieces, as in *turn it down*.
    relation_ends: tuple[int, ...]
    object_starts: tuple[int, ...]
    object_ends: tuple[int, ...]
    source_start: int | None
    source_end: int | None


class SentenceFacts(NamedTuple):
    text: str
    words: int
    rows: list[FactRow]


class PlacedSentence:
    """A sentence of a document, which turns word indices into text and offsets."""

    def __init__(self, id: str, text: str, words: Sequence[str], starts: Sequence[int]) -> None:
        """`text` runs from the first word to the last. `starts` has each word's offset."""
        self.id = id
        self.text = text
        self.words = words
        self.starts = starts
        self.ends = [start + len(word) for start, word in zip(starts, words, strict=True)]

    def row(self, statement: Statement) -> FactRow:
        subject, subject_start, subject_end = self._optional_phrase(statement.subject)
        source, source_start, source_end = self._optional_phrase(statement.stance.source)
        frame, pieces = statement.frame, sorted(statement.relation)
        relation = statement.relation_text(self.words, self._touches_next)
        return FactRow(
            id=self.id,
            sentence=self.text,
            subject=subject,
            relation=relation,
            objects=tuple(map(self._text, statement.objects)),
            lemma=frame.lemma if frame else _IMPLIED_LEMMAS.get(relation, relation),
            status=statement.stance.status,
            positive=statement.stance.positive,
            source=source,
            probability=round(statement.probability, 4),
            sentence_start=self.starts[0],
            sentence_end=self.ends[-1],
            subject_start=subject_start,
            subject_end=subject_end,
            relation_starts=tuple(self.starts[i] for i in pieces if i - 1 not in pieces),
            relation_ends=tuple(self.ends[i] for i in pieces if i + 1 not in pieces),
            object_starts=tuple(self.starts[start] for start, _ in statement.objects),
            object_ends=tuple(self.ends[end - 1] for _, end in statement.objects),
            source_start=source_start,
            source_end=source_end,
        )

    def _touches_next(self, word: int) -> bool:
        return self.ends[word] == self.starts[word + 1]

    def _text(self, extent: Extent) -> str:
        start, end = extent
        origin = self.starts[0]
        return self.text[self.starts[start] - origin : self.ends[end - 1] - origin]

    def _optional_phrase(
        self, extent: Extent | None
    ) -> tuple[str, int, int] | tuple[None, None, None]:
        if extent is None:
            return None, None, None
        start, end = extent
        return self._text(extent), self.starts[start], self.ends[end - 1]
