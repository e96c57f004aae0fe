"""Supertag the training data with models that never saw the sentences they tag.

A parsing model trained on a supertagger's own training data learns to trust it far too much.
Each file of --paths.train is cut into contiguous blocks, and each block is tagged by a model
trained on the others. NAME.auto or NAME.stagged gives OUTPUT/NAME.multi, with the same sentences in
the same order. Other options override the config, as for `spacy train`. A second run skips the
finished folds.
"""

import argparse
import os
import subprocess
import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import spacy
from spacy.cli._util import parse_config_overrides
from spacy.tokens import Doc

from spacy_ccg.formats.multi import format_multi
from spacy_ccg.formats.source import open_output
from spacy_ccg.pipeline.corpus import fold_block, parse_sources, read_gold_tags
from spacy_ccg.pipeline.storage.supertags import tagged_sentences

from ..runs.folders import fingerprint
from ..runs.launch import ONE_THREAD


def jackknife(
    config: Path, output: Path, overrides: Sequence[str], *, folds: int, jobs: int
) -> None:
    settings = spacy.util.load_config(config, parse_config_overrides(list(overrides)))
    if not settings["paths"]["train"]:
        raise ValueError("Name the training files with --paths.train.")
    treebanks = [source.path for source in parse_sources(settings["paths"]["train"])]
    if len({path.stem for path in treebanks}) < len(treebanks):
        raise ValueError("The training files need different names, as each gives a NAME.multi.")
    embeddings, base = settings["paths"].get("embeddings"), settings["paths"].get("base")
    weights = base and spacy.load(base).to_bytes(exclude=["vocab", "tokenizer"])
    files = [*treebanks, Path(embeddings)] if embeddings else treebanks
    digest = fingerprint(files, (folds, settings.to_str(), weights))

    def train(fold: int) -> Path:
        split = ["--corpora.train.folds", str(folds), "--corpora.train.held_out", str(fold)]
        folder = output / f"fold-{fold}"
        _train(config, folder, [*overrides, *split], digest, share_cores=jobs > 1)
        return folder / "model-last"

    with ThreadPoolExecutor(jobs) as pool:
        models = [spacy.load(path) for path in pool.map(train, range(folds))]
    for treebank in treebanks:
        _tag(treebank, models, output / f"{treebank.stem}.multi")


def _train(
    config: Path, folder: Path, overrides: list[str], digest: str, share_cores: bool
) -> None:
    stamp, log = folder / "finished", folder / "train.log"
    if stamp.exists() and stamp.read_text() == digest:
        print(f"{folder} is up to date", flush=True)
        return
    folder.mkdir(parents=True, exist_ok=True)
    stamp.unlink(missing_ok=True)
    print(f"Training {folder}; progress is in {log}", flush=True)
    command = [sys.executable, "-u", "-m", "spacy", "train", str(config), "--output", str(folder)]
    environment = {**os.environ, **(ONE_THREAD if share_cores else {})}
    with log.open("wb") as file:
        process = subprocess.run(command + overrides, stdout=file, stderr=file, env=environment)
    if process.returncode:
        ending = log.read_text(encoding="utf-8", errors="replace").strip().splitlines()[-5:]
        raise ValueError("\n".join([f"Training failed. The end of {log}:", *ending]))
    stamp.write_text(digest)


def _tag(treebank: Path, models: Sequence[spacy.Language], output: Path) -> None:
    gold = read_gold_tags(treebank)
    right = words = 0
    with open_output(output) as file:
        for fold, nlp in enumerate(models):
            block = [gold[index] for index in fold_block(len(gold), fold, len(models))]
            docs = nlp.pipe(Doc(nlp.vocab, words=list(sentence.words)) for sentence in block)
            for sentence, doc in zip(block, docs, strict=True):
                [(_, tagged)] = tagged_sentences(doc)
                file.write(format_multi(tagged))
                pairs = zip(tagged.supertags(), sentence.categories, strict=True)
                right += sum(tags[0][0] == category for tags, category in pairs)
                words += len(doc)
    print(f"Wrote {output}: {words:,} words, {right / max(words, 1):.2%} tagged right")


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(
        prog="python -m training.jackknife", description=__doc__, allow_abbrev=False
    )
    parser.add_argument("config", type=Path, help="the supertagger's config")
    parser.add_argument("--output", type=Path, required=True, help="a folder for models and tags")
    parser.add_argument("--folds", type=int, default=2)
    parser.add_argument("--jobs", type=int, default=1, help="how many folds to train at once")
    options, overrides = parser.parse_known_args(arguments)
    if options.folds < 2 or options.jobs < 1:
        parser.error("--folds must be at least 2, and --jobs at least 1")
    try:
        jackknife(options.config, options.output, overrides, folds=options.folds, jobs=options.jobs)
    except (OSError, ValueError) as error:
        parser.exit(1, f"error: {error}\n")


if __name__ == "__main__":
    main()
