"""Takes the share of a treebank, or of labelled text, that is worth the teacher's time."""

import zlib
from pathlib import Path
from typing import Annotated

import typer
from spacy.vocab import Vocab

from spacy_ccg.formats.auto import format_auto, read_auto
from spacy_ccg.formats.source import open_output
from spacy_ccg.pipeline.doc_files import DocWriter, read_docs
from spacy_ccg.pipeline.storage.tokens import text_of

from ...runs.command import run_command


def sample(
    treebank: Annotated[Path, typer.Argument(help="An AUTO file, or a folder of .spacy files.")],
    output: Annotated[Path, typer.Argument(help="An AUTO file, or a .spacy file.")],
    every: Annotated[int, typer.Option(min=1, help="Keep one sentence in so many.")] = 8,
) -> None:
    """Sentences are chosen by id or text, so a change to one leaves the others' vectors of use."""

    def is_chosen(key: str) -> bool:
        return zlib.crc32(key.encode()) % every == 0

    if treebank.is_dir():
        docs, vocab = DocWriter(["ORTH"]), Vocab()
        for path in sorted(treebank.glob("*.spacy")):
            for doc in read_docs(path, vocab):
                if is_chosen(text_of(doc)):
                    docs.add(doc)
        docs.write(output)
        return
    with open_output(output) as file:
        for name, tree in read_auto(treebank):
            if is_chosen(name):
                file.write(format_auto(tree, name))


if __name__ == "__main__":
    run_command(sample)
