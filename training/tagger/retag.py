"""Supertags derivations that the student never saw, for the parsing model to be estimated on."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Annotated

import spacy
import typer
from spacy.tokens import Doc

from spacy_ccg.formats.auto import format_auto, read_auto
from spacy_ccg.formats.multi import format_multi
from spacy_ccg.formats.source import open_output
from spacy_ccg.pipeline.doc_files import DocWriter
from spacy_ccg.pipeline.storage.supertags import tagged_sentences

from ..runs.command import run_command


def _tag(nlp: spacy.Language, files: Sequence[Path]) -> Iterator[tuple[Doc, str]]:
    """Each sentence, tagged, with its derivation in the AUTO format."""
    sentences = (
        (Doc(nlp.vocab, words=[leaf.word for leaf in tree.leaves()]), format_auto(tree, name))
        for path in files
        for name, tree in read_auto(path)
    )
    return nlp.pipe(sentences, as_tuples=True)


def retag(
    derivations: Annotated[Path, typer.Argument(help="A folder of AUTO files.")],
    *,
    student: Annotated[str, typer.Option(help="A pipeline, whose supertagger alone is run.")],
    output: Annotated[Path, typer.Option(help="The folder to write.")],
    every: Annotated[
        int, typer.Option(min=2, help="One sentence in so many goes without spans and links.")
    ] = 4,
) -> None:
    """Write paired.auto with its supertags in paired.spacy, and plain.auto with plain.multi.

    A model that always had the scores of spans and links would learn too little to do without them,
    as it must for supertags from elsewhere. The `multi` format has none.
    """
    if not (files := sorted(derivations.glob("*.auto"))):
        raise ValueError(f"{derivations} has no AUTO file.")
    docs = DocWriter(["ORTH"])
    with (
        open_output(output / "paired.auto") as paired,
        open_output(output / "plain.auto") as plain,
        open_output(output / "plain.multi") as multi,
    ):
        for number, (doc, derivation) in enumerate(
            _tag(spacy.load(student, enable="ccg_supertagger"), files), 1
        ):
            if number % every:
                paired.write(derivation)
                docs.add(doc)
            else:
                [(_, tagged)] = tagged_sentences(doc)
                plain.write(derivation)
                multi.write(format_multi(tagged))
    docs.write(output / "paired.spacy")


if __name__ == "__main__":
    run_command(retag)
