"""Score sentence boundaries on the raw paragraphs of a Universal Dependencies treebank."""

from itertools import accumulate
from pathlib import Path
from typing import Annotated

import spacy
import typer
from spacy.scorer import PRFScore

from ..runs.command import run_command
from .conllu import paragraphs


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
    gold = paragraphs(treebank)
    for name in pipelines:
        inner, whole = score(spacy.load(name), gold)
        print(
            f"{name}: boundaries P {inner.precision:.1%} R {inner.recall:.1%} "
            f"F {inner.fscore:.1%}, whole sentences F {whole.fscore:.1%}"
        )


if __name__ == "__main__":
    run_command(main)
