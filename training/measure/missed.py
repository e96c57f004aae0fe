"""Draw gold dependencies that the parser misses, so that their causes can be read and counted."""

from collections.abc import Iterator
from random import Random
from typing import Annotated

import typer

from spacy_ccg.batch.running import load_pipeline
from spacy_ccg.grammar.analysis import Analysis

from ..runs.command import run_command
from .gold import GoldFile, Limit, best_parse, parse_words, read_analyses


def describe_missed(gold: Analysis, parse: Analysis) -> Iterator[str]:
    """For each, the sentence with its two words in brackets, and what the parse gave its head."""
    found = {dep.key for dep in parse.deps}
    words = gold.words
    for dep in gold.deps:
        if dep.key in found:
            continue
        marked = (f"[{w}]" if i in (dep.head, dep.argument) else w for i, w in enumerate(words))
        arguments = (
            f" {own.slot} {words[own.argument]}" for own in parse.deps if own.head == dep.head
        )
        yield (
            f"{' '.join(marked)}\n"
            f"  gold:   {words[dep.head]} {dep.category} {dep.slot} {words[dep.argument]}\n"
            f"  parsed: {words[dep.head]} {parse.categories[dep.head]}{','.join(arguments)}\n"
        )


def main(
    file: GoldFile,
    model: str = "spacy_ccg",
    count: Annotated[int, typer.Option(min=1, help="How many to draw.")] = 100,
    seed: int = 0,
    limit: Limit = None,
) -> None:
    """Print a random sample of the missed dependencies."""
    gold = read_analyses(file, limit)
    docs = parse_words(load_pipeline(model, {}), gold)
    missed = [
        description
        for sentence, doc in zip(gold, docs, strict=True)
        for description in describe_missed(sentence, best_parse(doc))
    ]
    drawn = Random(seed).sample(missed, min(count, len(missed)))
    print(*drawn, f"{len(drawn)} of {len(missed)} missed dependencies", sep="\n")


if __name__ == "__main__":
    run_command(main)
