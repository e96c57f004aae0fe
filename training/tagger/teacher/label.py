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
from typing import Annotated, Any

import spacy
import typer
from spacy.language import Language
from spacy.tokens import Doc, DocBin

from spacy_ccg.chart.model import MODEL_FILE, ParsingModel
from spacy_ccg.chart.parse import Parse
from spacy_ccg.chart.parser import ChartParser
from spacy_ccg.chart.settings import Settings
from spacy_ccg.formats.source import replacing
from spacy_ccg.grammar import pairs
from spacy_ccg.grammar.sentence import TaggedSentence
from spacy_ccg.pipeline.corpus import tagged_doc
from spacy_ccg.pipeline.storage.supertags import tagged_sentences
from spacy_ccg.processes import one_blas_thread
from spacy_ccg.tagging.transformer.encoder import reader_of

from ...data.plain_text import text_sizes
from ...runs.command import run_command
from ...runs.fingerprint import fingerprint
from .encode import fill_cache
from .text import read_sentences, vary_case

_DERIVATION_SHARE = 0.4  # Of each label. The teacher's doubts are the rest.
_LEAST = 0.003  # Smaller probabilities are not worth storing.
_SETTINGS = Settings(
    betas=(0.05, 0.01, 0.001), slack=3.0, span_pruning=0.7, margin=4.0, beam_width=3.0
)


def tag(teacher: Language, sentences: Sequence[list[str]]) -> Iterator[TaggedSentence]:
    tagger: Any = teacher.get_pipe("ccg_supertagger")
    if reader := reader_of(tagger.model):
        fill_cache(reader, sentences)
    for doc in tagger.pipe((Doc(teacher.vocab, words) for words in sentences), batch_size=1000):
        yield from (tagged for _, tagged in tagged_sentences(doc))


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
    pipeline = teacher / "model-last"
    made_from = fingerprint([path, pipeline / "ccg_supertagger/model", parser / MODEL_FILE], words)
    target, stamp = output / f"{path.stem}.spacy", output / f"{path.stem}.made-from"
    if target.exists() and stamp.exists() and stamp.read_text() == made_from:
        return f"{target} is up to date"
    chart = ChartParser(ParsingModel.from_folder(parser), _SETTINGS)
    sentences = list(read_sentences(path, words))
    docs, vocab, random, kept = DocBin(["ORTH"], True), spacy.blank("en").vocab, Random(0), 0
    for tagged in tag(spacy.load(pipeline), sentences):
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
    sizes = text_sizes(text)
    files = sorted(sizes, key=lambda path: -sizes[path])
    work = partial(label_file, teacher=teacher, parser=parser, output=output, words=words)
    with one_blas_thread(), multiprocessing.get_context("spawn").Pool(jobs) as pool:
        for report in pool.imap_unordered(work, files):
            print(report, flush=True)


if __name__ == "__main__":
    run_command(main)
