"""How both components keep their results on a Doc: a record for each sentence, in `user_data`.

A record is keyed like a token's extension value, at the sentence's first word, because spaCy
re-keys those in `Doc.from_docs` and `Span.as_doc`. The key's name ends in a fingerprint of the
words, so a record is found only by a sentence that it describes. That matters even without
retokenizing: `Span.as_doc` copies the records of all other sentences too.

The value is the plain tuple `(version, extent, payload)`. The extent is the number of characters
from the start of the first word to the start of the last. A payload holds plain data with indices
relative to the sentence. Serializing it may turn its tuples into lists, or its lists into tuples.
"""

from bisect import bisect_left
from collections.abc import Sequence
from typing import Any, NamedTuple

from spacy.tokens import Doc

from .tokens import Sentence

_EXTENSION = "._."  # spaCy keys an extension's value by this, its name, a start and an end.


class StaleAnnotationError(ValueError):
    """Stored results describe other tokens or sentences than the Doc now has."""

    def __init__(self, word: str) -> None:
        super().__init__(word)

    def __str__(self) -> str:
        return (
            f"The CCG annotation at {self.args[0]!r} is out of date: the tokens or the sentence "
            "boundaries have changed since it was made. Run the CCG components on the Doc again, "
            "and put them after any component that retokenizes or splits sentences."
        )


def record_key(name: str, offset: int) -> Any:
    """The key in `doc.user_data` of a value on the token that starts at a character offset."""
    return (_EXTENSION, name, offset, None)


def stored(doc: Doc, prefix: str) -> dict[Any, Any]:
    """The items of `doc.user_data` that are on tokens, under names that start with `prefix`."""
    data: dict[Any, Any] = doc.user_data
    return {
        key: value
        for key, value in data.items()
        if type(key) is tuple
        and len(key) == 4
        and key[0] == _EXTENSION
        and str(key[1]).startswith(prefix)
    }


def check_version(name: str, found: int, newest: int) -> None:
    if found not in range(1, newest + 1):
        raise ValueError(
            f"This Doc holds {name} data of format {found}, but this release of spacy_ccg reads "
            f"up to format {newest}. Annotate it again, or use the release that wrote it."
        )


class RecordStore(NamedTuple):
    """The records of one component. Raise `version` when its payload gains a field."""

    name: str
    version: int

    def _key(self, sentence: Sentence) -> Any:
        return record_key(f"{self.name}:{sentence.fingerprint}", sentence.offset)

    def _open(self, record: Sequence[Any]) -> tuple[int, Any]:
        """The extent and the payload."""
        # The version comes first in every format, but another format may have other fields.
        check_version(self.name, record[0], self.version)
        _, extent, payload = record
        return extent, payload

    def write(self, doc: Doc, sentence: Sentence, payload: Any) -> None:
        doc.user_data[self._key(sentence)] = (self.version, sentence.extent, payload)

    def get(self, doc: Doc, sentence: Sentence) -> Any:
        """The sentence's payload, or None."""
        record = doc.user_data.get(self._key(sentence))
        if record is None:
            return None
        _, payload = self._open(record)
        return payload

    def read(self, doc: Doc, sentences: Sequence[Sentence]) -> list[Any]:
        """Each sentence's payload, or None. Raises if a sentence changed after it was annotated."""
        payloads = [self.get(doc, sentence) for sentence in sentences]
        if None in payloads:
            missing = [own for own, found in zip(sentences, payloads, strict=True) if found is None]
            ends = [sentence.offset + sentence.extent for sentence in missing]
            for (_, _, offset, _), record in stored(doc, self.name).items():
                # A record that overlaps a sentence without one was made for other words.
                extent, _ = self._open(record)
                i = bisect_left(ends, offset)
                if i < len(missing) and missing[i].offset <= offset + extent:
                    raise StaleAnnotationError(doc[missing[i].indices[0]].text)
        return payloads

    def clear(self, doc: Doc) -> None:
        for key in stored(doc, self.name):
            del doc.user_data[key]
