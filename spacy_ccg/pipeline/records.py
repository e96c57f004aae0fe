"""One record a sentence in `doc.user_data`: how both components keep their results on a Doc.

A record is keyed like a token's extension value, at the sentence's first word, because spaCy
re-keys those in `Doc.from_docs` and `Span.as_doc`. It is `(version, fingerprint, extent, payload)`.
The fingerprint of the sentence's words shows whether the record still describes them, and the
extent says how many characters it reached over. A payload holds plain data with indices relative
to the sentence. Its tuples may come back as lists, and its lists as tuples.
"""

from typing import Any, NamedTuple

from spacy.tokens import Doc

from .tokens import Sentence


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
    return ("._.", name, offset, None)


def stored(doc: Doc, name: str) -> dict[int, Any]:
    """All values kept under a name, by character offset."""
    data: dict[Any, Any] = doc.user_data
    return {
        key[2]: value
        for key, value in data.items()
        if type(key) is tuple and len(key) == 4 and key[1] == name and key[0] == "._."
    }


def check_version(name: str, found: int, expected: int) -> None:
    if found != expected:
        raise ValueError(
            f"This Doc holds {name} data of format {found}, but this release of spacy_ccg reads "
            f"format {expected}. Annotate it again, or use the release that wrote it."
        )


class RecordStore(NamedTuple):
    """The records of one component. Raise `version` when the layout of its payload changes."""

    name: str
    version: int

    def write(self, doc: Doc, sentence: Sentence, payload: Any) -> None:
        record = (self.version, sentence.fingerprint, sentence.extent, payload)
        doc.user_data[record_key(self.name, sentence.offset)] = record

    def read(self, doc: Doc, sentence: Sentence) -> Any:
        """The sentence's payload, or None. Raises if the record at its first word is stale."""
        record = doc.user_data.get(record_key(self.name, sentence.offset))
        if record is None:
            return None
        check_version(self.name, record[0], self.version)
        if record[1] != sentence.fingerprint:
            raise StaleAnnotationError(doc[sentence.indices[0]].text)
        return record[3]

    def check_unannotated(self, doc: Doc, sentence: Sentence) -> None:
        """Raise if a sentence has no record only because it was cut from, or joined to, another.

        This looks at every record, so call it only after `read` has returned None.
        """
        for offset, record in stored(doc, self.name).items():
            check_version(self.name, record[0], self.version)
            if offset - sentence.extent <= sentence.offset <= offset + record[2]:
                raise StaleAnnotationError(doc[sentence.indices[0]].text)

    def clear(self, doc: Doc) -> None:
        for offset in stored(doc, self.name):
            del doc.user_data[record_key(self.name, offset)]
