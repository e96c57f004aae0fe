"""Label plain text with the teacher, through the parser, for the small supertagger to learn from.

A label is a blend of the teacher's probabilities and the best derivation that they allow. A
sentence without a derivation is left out. Each text file gives one model-labelled .spacy file, and
a second run skips those that are done.
"""

import math
import multiprocessing
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from random import Random
from typing import Annotated

import numpy as np
import spacy
import torch
import typer
from spacy.tokens import DocBin

from spacy_ccg.chart.model import MODEL_FILE, ParsingModel
from spacy_ccg.chart.parse import Parse
from spacy_ccg.chart.parser import ChartParser
from spacy_ccg.chart.settings import Settings
from spacy_ccg.formats.source import replacing
from spacy_ccg.grammar import pairs
from spacy_ccg.grammar.sentence import TaggedSentence
from spacy_ccg.pipeline.corpus import tagged_doc
from spacy_ccg.reporting import reporting_errors
from spacy_ccg.tagging.batch import group_by_length
from spacy_ccg.tagging.labels import Shortlist
from spacy_ccg.tagging.neural.pairs import possible

from ...runs.folders import fingerprint
from ..embeddings import text_files
from .model import Teacher, Words
from .text import choose_sentences, vary_case

_BETA, _MOST_CATEGORIES = 0.001, 16
_DERIVATION_SHARE = 0.4  # Of each label. The teacher's doubts are the rest.
_LEAST = 0.003  # Smaller probabilities are not worth storing.
_SETTINGS = Settings(
    betas=(0.05, 0.01, 0.001), slack=3.0, span_pruning=0.7, margin=4.0, beam_width=3.0
)


@torch.inference_mode()
def tag(teacher: Teacher, sentences: Sequence[Words]) -> Iterator[tuple[int, TaggedSentence]]:
    """Each sentence's index and tags, longest first."""
    for group in group_by_length(list(map(teacher.reader.size, sentences)), 800):
        batch = [sentences[i] for i in group]
        scores = teacher(batch)
        probabilities, pos = scores.categories.softmax(-1).numpy(), scores.pos.argmax(-1).numpy()
        odds = scores.pairs.numpy()
        listed = (odds > pairs.FLOOR) & possible(list(map(len, batch)), odds.shape[-1])
        for row, (index, words) in enumerate(zip(group, batch, strict=True)):
            names = [teacher.pos_tags[i] for i in pos[row, : len(words)]]
            shortlist = Shortlist.of(probabilities[row, : len(words)], _BETA, _MOST_CATEGORIES)
            tags = shortlist.tags(teacher.categories, names)
            own = names, tags.counts.tolist(), tags.categories, tags.probabilities.tolist()
            yield index, TaggedSentence(words, *own, *map(_rows, odds[row], listed[row]))


def _rows(odds: np.ndarray, listed: np.ndarray) -> bytes:
    columns = *listed.nonzero(), np.minimum(odds[listed], pairs.CERTAIN) / pairs.UNIT
    return np.stack(columns, 1).astype("<i2").tobytes()


def _blend(doubts: dict, chosen: Sequence) -> dict:
    blend = {key: (1 - _DERIVATION_SHARE) * p for key, p in doubts.items() if p > _LEAST}
    for key in chosen:
        blend[key] = blend.get(key, 0) + _DERIVATION_SHARE
    return blend


def _blend_pairs(rows: bytes, chosen: set[tuple[int, int]]) -> bytes:
    doubts = {(a, b): 1 / (1 + math.exp(-odds)) for a, b, odds in pairs.unpack(rows)}
    blend = _blend(doubts, sorted(chosen))
    return pairs.pack((a, b, math.log(p / (1 - p))) for (a, b), p in blend.items())


def blend(tagged: TaggedSentence, parse: Parse) -> TaggedSentence:
    chosen = zip(tagged.supertags(), parse.categories.split(" "), strict=True)
    rows = [list(_blend(dict(row), [category]).items()) for row, category in chosen]
    spans = pairs.constituents(parse.tree(tagged.words, tagged.pos))
    links = {(head, argument) for (head, _, argument, _), _ in parse.rows()}
    return TaggedSentence.from_supertags(tagged.words, tagged.pos, rows)._replace(
        spans=_blend_pairs(tagged.spans, spans), links=_blend_pairs(tagged.links, links)
    )


def label_file(path: Path, teacher: Path, parser: Path, output: Path, words: int) -> str:
    made_from = fingerprint([path, teacher / "weights.safetensors", parser / MODEL_FILE], words)
    target, stamp = output / f"{path.stem}.spacy", output / f"{path.stem}.made-from"
    if target.exists() and stamp.exists() and stamp.read_text() == made_from:
        return f"{target} is up to date"
    chart = ChartParser(ParsingModel.from_folder(parser), _SETTINGS)
    sentences = list(choose_sentences(path, words))
    docs, vocab, random, kept = DocBin(["ORTH"], True), spacy.blank("en").vocab, Random(0), 0
    for _, tagged in tag(Teacher.load(teacher), sentences):
        if (parse := chart.parse(tagged)).complete:
            spelled = vary_case(list(tagged.words), random)
            docs.add(tagged_doc(vocab, blend(tagged, parse)._replace(words=spelled)))
            kept += len(spelled)
    with replacing(target) as draft:
        draft.write_bytes(docs.to_bytes())
    stamp.write_text(made_from)
    return f"Wrote {target}: {len(docs):,} of {len(sentences):,} sentences, {kept:,} words"


def main(
    text: Annotated[str, typer.Option(help="A text file, or a folder with one for each genre.")],
    teacher: Annotated[Path, typer.Option(help="The output of training.teacher.train.")],
    parser: Annotated[Path, typer.Option(help="The output of training.estimation.")],
    output: Annotated[Path, typer.Option(help="The folder for the .spacy files.")],
    words: Annotated[int, typer.Option(min=1, help="At most so many from one file.")] = 500_000,
    jobs: Annotated[int, typer.Option(min=1, help="Files to label at once.")] = 1,
) -> None:
    """Label text, with a paragraph or a sentence on each line."""
    with reporting_errors():
        files = sorted(text_files(text), key=lambda path: -path.stat().st_size)
        if not files:
            raise ValueError(
                f"There is no text in {text!r}. Name a file, or a folder of .txt files."
            )
        work = partial(label_file, teacher=teacher, parser=parser, output=output, words=words)
        threads = max(1, torch.get_num_threads() // jobs)
        with multiprocessing.get_context("spawn").Pool(
            jobs, torch.set_num_threads, [threads]
        ) as pool:
            for report in pool.imap_unordered(work, files):
                print(report, flush=True)


if __name__ == "__main__":
    typer.run(main)
