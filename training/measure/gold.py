"""Runs a pipeline over the words of gold sentences."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import Annotated

import spacy
import typer
from spacy.tokens import Doc

from spacy_ccg.batch.running import batches, make_sentence
from spacy_ccg.formats.auto import read_auto
from spacy_ccg.grammar.analysis import Analysis
from spacy_ccg.grammar.sentence import TaggedSentence
from spacy_ccg.pipeline.parses import nbest_analyses
from spacy_ccg.scoring import Scorer

GoldFile = Annotated[Path, typer.Argument(help="Gold derivations (AUTO).")]
Pipelines = Annotated[
    list[str] | None, typer.Argument(help="Pipelines to compare. The bundled one if none.")
]
Limit = Annotated[int | None, typer.Option(min=1, help="Read only the first N sentences.")]


def read_analyses(path: Path, limit: int | None) -> list[Analysis]:
    gold = [Analysis.from_tree(tree) for _, tree in islice(read_auto(path), limit)]
    if not gold:
        raise ValueError(f"There are no sentences in {path}.")
    return gold


def parse_tokens(nlp: spacy.Language, sentences: Iterable[Sequence[str]]) -> Iterator[Doc]:
    """A Doc for each sentence. The pipeline sees the gold tokens and no gold tags."""
    bare = (
        TaggedSentence.from_supertags(words, [""] * len(words), [[] for _ in words])
        for words in sentences
    )
    for batch in batches(make_sentence(nlp, sentence) for sentence in bare):
        yield from nlp.pipe(batch, batch_size=len(batch))


def parse_words(nlp: spacy.Language, gold: list[Analysis]) -> Iterator[Doc]:
    return parse_tokens(nlp, (sentence.words for sentence in gold))


def best_parse(doc: Doc) -> Analysis:
    """Of a Doc that is one sentence."""
    [parses] = nbest_analyses(doc)
    return parses[0]


def labelled_f(docs: list[Doc], gold: list[Analysis]) -> float:
    scorer = Scorer()
    for doc, sentence in zip(docs, gold, strict=True):
        scorer.add(best_parse(doc), sentence.categories, sentence.deps)
    return scorer.summary()["labelled"]["f"]
