"""Convert the treebanks of a manifest to one AUTO file for each corpus and split, with a report."""

from __future__ import annotations

import argparse
import gc
import sys
from pathlib import Path, PurePosixPath

from spacy_ccg.formats.source import FormatError, open_output
from spacy_ccg.grammar.ruleset import RuleSet

from ..data.manifest import SPLITS, read_rows
from .check.report import Converted, convert_file, derivations, format_report, write_replayed
from .convert.passes import convert
from .generate.patterns import pattern_trees
from .generate.questions import QuestionMaker

QUESTIONS, PATTERNS = "questions.auto", "patterns.auto"
_TREES_A_PATTERN = 10


def read_manifest(path: Path) -> dict[str, list[str]]:
    """The files of each output, such as `masc-train`. A file's first folder is its corpus."""
    files: dict[tuple[str, int], list[str]] = {}
    for _, row in read_rows(path):
        name, split = row["file"], row["split"]
        files.setdefault((PurePosixPath(name).parts[0], SPLITS.index(split)), []).append(name)
    if not any(split == 0 for _, split in files):
        raise FormatError(path, 1, "no file is in the train split")
    return {f"{corpus}-{SPLITS[split]}": files[corpus, split] for corpus, split in sorted(files)}


def convert_corpora(manifest: Path, data: Path, output: Path) -> str:
    """Write the AUTO files and `report.md`, and return the report."""
    converted: dict[str, Converted] = {}
    maker = QuestionMaker()
    for name, files in read_manifest(manifest).items():
        print(f"Converting {name}", file=sys.stderr)
        observe = maker.collect if name.endswith("-train") else None
        converted[name] = [pair for f in files for pair in convert_file(data / f, observe=observe)]
    training = [name for name in converted if name.endswith("-train")]
    rules = RuleSet.from_trees(tree for name in training for tree in derivations(converted[name]))
    tallies = {
        name: write_replayed(trees, rules, output / f"{name}.auto")
        for name, trees in converted.items()
    }
    report = format_report(tallies, training)
    sentences = sum(len(converted[name]) for name in training)
    made = {
        QUESTIONS: ("questions made from training statements", maker.questions()),
        PATTERNS: ("sentences of rare constructions", pattern_trees(sentences // _TREES_A_PATTERN)),
    }
    for file, (what, trees) in made.items():
        stem = Path(file).stem
        named = [(f"{stem}/model-labelled.{n}", convert(tree)) for n, tree in enumerate(trees, 1)]
        kept = write_replayed(named, rules, output / file).sentences[True]
        report += f"\n{file} has {kept:,} {what}, of {len(named):,}.\n"
    with open_output(output / "report.md") as stream:
        stream.write(report)
    return report


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(
        prog="python -m training.treebank.corpora", description=__doc__
    )
    parser.add_argument("--manifest", type=Path, required=True, help="columns: file, split")
    parser.add_argument("--data", type=Path, required=True, help="the folder that has the files")
    parser.add_argument("--output", type=Path, required=True, help="the folder to write")
    options = parser.parse_args(arguments)
    try:
        print(convert_corpora(options.manifest, options.data, options.output), end="")
    except (FormatError, OSError) as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    gc.set_threshold(100_000)  # The collector would walk the whole treebank again and again.
    main()
