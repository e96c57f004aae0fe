"""Fetches the treebanks and verifies every file: `python -m training.assets --help`.

`spacy project assets` will not do, since it cannot check out a commit and it exits 0 on a wrong
checksum.
"""

import hashlib
import re
import shutil
import subprocess
from collections import defaultdict
from importlib import metadata
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated, Literal, NamedTuple

import typer

from spacy_ccg.formats.source import FormatError

from ..runs.command import run_command
from .manifest import is_inside, read_rows
from .sources import SOURCES, Source, read_sources

Treebank = Literal["open", "ccgbank"]
CCGBANK_SECTIONS = {"train": [f"{n:02}" for n in range(2, 22)], "dev": ["00"], "test": ["23"]}


class TreebankFile(NamedTuple):
    """A row of a manifest, of the treebanks or of the plain text."""

    file: str
    split: str
    sha256: str
    upstream_path: str

    @property
    def corpus(self) -> str:
        return self.file.partition("/")[0]


def read_manifest(path: Path) -> list[TreebankFile]:
    entries = []
    for number, row in read_rows(path, more=("sha256", "upstream_path")):
        entry = TreebankFile(*(row[name] for name in TreebankFile._fields))
        if not re.fullmatch("[0-9a-f]{64}", entry.sha256):
            raise FormatError(path, number, f"{entry.sha256!r} is not a SHA-256 in lower-case hex")
        if not is_inside(entry.upstream_path):
            raise FormatError(path, number, "the upstream path must be relative")
        entries.append(entry)
    if not entries:
        raise FormatError(path, 1, "the manifest lists no files")
    return entries


def find_repositories(
    manifest: Path, entries: list[TreebankFile], keys: dict[str, str], sources: Path
) -> dict[str, Source]:
    """The source of each corpus, given the key in `sources` of each that a step can read."""
    if unknown := sorted({entry.corpus for entry in entries} - keys.keys()):
        raise ValueError(f"{manifest} lists {unknown[0]}, which is not one of {list(keys)}.")
    known = read_sources(sources)
    return {corpus: known[key] for corpus, key in keys.items() if key in known}


def fetch(
    entries: list[TreebankFile], output: Path, folder: Path | None, sources: dict[str, Source]
) -> None:
    """Bring each file that `output` lacks from `folder`, or else from its repository.

    The files of a Python package come from where it is installed, unless `folder` has the corpus.
    """
    wanted = defaultdict(list)
    for entry in entries:
        if _checksum(output / entry.file) != entry.sha256:
            wanted[entry.corpus].append(entry)
    for corpus, files in wanted.items():
        package = sources[corpus].package if corpus in sources else ""
        if package and not (folder and (folder / corpus).is_dir()):
            for entry in files:
                _install(_installed_file(package, entry.upstream_path), entry, output)
            continue
        if folder:
            for entry in files:
                # The folder is laid out like the manifest, or holds a checkout of each corpus.
                upstream = folder / corpus / entry.upstream_path
                _install(upstream if upstream.is_file() else folder / entry.file, entry, output)
            continue
        if corpus not in sources or not sources[corpus].revision:
            raise ValueError(f"{corpus} has no repository. Name a folder that holds it.")
        with TemporaryDirectory() as checkout:
            _check_out(sources[corpus], [entry.upstream_path for entry in files], Path(checkout))
            for entry in files:
                _install(Path(checkout, entry.upstream_path), entry, output)


def _installed_file(requirement: str, path: str) -> Path:
    """A file of a package, found without importing it."""
    try:
        return Path(str(metadata.distribution(requirement.partition("==")[0]).locate_file(path)))
    except metadata.PackageNotFoundError:
        raise ValueError(f"{path} is missing. Run: pip install {requirement}") from None


def _checksum(path: Path) -> str | None:
    return hashlib.sha256(path.read_bytes()).hexdigest() if path.is_file() else None


def _install(path: Path, entry: TreebankFile, output: Path) -> None:
    found = _checksum(path)
    if found is None:
        raise ValueError(f"{entry.file} is missing: there is no {path}")
    if found != entry.sha256:
        raise ValueError(f"{entry.file} has the SHA-256 {found}, and should have {entry.sha256}")
    (output / entry.file).parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(path, output / entry.file)


def _check_out(source: Source, paths: list[str], folder: Path) -> None:
    url = source.repository or source.url

    def git(*arguments: str) -> None:
        run = subprocess.run(["git", "-C", folder, *arguments], capture_output=True, text=True)
        if run.returncode:
            raise OSError(f"git {arguments[0]} failed for {url}: {run.stderr.strip()}")

    print(f"Fetching {len(paths)} files from {url}", flush=True)
    git("init", "--quiet")
    git("remote", "add", "origin", url)
    git("config", "core.sparseCheckout", "true")
    info = folder / ".git" / "info"
    info.mkdir(exist_ok=True)
    patterns = ("/" + re.sub(r"([\\*?\[])", r"\\\1", path) + "\n" for path in paths)
    (info / "sparse-checkout").write_text("".join(patterns), encoding="utf-8")
    (info / "attributes").write_text("* -text\n")  # Changed line endings would fail the checksums.
    try:
        git("fetch", "--quiet", "--depth=1", "--filter=blob:none", "origin", source.revision)
    except OSError:
        # Not every server hands out a commit by its id. Then fetch the whole of a ref that reaches
        # it, by name, since a plain fetch brings only branches and MASC's ref is not one.
        git("fetch", "--quiet", "--no-filter", "origin", source.ref)
    git("checkout", "--quiet", "--detach", source.revision)


def copy_ccgbank(folder: Path, output: Path) -> int:
    """Copy the standard sections from the LDC's layout, and return how many files they have."""
    roots = (folder / "data" / "AUTO", folder / "AUTO", folder)
    root = next((root for root in roots if root.is_dir()), folder)
    files = []
    for section in sorted(s for sections in CCGBANK_SECTIONS.values() for s in sections):
        found = sorted((root / section).glob("*.auto"))
        if not found:
            raise ValueError(
                f"There are no .auto files in {root / section}. CCGbank is licensed by the LDC and "
                "cannot be fetched: name the folder that holds your copy's data/AUTO."
            )
        files += found
    for file in files:
        target = output / "ccgbank" / file.relative_to(root)
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(file, target)
    return len(files)


def main(
    output: Annotated[Path, typer.Option(help="Folder to fill.")],
    treebank: Treebank = "open",
    manifest: Path = Path("assets/treebanks.tsv"),
    source: Annotated[str, typer.Option(help="A local folder to take the files from.")] = "",
    sources: Annotated[Path, typer.Option(help="The list of repositories.")] = SOURCES,
) -> None:
    """Fetch the open treebanks and verify their checksums, or copy your own CCGbank."""
    folder = Path(source).expanduser() if source else None
    if treebank == "ccgbank":
        print(f"Copied {copy_ccgbank(folder or Path('assets/ccgbank'), output)} CCGbank files")
    else:
        entries = read_manifest(manifest)
        fetch(entries, output, folder, read_sources(sources))
        print(f"Verified {len(entries)} files in {output}")


if __name__ == "__main__":
    run_command(main)
