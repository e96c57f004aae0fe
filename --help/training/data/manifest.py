"""Reads a manifest: a tab-separated table of a treebank's files, with their splits."""

from collections.abc import Iterator, Sequence
from pathlib import Path, PurePosixPath

from spacy_ccg.formats.source import FormatError, read_lines

SPLITS = ("train", "dev", "test")


def read_rows(path: Path, more: Sequence[str] = ()) -> Iterator[tuple[int, dict[str, str]]]:
    """Each row with its line number. It has the columns `file` and `split`, and any `more`."""
    columns = ["file", "split", *more]
    header: list[str] = []
    for number, line in enumerate(read_lines(path), 1):
        fields = [field.strip().strip('"') for field in line.split("\t")]
        if not any(fields):
            continue
        row = dict(zip(header or map(str.lower, fields), fields, strict=False))
        if not row.keys() >= set(columns):
            raise FormatError(path, number, f"expected {', '.join(columns)} between tabs")
        if not header:
            header = [field.lower() for field in fields]
            continue
        if any(fields[len(header) :]):
            raise FormatError(
                path, number, f"there are more fields than the header's {len(header)}"
            )
        if row["split"] not in SPLITS:
            raise FormatError(path, number, f"the split {row['split']!r} is not train, dev or test")
        if len(PurePosixPath(row["file"]).parts) < 2 or not is_inside(row["file"]):
            raise FormatError(path, number, "the file must be relative, as corpus/file")
        yield number, row


def is_inside(name: str) -> bool:
    """Whether a path stays inside the folder that it is joined to."""
    return not PurePosixPath(name).is_absolute() and ".." not in PurePosixPath(name).parts
