"""Checks a user's own files, and joins them under the names that the later steps read."""

from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

import typer

from spacy_ccg.formats.auto import format_auto, read_auto
from spacy_ccg.formats.fields import write_tag, write_word
from spacy_ccg.formats.source import open_output
from spacy_ccg.formats.stagged import read_stagged
from spacy_ccg.grammar.sentence import TaggedSentence
from spacy_ccg.reporting import reporting_errors

_DEV_SHARE = 10  # Without a dev file, the last sentence in this many is held out.


def write_stagged(path: Path, sentences: Iterable[TaggedSentence]) -> None:
    """Each word must have one category."""
    with open_output(path) as file:
        for sentence in sentences:
            rows = zip(sentence.words, sentence.pos, sentence.categories, strict=True)
            print(*(f"{write_word(w)}|{write_tag(t)}|{c}" for w, t, c in rows), file=file)


def _paths(names: str) -> list[Path]:
    return [Path(name) for name in map(str.strip, names.split(",")) if name]


def _read(names: str) -> list[TaggedSentence]:
    return [sentence for path in _paths(names) for sentence in read_stagged(path)]


def gather(
    output: Annotated[Path, typer.Option()],
    stagged: Annotated[str, typer.Option(help="word|POS|category files, with commas between.")],
    derivations: Annotated[str, typer.Option(help="AUTO files to train on as well.")] = "",
    dev: Annotated[str, typer.Option(help="word|POS|category files to score on.")] = "",
) -> None:
    """Write categories.stagged, derivations.auto, dev.stagged and sources.txt in OUTPUT."""
    train, held_out = _read(stagged), _read(dev)
    if not _paths(dev):
        split = len(train) - max(1, len(train) // _DEV_SHARE)
        train, held_out = train[:split], train[split:]
    if not train or not held_out:
        raise ValueError(
            "There are too few sentences to train and score on. Name word|POS|category files with"
            " --vars.stagged, and optionally --vars.dev."
        )
    trees = 0
    with open_output(output / "derivations.auto") as file:
        for path in _paths(derivations):
            for name, tree in read_auto(path):
                file.write(format_auto(tree, name))
                trees += 1
    write_stagged(output / "categories.stagged", train)
    write_stagged(output / "dev.stagged", held_out)
    with open_output(output / "sources.txt") as file:
        file.writelines(f"{path.name}\n" for path in _paths(f"{stagged},{derivations}"))
    print(f"Training on {len(train):,} sentences with categories and {trees:,} with derivations")


if __name__ == "__main__":
    typer.run(reporting_errors()(gather))
