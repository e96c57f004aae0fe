"""Parse inputs that no grammar expects, under a cap on memory. It needs Linux for the cap."""

import resource
from random import Random
from time import perf_counter
from typing import Annotated

import typer

from spacy_ccg.batch.running import load_pipeline
from spacy_ccg.processes import peak_bytes
from spacy_ccg.reporting import format_table

from ..runs.command import run_command

_NOUNS = "bread stone water paper glass river cloud table horse salt light road"
_OTHER_WORDS = "the a of to in and that with is was has saw made took old new very not we they"


def _draw(vocabulary: str, count: int) -> list[str]:
    return Random(0).choices(vocabulary.split(), k=count)


def main(
    model: str = "spacy_ccg",
    words: Annotated[int, typer.Option(min=1, help="Words with no punctuation.")] = 5000,
    nouns: Annotated[int, typer.Option(min=1, help="Nouns joined by 'and'.")] = 1500,
    gigabytes: Annotated[int, typer.Option(min=1, help="The cap on address space.")] = 4,
) -> None:
    """Print each input's time, the peak memory so far, and the size of its fragments."""
    texts = {
        f"{words:,} words with no punctuation": " ".join(_draw(f"{_NOUNS} {_OTHER_WORDS}", words)),
        f"{nouns:,} nouns joined by 'and'": " and ".join(_draw(_NOUNS, nouns)),
    }
    nlp = load_pipeline(model, {})
    nlp("The first text prepares the weights.")
    resource.setrlimit(resource.RLIMIT_AS, (gigabytes * 10**9, gigabytes * 10**9))
    rows: list[list[str | float]] = []
    for name, text in texts.items():
        start = perf_counter()
        doc = nlp(text)
        seconds = perf_counter() - start
        roots = doc._.ccg_derivations
        pieces = sum(1 if root.is_complete else len(root.children) for root in roots)
        rows.append([name, seconds, round(peak_bytes() / 1e6), len(doc) / pieces])
    print(format_table(["Input", "Seconds", "Peak MB", "Words a fragment"], rows).rstrip())


if __name__ == "__main__":
    run_command(main)
