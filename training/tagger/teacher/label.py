"""Label plain text with the teacher, through the parser, for the small supertagger to learn from.

One pass gives a sentence its categories, spans, links and names. One without a derivation is left
out. Each part of a text file gives a model-labelled .spacy file, and an AUTO file of the same
derivations. A second run skips the parts that are done.
"""

import multiprocessing
import zlib
from collections.abc import Iterator, Sequence
from functools import cache, partial
from itertools import islice
from pathlib import Path
from random import Random
from typing import Annotated, Any, NamedTuple

import numpy as np
import spacy
import typer
from spacy.vocab import Vocab

from spacy_ccg.chart.model import MODEL_FILE, ParsingModel
from spacy_ccg.chart.parser import ChartParser
from spacy_ccg.chart.settings import LONG_SEARCH, Settings
from spacy_ccg.formats.auto import format_auto
from spacy_ccg.formats.source import open_output
from spacy_ccg.grammar.sentence import TaggedSentence
from spacy_ccg.pipeline.corpus import tagged_doc
from spacy_ccg.pipeline.doc_files import DocWriter
from spacy_ccg.pipeline.storage.supertags import payloads
from spacy_ccg.processes import one_blas_thread
from spacy_ccg.tagging.batch import Batch, group_by_length
from spacy_ccg.tagging.names import NameTags
from spacy_ccg.tagging.transformer.encoder import reader_of

from ...data.plain_text import text_sizes
from ...runs.command import run_command
from ...runs.fingerprint import fingerprint
from .blend import blend, likely_name_tags
from .text import read_sentences, vary_case

_PART_SENTENCES = 8000  # About a minute's work, which is the most that a killed job loses.
_BATCH_WORDS = 2000
_SETTINGS = Settings(
    betas=(0.05, 0.01, 0.001),
    slack=3.0,
    span_pruning=0.7,
    margin=4.0,
    beam_width=3.0,
    **LONG_SEARCH,
)


class Part(NamedTuple):
    name: str
    sentences: list[list[str]]


class PartFiles(NamedTuple):
    docs: Path
    stamp: Path  # Says what the others were made from.
    derivations: list[Path]

    def paths(self) -> list[Path]:
        return [self.docs, self.stamp, *self.derivations]


class Job(NamedTuple):
    teacher: Path
    parser: Path
    output: Path
    aside: Path | None = None  # Where the derivations go that the student is not to see.
    aside_share: float = 0.0

    def files_of(self, name: str) -> PartFiles:
        folders = [self.output, self.aside] if self.aside else [self.output]
        return PartFiles(
            docs=self.output / f"{name}.spacy",
            stamp=self.output / f"{name}.made-from",
            derivations=[folder / f"{name}.auto" for folder in folders],
        )

    def folder_of(self, words: Sequence[str]) -> Path:
        draw = zlib.crc32(" ".join(words).encode()) / 2**32
        return self.aside if self.aside and draw < self.aside_share else self.output


def parts_of(path: Path, words: int) -> Iterator[Part]:
    sentences = read_sentences(path, words)
    for number, own in enumerate(iter(lambda: list(islice(sentences, _PART_SENTENCES)), [])):
        yield Part(f"{path.stem}-{number:03}", own)


@cache
def _load(job: Job) -> tuple[Any, ChartParser]:
    tagger: Any = spacy.load(job.teacher / "model-last").get_pipe("ccg_supertagger")
    if reader := reader_of(tagger.model):
        reader.cache = None  # The text is read once, and its vectors would fill the disk.
    return tagger, ChartParser(ParsingModel.from_folder(job.parser), _SETTINGS)


def _tag(
    tagger: Any, sentences: Sequence[list[str]]
) -> Iterator[tuple[TaggedSentence, NameTags | None]]:
    labels = tagger.model.name_labels
    for group in group_by_length(list(map(len, sentences)), _BATCH_WORDS):
        own = [sentences[index] for index in group]
        batch = Batch.of_words(tagger.vocab, own)
        tags = tagger.model.tag(batch, beta=tagger.beta, limit=tagger.max_supertags)
        found = list(payloads(tags, batch.lengths, labels))
        scores = np.split(tags.name_scores, batch.lengths.cumsum()[:-1]) if labels else None
        for index, (words, payload) in enumerate(zip(own, found, strict=True)):
            names = likely_name_tags(scores[index], labels) if scores else None
            yield payload.tagged(words), names


def label_part(part: Part, job: Job) -> str:
    models = [job.teacher / "model-last/ccg_supertagger/model", job.parser / MODEL_FILE]
    made_from = fingerprint(models, (part, job.aside_share, _SETTINGS))
    files = job.files_of(part.name)
    if all(map(Path.exists, files.paths())) and files.stamp.read_text() == made_from:
        return f"{files.docs} is up to date"
    tagger, chart = _load(job)
    derivations: dict[Path, list[str]] = {path.parent: [] for path in files.derivations}
    docs, vocab, random, kept = DocWriter(["ORTH"]), Vocab(), Random(0), 0
    for number, (tagged, names) in enumerate(_tag(tagger, part.sentences)):
        if not (parse := chart.parse(tagged)).complete:
            continue
        tree, folder = parse.tree(tagged.words, tagged.pos), job.folder_of(tagged.words)
        derivations[folder].append(format_auto(tree, f"{part.name}/model-labelled.{number}"))
        if folder == job.output:
            spelled = vary_case(list(tagged.words), random)
            docs.add(tagged_doc(vocab, blend(tagged, parse, tree)._replace(words=spelled), names))
            kept += len(spelled)
    for path in files.derivations:
        with open_output(path) as file:
            file.writelines(derivations[path.parent])
    docs.write(files.docs)
    files.stamp.write_text(made_from)
    return f"Wrote {files.docs}: {len(docs):,} of {len(part.sentences):,} sentences, {kept:,} words"


def main(
    *,
    text: Annotated[str, typer.Option(help="A text file, or a folder with one for each genre.")],
    teacher: Annotated[Path, typer.Option(help="The output of training.teacher.train.")],
    parser: Annotated[Path, typer.Option(help="The output of training.estimation.")],
    output: Annotated[Path, typer.Option(help="The folder for the .spacy and AUTO files.")],
    words: Annotated[int, typer.Option(min=1, help="At most so many from one file.")] = 500_000,
    jobs: Annotated[int, typer.Option(min=1, help="Parts to label at once.")] = 1,
    aside: Annotated[
        Path | None, typer.Option(help="A folder for derivations that are kept from the student.")
    ] = None,
    aside_share: Annotated[float, typer.Option(min=0, max=1, help="Of the sentences.")] = 0.15,
) -> None:
    """Label text, with a paragraph or a sentence on each line."""
    job = Job(teacher, parser, output, aside, aside_share if aside else 0.0)
    names = set()

    def parts() -> Iterator[Part]:
        for path in text_sizes(text):
            for part in parts_of(path, words):
                names.add(part.name)
                yield part

    with one_blas_thread(), multiprocessing.get_context("spawn").Pool(jobs) as pool:
        for report in pool.imap_unordered(partial(label_part, job=job), parts()):
            print(report, flush=True)
    # An earlier text's parts would be trained on too. Other files in the folder have no stamp.
    for stale in {stamp.stem for stamp in output.glob("*.made-from")} - names:
        for path in job.files_of(stale).paths():
            path.unlink(missing_ok=True)


if __name__ == "__main__":
    run_command(main)
