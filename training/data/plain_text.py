"""Finds the files of a plain text that is given as one file or as a folder."""

from pathlib import Path


def text_files(name: str) -> list[Path]:
    """A file, or the .txt files of a folder other than its licences. An empty name gives none."""
    if not name or not Path(name).is_dir():
        return [Path(name)] if name else []
    return [path for path in sorted(Path(name).glob("*.txt")) if "LICEN" not in path.name.upper()]


def text_sizes(name: str) -> dict[Path, int]:
    """Each file's size in bytes, for a step that cannot do without text."""
    sizes = {path: path.stat().st_size for path in text_files(name)}
    if not any(sizes.values()):
        raise ValueError(f"There is no text in {name!r}. Name a file, or a folder of .txt files.")
    return sizes
