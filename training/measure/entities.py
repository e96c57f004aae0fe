"""Score `doc.ents` for people, organisations and places, on the gold tokens of Universal NER.

A name needs the right ends and kind. An opening *the* and a closing *'s* do not count, since
schemes differ on those.
"""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import spacy
import typer
from spacy.language import Language
from spacy.tokens import Doc

from spacy_ccg.batch.models import effort_of
from spacy_ccg.batch.running import load_pipeline
from spacy_ccg.formats.entities import find_entities
from spacy_ccg.reporting import format_table
from spacy_ccg.scoring import Counts

from ..runs.command import run_command
from .gold import Pipelines
from .iob2 import Sentence, read_iob2

_KINDS = {"PERSON": "PER", "ORG": "ORG", "GPE": "LOC", "LOC": "LOC", "FAC": "LOC"}


def _trimmed(words: Sequence[str], start: int, end: int, kind: str) -> tuple[int, int, str]:
    if words[start].lower() == "the" and end > start + 1:
        start += 1
    if words[end - 1] in ("'s", "’s", "'") and end > start + 1:
        end -= 1
    return start, end, kind


def score(nlp: Language, sentences: Sequence[Sentence]) -> dict[str, float]:
    counts = Counts()
    docs = (
        Doc(nlp.vocab, words, sent_starts=[i == 0 for i in range(len(words))])
        for words, _ in sentences
    )
    for doc, (words, tags) in zip(nlp.pipe(docs), sentences, strict=True):
        named = (entity for entity in doc.ents if entity.label_ in _KINDS)
        found = {_trimmed(words, own.start, own.end, _KINDS[own.label_]) for own in named}
        gold = {_trimmed(words, *own) for own in find_entities(tags)}
        counts.compare(found, {(*ends, kind) for *ends, kind in gold if kind in _KINDS.values()})
    return counts.result()


def main(
    file: Annotated[Path, typer.Argument(help="Such as en_ewt-ud-dev.iob2.")],
    pipelines: Pipelines = None,
) -> None:
    """Print precision, recall and F for each pipeline, with all its components enabled."""
    sentences = list(read_iob2(file))
    full: dict[str, list[str]] = {"nlp.disabled": []}
    rows: list[list[str | float]] = []
    for name in pipelines or ["spacy_ccg"]:
        nlp = (
            spacy.load(name, config=full) if effort_of(name) is None else load_pipeline(name, full)
        )
        result = score(nlp, sentences)
        rows.append([name, result["precision"], result["recall"], result["f"]])
    print(format_table(["Pipeline", "P", "R", "F"], rows).rstrip())


if __name__ == "__main__":
    run_command(main)
