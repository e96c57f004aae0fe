"""Rewrites files in another format, without parsing."""

from collections.abc import Sequence
from itertools import chain, islice
from typing import NamedTuple

from ..formats.catalog import WRITERS
from ..formats.source import open_output
from .documents import read_entries


class CorpusFile(NamedTuple):
    path: str  # "-" for standard input or output.
    format: str


def convert_files(
    sources: Sequence[CorpusFile], target: CorpusFile, *, nbest: int | None, encoding: str | None
) -> None:
    """Write the sentences of all the sources to one file, each with at most `nbest` parses."""
    entries = (
        entry._replace(parses=entry.parses[:nbest])
        for source in sources
        for entry in read_entries(source.path, source.format, encoding)
    )
    if target.format == "spacy":
        from ..pipeline.entries import write_docbin

        write_docbin(target.path, entries)
        return
    pieces = WRITERS[target.format].document(entries)
    # Make the header and the first sentence before writing either, in case that sentence fails.
    opening = list(islice(pieces, 2))
    with open_output(target.path) as stream:
        stream.writelines(chain(opening, pieces))
