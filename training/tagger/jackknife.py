"""Supertags for the parser to train on: `python -m training.jackknife --help`.

A parsing model trained on a supertagger's own training data learns to trust it far too much.
"""

import os
import subprocess
import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Annotated

import spacy
import typer
from spacy.tokens import Doc

from spacy_ccg.formats.multi import format_multi
from spacy_ccg.formats.source import open_output
from spacy_ccg.pipeline.corpus import fold_block, parse_sources, read_gold_tags
from spacy_ccg.pipeline.doc_files import DocWriter
from spacy_ccg.pipeline.storage.supertags import tagged_sentences
from spacy_ccg.processes import THREAD_VARIABLES

from ..runs.command import config_overrides, run_command
from ..runs.fingerprint import fingerprint
from ..runs.folders import sole_writer


def jackknife(
    context: typer.Context,
    config: Annotated[Path, typer.Argument(help="The supertagger's config.")],
    output: Annotated[Path, typer.Option(help="A folder for the models and tags.")],
    folds: Annotated[int, typer.Option(min=2)] = 2,
    jobs: Annotated[int, typer.Option(min=1, help="How many folds to train at once.")] = 1,
    with_pairs: Annotated[
        bool, typer.Option("--pairs", help="Write NAME.spacy too, which keeps spans and links.")
    ] = False,
) -> None:
    """Supertag the training data with models that never saw the sentences they tag.

    Each file of --paths.train is cut into contiguous blocks, and each block is tagged by a model
    trained on the others. NAME.auto or NAME.stagged gives OUTPUT/NAME.multi, with the same
    sentences in the same order. Other options override CONFIG, as in `spacy train`. A second run
    skips the finished folds.
    """
    overrides = context.args
    settings = spacy.util.load_config(config, config_overrides(overrides))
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

    with sole_writer(output), ThreadPoolExecutor(jobs) as pool:
        models = [spacy.load(path) for path in pool.map(train, range(folds))]
        for treebank in treebanks:
            _tag(treebank, models, output / f"{treebank.stem}.multi", with_pairs=with_pairs)


def _train(
    config: Path, folder: Path, overrides: list[str], digest: str, *, share_cores: bool
) -> None:
    stamp, log = folder / "finished", folder / "train.log"
    if stamp.exists() and stamp.read_text() == digest:
        print(f"{folder} is up to date", flush=True)
        return
    folder.mkdir(parents=True, exist_ok=True)
    stamp.unlink(missing_ok=True)
    print(f"Training {folder}; progress is in {log}", flush=True)
    command = [sys.executable, "-u", "-m", "spacy", "train", str(config), "--output", str(folder)]
    environment = dict(os.environ)
    if share_cores:
        environment.update(dict.fromkeys(THREAD_VARIABLES, "1"))
    with log.open("wb") as file:
        process = subprocess.run(command + overrides, stdout=file, stderr=file, env=environment)
    if process.returncode:
        ending = log.read_text(encoding="utf-8", errors="replace").strip().splitlines()[-5:]
        raise ValueError("\n".join([f"Training failed. The end of {log}:", *ending]))
    stamp.write_text(digest)


def _tag(
    treebank: Path, models: Sequence[spacy.Language], output: Path, *, with_pairs: bool
) -> None:
    gold = read_gold_tags(treebank)
    saved = DocWriter(["ORTH"])
    right = words = 0
    with open_output(output) as file:
        for fold, nlp in enumerate(models):
            block = [gold[index] for index in fold_block(len(gold), fold, len(models))]
            docs = nlp.pipe(Doc(nlp.vocab, words=list(sentence.words)) for sentence in block)
            for sentence, doc in zip(block, docs, strict=True):
                [(_, tagged)] = tagged_sentences(doc)
                file.write(format_multi(tagged))
                if with_pairs:
                    saved.add(doc)
                best = (category for (category, _), *_ in tagged.supertags())
                right += sum(a == b for a, b in zip(best, sentence.categories, strict=True))
                words += len(doc)
    if with_pairs:
        saved.write(output.with_suffix(".spacy"))
    print(f"Wrote {output}: {words:,} words, {right / max(words, 1):.2%} tagged right")


def main(arguments: Sequence[str] | None = None) -> None:
    run_command(jackknife, arguments, extra_options=True)


if __name__ == "__main__":
    main()
