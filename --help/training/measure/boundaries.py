"""Score sentence boundaries on the raw paragraphs of a Universal Dependencies treebank."""

from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path
from typing import Annotated

import spacy
import typer
from spacy.scorer import PRFScore

from spacy_ccg.formats.source import FormatError, read_lines
from spacy_ccg.reporting import reporting_errors

_TEXT = "# text = "


def paragraphs(path: Path) -> Iterator[list[str]]:
    """Each paragraph's sentences, from the comments `newdoc`, `newpar` and `text`."""
    sentences: list[str] = []
    for number, line in enumerate(read_lines(path), 1):
        line = " ".join(line.split())
        if line.startswith(("# newdoc", "# newpar")) and sentences:
            yield sentences
            sentences = []
        elif line.startswith(_TEXT):
            sentences.append(line.removeprefix(_TEXT))
        elif line and not (line[0] == "#" or line[0].isdigit()):
            raise FormatError(path, number, "expected a comment or a numbered word of CoNLL-U")
    if sentences:
        yield sentences


def score(nlp: spacy.Language, gold: list[list[str]]) -> tuple[PRFScore, PRFScore]:
    """For the boundaries inside paragraphs, and for whole sentences."""
    boundaries, sentences = PRFScore(), PRFScore()
    for texts, doc in zip(gold, nlp.pipe(map(" ".join, gold)), strict=True):
        wanted = [0, *accumulate(len(text) + 1 for text in texts)]
        found = [*(sentence.start_char for sentence in doc.sents), wanted[-1]]
        boundaries.score_set(set(found[1:-1]), set(wanted[1:-1]))
        sentences.score_set(*(set(zip(cuts, cuts[1:], strict=False)) for cuts in (found, wanted)))
    return boundaries, sentences


def main(
    treebank: Annotated[Path, typer.Argument(help="A .conllu file.")],
    pipelines: Annotated[list[str], typer.Argument(help="Pipelines to compare.")],
) -> None:
    """Join each paragraph's sentences with spaces, and see how each pipeline splits it."""
    with reporting_errors():
        gold = list(paragraphs(treebank))
        if not gold:
            raise ValueError(f"{treebank} has no '{_TEXT}' lines, so it is not a UD treebank.")
        for name in pipelines:
            inner, whole = score(spacy.load(name), gold)
            print(
                f"{name}: boundaries P {inner.precision:.1%} R {inner.recall:.1%} "
                f"F {inner.fscore:.1%}, whole sentences F {whole.fscore:.1%}"
            )


if __name__ == "__main__":
    typer.run(main)
