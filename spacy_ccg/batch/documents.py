"""Reads the files of a collection as documents with ids."""

import os
import sys
from collections.abc import Iterable, Iterator, Sequence

from ..formats.catalog import READERS
from ..formats.entry import Entry
from ..formats.fact_rows import STANDARD_INPUT
from ..formats.multi import read_multi
from ..formats.passages import paragraph_passages, read_line_passages, read_paragraph_passages
from ..formats.record_catalog import RECORD_READERS, format_by_suffix, table_by_opening
from ..formats.records import Fields
from ..formats.source import FormatError, name_of, tell
from ..formats.stagged import read_stagged, read_tokens
from ..grammar.derivation import fragments
from .files import InputFile
from .tasks import Document, Item

_PASSAGE_READERS = {"text": read_paragraph_passages, "lines": read_line_passages}
_TAGGED_READERS = {"tokens": read_tokens, "stagged": read_stagged, "multi": read_multi}


class Collection:
    """A file of plain text is one document, and so is a table's row. Both come in pieces.

    The other formats have no running text for offsets to count in, so each sentence is a document.
    """

    def __init__(self, files: Sequence[InputFile], encoding: str | None, fields: Fields) -> None:
        self.files = files
        self.encoding = encoding
        self.fields = fields
        self.skipped = 0  # The bad records, and the bad files of folders, met so far.
        self.has_tables = any(file.format in RECORD_READERS for file in files)
        if fields != Fields() and not self.has_tables:
            raise ValueError(
                "--text-field and --id-field are for tables. "
                f"Give -i, one of {', '.join(RECORD_READERS)}."
            )

    def is_typed(self) -> bool:
        """Whether a person types the input."""
        return any(file.path == "-" for file in self.files) and sys.stdin.isatty()

    def documents(self, file: InputFile) -> Iterator[Document]:
        """One bad file does not stop the rest of its folder."""
        try:
            yield from self._read(file)
        except (FormatError, OSError) as error:
            if file.is_named:
                raise
            self._skip(f"Skipped the rest of a file: {error}")

    def _skip(self, message: str) -> None:
        self.skipped += 1
        tell(message)

    def _read(self, file: InputFile) -> Iterator[Document]:
        name = STANDARD_INPUT if file.path == "-" else _as_text(file.path)
        if file.format is None:
            yield from self._read_presumed_text(file.path, name)
        elif file.format in RECORD_READERS:
            yield from self._read_table(file.path, file.format, name)
        elif file.format in _PASSAGE_READERS:
            for passage in _PASSAGE_READERS[file.format](file.path, self.encoding):
                yield Document(name, passage.text, passage.offset)
        else:
            items = _read_sentences(file.path, file.format, self.encoding)
            for number, item in enumerate(items, 1):
                yield Document(f"{name}:{number}", item)

    def _read_table(self, path: str, format: str, name: str) -> Iterator[Document]:
        has_text = False
        records = RECORD_READERS[format](path, self.encoding, self.fields)
        for number, record in enumerate(records, 1):
            if isinstance(record, FormatError):
                self._skip(f"Skipped a record: {record}")
                continue
            for passage in paragraph_passages(record.text.split("\n")):
                has_text = True
                yield Document(record.id or f"{name}:{number}", passage.text, passage.offset)
        if not has_text:
            tell(f"Warning: no record of {name_of(path)} has any text.")

    def _read_presumed_text(self, path: str, name: str) -> Iterator[Document]:
        suggested = format_by_suffix(path)
        if suggested in RECORD_READERS:
            _warn_of_table(path, suggested)
        for number, passage in enumerate(read_paragraph_passages(path, self.encoding)):
            is_in_doubt = number == 0 and suggested not in RECORD_READERS
            if is_in_doubt and (table := table_by_opening(passage.text)):
                _warn_of_table(path, table)
            yield Document(name, passage.text, passage.offset)


def _warn_of_table(path: str, format: str) -> None:
    tell(
        f"Warning: {name_of(path)} looks like a table, but is read as prose. "
        f"Give -i {format} to read its rows, or -i text if it is prose."
    )


def _as_text(path: str) -> str:
    """A file's name may hold bytes that are not UTF-8."""
    return os.fsencode(path).decode(errors="backslashreplace")


def read_entries(path: str, format: str, encoding: str | None) -> Iterator[Entry]:
    if format == "spacy":
        from ..pipeline.entries import read_docbin

        return read_docbin(path)
    return READERS[format](path, encoding)


def _read_sentences(path: str, format: str, encoding: str | None) -> Iterable[Item]:
    if format in _TAGGED_READERS:
        return _TAGGED_READERS[format](path, encoding)
    # Drop the tree: only the words are needed, and a deep tree cannot be pickled for a worker.
    found = (entry.parses[0] for entry in read_entries(path, format, encoding))
    return (
        best._replace(tree=fragments([]), deps=(), pos=best.pos if format == "pos" else ())
        for best in found
    )
