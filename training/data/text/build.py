"""Makes the folder of plain text from the files that assets/texts.tsv lists."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated, NamedTuple

import typer

from spacy_ccg.formats.source import open_output, read_lines

from ..assets import fetch, find_repositories, read_manifest
from ..plain_text import text_files
from ..sources import SOURCES
from . import cleaners
from .contracts import contract
from .held_out import HeldOut, read_held_out
from .prose import Passage, is_prose, tidy, words
from .wikipedia import articles


class Collection(NamedTuple):
    key: str  # In assets/sources.json.
    clean: Callable[[Path], Iterator[Passage]]


# By the first folder of their files in the manifest, which is named for the repository.
COLLECTIONS = {
    "masc": Collection("oanc", cleaners.oanc),
    "xlci": Collection("tatoeba", cleaners.sentences),
    "wikinews": Collection("wikinews", cleaners.news),
    "18f": Collection("18f", cleaners.blog),
    "cuad": Collection("cuad", contract),
    "oa-stm": Collection("oastm", cleaners.article),
    "wikipedia-long": Collection("wikilong", partial(articles, genre="long-articles")),
    "wikipedia-short": Collection("wikishort", partial(articles, genre="short-articles")),
    "chitchat": Collection("chitchat", cleaners.chat),
}


def main(
    output: Annotated[Path, typer.Option(help="Folder for the KEY-GENRE.txt files.")],
    held_out: Annotated[
        list[Path], typer.Option(help="Files or folders of the sentences that you score on.")
    ],
    more_held_out: Annotated[list[Path] | None, typer.Argument(metavar="[HELD_OUT]...")] = None,
    source: Annotated[str, typer.Option(help="A local folder to take the files from.")] = "",
    own: Annotated[
        str, typer.Option(help="Your own text, a file or a folder, in place of the manifest's.")
    ] = "",
    manifest: Path = Path("assets/texts.tsv"),
    sources: Annotated[Path, typer.Option(help="The list of repositories.")] = SOURCES,
) -> None:
    """Fetch, verify and clean the plain text, and drop what overlaps held-out sentences.

    Those are read from .auto, .stagged, .conllu, .iob2, .tsv, .json, .jsonl and .txt files.
    """
    paths = [*held_out, *(more_held_out or [])]
    scored = HeldOut(text for path in paths for text in read_held_out(path))
    if own:
        files = {f"{path.stem}.txt": list(read_lines(path)) for path in text_files(own)}
    else:
        files = _fetch_and_clean(manifest, sources, Path(source).expanduser() if source else None)
    for name, lines in sorted(files.items()):
        kept = [line for line in lines if not scored.overlaps(line)]
        with open_output(output / name) as file:
            file.writelines(f"{line}\n" for line in kept)
        size = sum(len(line.split()) for line in kept)
        print(f"{name}: {size:,} words, after dropping {len(lines) - len(kept):,} held-out lines")


def _fetch_and_clean(manifest: Path, sources: Path, folder: Path | None) -> dict[str, list[str]]:
    """The lines of each file to write, by its name."""
    entries = read_manifest(manifest)
    keys = {name: collection.key for name, collection in COLLECTIONS.items()}
    repositories = find_repositories(manifest, entries, keys, sources)
    files: dict[str, list[str]] = defaultdict(list)
    with TemporaryDirectory() as raw:
        fetch(entries, Path(raw), folder, repositories)
        seen = set()
        for entry in entries:
            collection = COLLECTIONS[entry.corpus]
            for passage in collection.clean(Path(raw, entry.file)):
                line = tidy(passage.text)
                if is_prose(line) and (letters := "".join(words(line))) not in seen:
                    seen.add(letters)
                    files[f"{collection.key}-{passage.genre}.txt"].append(line)
    return files
