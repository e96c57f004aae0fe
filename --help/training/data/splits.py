"""Turns fetched treebanks into the AUTO files that all later steps read."""

import subprocess
import sys
from pathlib import Path
from typing import Annotated

import typer

from spacy_ccg.formats.source import open_output, read_lines
from spacy_ccg.reporting import reporting_errors

from .assets import CCGBANK_SECTIONS, Treebank, read_manifest


def main(
    assets: Annotated[Path, typer.Option(help="The folder that training.assets filled.")],
    output: Annotated[Path, typer.Option(help="Folder for the splits and the list of sources.")],
    treebank: Treebank = "open",
    manifest: Path = Path("assets/treebanks.tsv"),
) -> None:
    """Convert the open treebanks to CCG, or gather CCGbank's sections.

    train.auto, dev.auto and test.auto are those of the manifest's first corpus. The training data
    of any others goes to extra.auto, with the generated sentences, to be given less weight.
    """
    with reporting_errors():
        if treebank == "ccgbank":
            corpora = ["ccgbank"]
            parts = {
                split: [f for s in sections for f in sorted(assets.glob(f"ccgbank/{s}/*.auto"))]
                for split, sections in CCGBANK_SECTIONS.items()
            }
        else:
            entries = read_manifest(manifest)
            corpora = list(dict.fromkeys(e.corpus for e in entries if e.split == "train"))
            _convert(manifest, assets, output)
            first = entries[0].corpus
            splits = {entry.split for entry in entries if entry.corpus == first}
            parts = {split: [output / f"{first}-{split}.auto"] for split in splits}
            parts["extra"] = [output / f"{name}-train.auto" for name in corpora if name != first]
            parts["extra"] += [output / "questions.auto", output / "patterns.auto"]
            corpora.append("patterns")
        for split in ("train", "dev"):
            if not parts.get(split):
                raise ValueError(f"There is no {split} data in {assets}.")
        for split in ("train", "extra", "dev", "test"):
            files = parts.get(split, [])
            with open_output(output / f"{split}.auto") as stream:
                stream.writelines(f"{line}\n" for file in files for line in read_lines(file))
        with open_output(output / "sources.txt") as stream:
            stream.writelines(f"{corpus}\n" for corpus in corpora)


def _convert(manifest: Path, assets: Path, output: Path) -> None:
    options = ["--manifest", str(manifest), "--data", str(assets), "--output", str(output)]
    if status := subprocess.call([sys.executable, "-m", "training.treebank.corpora", *options]):
        sys.exit(status)


if __name__ == "__main__":
    typer.run(main)
