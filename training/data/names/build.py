"""Makes the folder of .names files from the files that assets/names.tsv lists."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated, NamedTuple

import typer

from spacy_ccg.formats.name_tags import NamedSentence, format_name_tags
from spacy_ccg.formats.source import open_output

from ...runs.folders import remove_others
from ..assets import fetch, find_repositories, read_manifest
from ..sources import SOURCES
from ..text.held_out import HeldOut, read_held_out
from . import columns, masc
from .extents import conform
from .gum import read_gum
from .scheme import Passage, Sentence
from .tags import tag
from .tokens import tokenize
from .usage import Usage


class Corpus(NamedTuple):
    key: str  # In assets/sources.json.
    read: Callable[[Path], Iterator[Passage]]
    suffix: str = ""  # Of the files to read. Any others go with those.
    has_documents: bool = False  # Its passages are documents, not sentences.
    # It marks nearly every person, organisation and place. None if that varies by document.
    is_thorough: bool | None = True
    dev_share: float = 0  # The end of each file is held out, where files are too large for that.


class Document(NamedTuple):
    corpus: Corpus
    split: str
    sentences: list[Sentence]


_read_conll = partial(columns.read_columns, meanings=columns.CONLL)
_read_wnut = partial(columns.read_columns, meanings=columns.WNUT)
_read_crossner = partial(columns.read_columns, meanings=columns.CROSSNER)

# By the first folder of their files in the manifest, which is named for the repository.
CORPORA = {
    "masc": Corpus("mascnames", masc.read_masc, masc.SUFFIX, has_documents=True, is_thorough=None),
    "gum": Corpus("gum", read_gum),
    "btc": Corpus("btc", _read_conll, dev_share=0.03),
    "wnut": Corpus("wnut", _read_wnut, is_thorough=False, dev_share=0.03),
    "sec": Corpus("sec", _read_conll, dev_share=0.04),
    "crossner": Corpus("crossner", _read_crossner, dev_share=0.03),
}


def main(
    output: Annotated[Path, typer.Option(help="Folder for the KEY-SPLIT.names files.")],
    held_out: Annotated[
        list[Path], typer.Option(help="Files or folders of the sentences that you score on.")
    ],
    more_held_out: Annotated[list[Path] | None, typer.Argument(metavar="[HELD_OUT]...")] = None,
    source: Annotated[str, typer.Option(help="A local folder to take the files from.")] = "",
    manifest: Annotated[str, typer.Option(help="If empty, no names.")] = "assets/names.tsv",
    sources: Annotated[Path, typer.Option(help="The list of repositories.")] = SOURCES,
) -> None:
    """Fetch and verify the corpora of names, and bring them to one scheme.

    Training sentences that overlap held-out sentences or the corpora's own dev parts are dropped.
    """
    texts = [text for path in [*held_out, *(more_held_out or [])] for text in read_held_out(path)]
    folder = Path(source).expanduser() if source else None
    documents = _fetch_and_read(Path(manifest), sources, folder) if manifest else []
    dev = [document for document in documents if document.split == "dev"]
    texts += (" ".join(sentence.words) for document in dev for sentence in document.sentences)
    scored = HeldOut(texts)
    train = [
        document._replace(
            sentences=[
                each for each in document.sentences if not scored.overlaps(" ".join(each.words))
            ]
        )
        for document in documents
        if document.split == "train"
    ]
    usage = Usage(sentence for document in train for sentence in document.sentences)
    # Without a corpus, the later steps still get a file to read.
    files: dict[str, list[Document]] = defaultdict(
        list, {} if documents else {"none-train.names": []}
    )
    for document in train + dev:
        files[f"{document.corpus.key}-{document.split}.names"].append(document)
    for name, contents in sorted(files.items()):
        _write(output / name, contents, usage)
    remove_others(output, "*.names", kept=files)


def _fetch_and_read(manifest: Path, sources: Path, folder: Path | None) -> list[Document]:
    entries = [entry for entry in read_manifest(manifest) if entry.split != "test"]
    repositories = find_repositories(
        manifest, entries, {name: corpus.key for name, corpus in CORPORA.items()}, sources
    )
    documents = []
    seen: set[tuple[str, ...]] = set()
    with TemporaryDirectory() as raw:
        fetch(entries, Path(raw), folder, repositories)
        for entry in entries:
            corpus = CORPORA[entry.corpus]
            if not entry.file.endswith(corpus.suffix):
                continue
            sentences = []
            for passage in corpus.read(Path(raw, entry.file)):
                for sentence in tokenize(passage, is_document=corpus.has_documents):
                    if (key := (entry.split, *sentence.words)) not in seen:
                        seen.add(key)
                        sentences.append(conform(sentence))
            first_of_dev = len(sentences) - int(corpus.dev_share * len(sentences))
            documents.append(Document(corpus, entry.split, sentences[:first_of_dev]))
            documents.append(Document(corpus, "dev", sentences[first_of_dev:]))
    return [document for document in documents if document.sentences]


def _write(path: Path, documents: list[Document], usage: Usage) -> None:
    written: list[str] = []
    with open_output(path) as file:
        for document in documents:
            is_thorough = document.corpus.is_thorough
            if is_thorough is None:
                is_thorough = usage.is_thorough(document.sentences)
            for sentence in document.sentences:
                tags = tag(usage.settle(sentence), usage, is_thorough=is_thorough)
                choices = [[] if allowed == "_" else allowed.split("|") for allowed in tags]
                file.write(format_name_tags(NamedSentence(list(sentence.words), choices)))
                written += tags
    names = sum(tags.startswith("B-") for tags in written)
    unsettled = sum(tags == "_" or "|" in tags for tags in written)
    print(f"{path.name}: {len(written):,} words, {names:,} names, {unsettled:,} words left open")
