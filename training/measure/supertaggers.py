"""Compare the supertaggers of several pipelines, before parsing and after it."""

from statistics import mean
from typing import Annotated

import typer

from spacy_ccg.batch.running import load_pipeline
from spacy_ccg.reporting import format_table
from spacy_ccg.tagging.kernels.products import use_unit

from ..runs.command import run_command
from .gold import GoldFile, Limit, labelled_f, parse_words, read_analyses

_FLOAT_UNIT = 0  # The kernel that keeps 32 bits.


def main(
    file: GoldFile,
    pipelines: Annotated[list[str], typer.Argument(help="Pipelines to compare.")],
    floats: Annotated[bool, typer.Option("--floats", help="Multiply in 32 bits, not 8.")] = False,
    limit: Limit = None,
) -> None:
    """Print how often a word's likeliest category is right, and the labelled F of the parses."""
    if floats:
        use_unit(_FLOAT_UNIT)
    gold = read_analyses(file, limit)
    rows: list[list[str | float]] = []
    for name in pipelines:
        docs = list(parse_words(load_pipeline(name, {}), gold))
        accuracy = mean(
            next(category for category, _ in token._.ccg_supertags) == wanted
            for doc, sentence in zip(docs, gold, strict=True)
            for token, wanted in zip(doc, sentence.categories, strict=True)
        )
        rows.append([name, 100.0 * accuracy, labelled_f(docs, gold)])
    print(format_table(["Pipeline", "Categories, before parsing", "Labelled F"], rows).rstrip())


if __name__ == "__main__":
    run_command(main)
