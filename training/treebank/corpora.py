"""Convert the treebanks of a manifest to one AUTO file for each corpus and split, with a report."""

from __future__ import annotations

import gc
import os
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from itertools import chain
from pathlib import Path, PurePosixPath
from typing import Annotated, Any, NamedTuple

import typer

from spacy_ccg.formats.auto import format_auto
from spacy_ccg.formats.source import FormatError, open_output
from spacy_ccg.grammar.ruleset import RuleSet
from spacy_ccg.reporting import reporting_errors

from ..data.manifest import SPLITS, read_rows
from .check.report import format_report, write_replayed
from .convert.node import Node
from .convert.passes import Conversion
from .files import GC_THRESHOLD, Converted, convert_file, convert_trees, derivations
from .generate.hard_cases import hard_derivations
from .generate.patterns import ambiguous_trees, pattern_trees
from .generate.phrases import PhraseStock
from .generate.questions import QuestionMaker
from .generate.splices import RUN_ON_RULES

QUESTIONS, PATTERNS = "questions.auto", "patterns.auto"
# How many sentences of each grammar are made for one training sentence.
_PATTERN_SHARE, _AMBIGUOUS_SHARE, _HARD_SHARE = 0.1, 0.44, 0.44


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
    # These are empty unless the file is for training.
    statements: QuestionMaker
    phrases: PhraseStock


def _convert_corpus_file(path: Path, *, for_training: bool) -> _ConvertedFile:
    statements, phrases = QuestionMaker(), PhraseStock()

    def collect(root: Node) -> None:
        statements.collect(root)
        phrases.collect(root)

    sentences = convert_file(path, observe=collect if for_training else None)
    return _ConvertedFile(sentences, statements, phrases)


def _convert_questions(maker: QuestionMaker) -> list[Converted]:
    return convert_trees(maker.questions(), name="questions/model-labelled")


def _convert_patterns(training_count: int, stock: PhraseStock) -> list[Converted]:
    trees = chain(
        pattern_trees(int(training_count * _PATTERN_SHARE)),
        ambiguous_trees(int(training_count * _AMBIGUOUS_SHARE), stock),
    )
    converted = convert_trees(trees, name="patterns/model-labelled")
    for number, tree in enumerate(hard_derivations(int(training_count * _HARD_SHARE), stock), 1):
        auto = format_auto(tree, f"cases/model-labelled.{number}")
        converted.append(Converted(Conversion(tree), auto, recovered=[]))
    return converted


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
    maker, stock = QuestionMaker(), PhraseStock()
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
                stock.extend(result.phrases)
        # The workers make these while this process replays the treebanks.
        training_count = sum(len(converted[name]) for name in training)
        questions = parallel_map(_convert_questions, [maker])
        patterns = parallel_map(_convert_patterns, [training_count], [stock])
        rules = RuleSet.from_trees(
            tree for name in training for tree in derivations(converted[name])
        )
        tallies = {
            name: write_replayed(sentences, rules, output / f"{name}.auto")
            for name, sentences in converted.items()
        }
        report = format_report(tallies, training=training)
        rules = replace(rules, unary=(*rules.unary, *RUN_ON_RULES))
        for file, description, sentences in (
            (QUESTIONS, "questions made from training statements", next(questions)),
            (PATTERNS, "sentences of rare or ambiguous constructions", next(patterns)),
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
