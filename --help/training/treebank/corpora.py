"""Convert the treebanks of a manifest to one AUTO file for each corpus and split, with a report."""

from __future__ import annotations

import gc
import os
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from functools import partial
from pathlib import Path, PurePosixPath
from typing import Annotated, Any, NamedTuple

import typer

from spacy_ccg.formats.source import FormatError, open_output
from spacy_ccg.grammar.ruleset import RuleSet
from spacy_ccg.reporting import reporting_errors

from ..data.manifest import SPLITS, read_rows
from .check.report import format_report, write_replayed
from .files import GC_THRESHOLD, Converted, convert_file, convert_trees, derivations
from .generate.patterns import pattern_trees
from .generate.questions import QuestionMaker

QUESTIONS, PATTERNS = "questions.auto", "patterns.auto"
_SENTENCES_PER_PATTERN = 10  # One pattern sentence is made for so many training sentences.


def read_manifest(path: Path) -> dict[str, list[str]]:
    """The files of each output, such as `masc-train`. A file's first folder is its corpus."""
    files: dict[tuple[str, str], list[str]] = {}
    for _, row in read_rows(path):
        corpus = PurePosixPath(row["file"]).parts[0]
        files.setdefault((corpus, row["split"]), []).append(row["file"])
    if not any(split == "train" for _, split in files):
        raise FormatError(path, 1, "no file is in the train split")
    return {
        f"{corpus}-{split}": files[corpus, split]
        for corpus in sorted({corpus for corpus, _ in files})
        for split in SPLITS
        if (corpus, split) in files
    }


class _ConvertedFile(NamedTuple):
    sentences: list[Converted]
    statements: QuestionMaker  # It is empty unless the file is for training.


def _convert_corpus_file(path: Path, *, for_training: bool) -> _ConvertedFile:
    statements = QuestionMaker()
    sentences = convert_file(path, observe=statements.collect if for_training else None)
    return _ConvertedFile(sentences, statements)


def _convert_questions(maker: QuestionMaker) -> list[Converted]:
    return convert_trees(maker.questions(), name="questions/model-labelled")


def _convert_patterns(count: int) -> list[Converted]:
    return convert_trees(pattern_trees(count), name="patterns/model-labelled")


@contextmanager
def _parallel_map(jobs: int) -> Iterator[Callable[..., Iterator[Any]]]:
    """A `map` that starts at once on `jobs` processes, and keeps the order of its results."""
    if jobs == 1:
        yield map
        return
    pool = ProcessPoolExecutor(jobs, initializer=gc.set_threshold, initargs=(GC_THRESHOLD,))
    try:
        yield pool.map
    finally:
        pool.shutdown(cancel_futures=True)  # After an error, the other files need not be converted.


def convert_corpora(manifest: Path, data: Path, output: Path, *, jobs: int = 1) -> str:
    """Write the AUTO files and `report.md`, and return the report. `jobs` does not change them."""
    files = read_manifest(manifest)
    training = [name for name in files if name.endswith("-train")]
    converted: dict[str, list[Converted]] = {name: [] for name in files}
    maker = QuestionMaker()
    with _parallel_map(min(jobs, sum(map(len, files.values())))) as parallel_map:
        pending = {
            name: parallel_map(
                partial(_convert_corpus_file, for_training=name in training),
                [data / file for file in files[name]],
            )
            for name in files
        }
        for name, results in pending.items():
            print(f"Converting {name}", file=sys.stderr)
            for result in results:
                converted[name] += result.sentences
                maker.extend(result.statements)
        # The workers make these while this process replays the treebanks.
        pattern_count = sum(len(converted[name]) for name in training) // _SENTENCES_PER_PATTERN
        questions = parallel_map(_convert_questions, [maker])
        patterns = parallel_map(_convert_patterns, [pattern_count])
        rules = RuleSet.from_trees(
            tree for name in training for tree in derivations(converted[name])
        )
        tallies = {
            name: write_replayed(sentences, rules, output / f"{name}.auto")
            for name, sentences in converted.items()
        }
        report = format_report(tallies, training=training)
        for file, description, sentences in (
            (QUESTIONS, "questions made from training statements", next(questions)),
            (PATTERNS, "sentences of rare constructions", next(patterns)),
        ):
            kept = write_replayed(sentences, rules, output / file).sentences[True]
            report += f"\n{file} has {kept:,} {description}, of {len(sentences):,}.\n"
    with open_output(output / "report.md") as stream:
        stream.write(report)
    return report


def _core_count() -> int:
    if hasattr(os, "sched_getaffinity"):  # A cluster's scheduler may allow only some of the cores.
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


app = typer.Typer(add_completion=False, context_settings={"help_option_names": ["-h", "--help"]})


@app.command(help=__doc__)
@reporting_errors()
def main(
    manifest: Annotated[Path, typer.Option(help="A table with the columns file and split.")],
    data: Annotated[Path, typer.Option(help="The folder that has the files.")],
    output: Annotated[Path, typer.Option(help="The folder to write.")],
    jobs: Annotated[
        int | None,
        typer.Option(min=1, help="How many files to convert at once.", show_default="one a core"),
    ] = None,
) -> None:
    print(convert_corpora(manifest, data, output, jobs=jobs or _core_count()), end="")


if __name__ == "__main__":
    gc.set_threshold(GC_THRESHOLD)
    app()
