"""Lists the files of a collection, each with its format."""

import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from ..formats.record_catalog import RECORD_READERS, format_by_suffix, suffix_of
from ..formats.source import tell


class InputFile(NamedTuple):
    path: str  # "-" for standard input.
    format: str | None  # None if nothing says. It is then read as text.
    is_named: bool = True  # By the user, and not just found in a folder.


def list_files(
    paths: Sequence[str], format: str | None, *, guesses_tables: bool, output: str
) -> list[InputFile]:
    """A folder gives the files at any depth in it, in order of name, apart from the `output`."""

    def format_of(path: str) -> str | None:
        suggested = format_by_suffix(path)
        return format or (suggested if guesses_tables and suggested in RECORD_READERS else None)

    def suits(path: str) -> bool:
        if Path(path).name.startswith("_") or not os.path.isfile(path):
            return False
        suggested = format_by_suffix(path)
        if format_of(path) in RECORD_READERS:
            return suggested in (format_of(path), None)
        if format is None:
            return suggested == "text" or not suffix_of(path)
        return suggested not in RECORD_READERS

    files = []
    for path in paths:
        if path == "-" or not os.path.isdir(path):
            files.append(InputFile(path, format_of(path)))
            continue
        taken: list[str] = []
        others: list[str] = []
        for found in _walk(path, leaving=os.path.realpath(output)):
            (taken if suits(found) else others).append(found)
        if others:
            tell(
                f"Note: {path}: passed over {len(others):,} of its files by their names, "
                f"such as {others[0]}. -i says which kind to read."
            )
        if not taken:
            raise ValueError(f"The folder {path} has no file to read.")
        files += [InputFile(found, format_of(found), is_named=False) for found in taken]
    return files


def _walk(folder: str, *, leaving: str) -> Iterator[str]:
    """Hidden files are left out. A link to a folder is not followed, since it may form a loop."""
    real_folder = os.path.realpath(folder)
    for name in sorted(os.listdir(folder)):
        path = os.path.join(folder, name)
        if name.startswith(".") or os.path.join(real_folder, name) == leaving:
            continue
        if os.path.isdir(path) and not os.path.islink(path):
            yield from _walk(path, leaving=leaving)
        else:
            yield path
