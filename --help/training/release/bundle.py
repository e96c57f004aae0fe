"""Installs a pipeline as the one inside the package: `python -m training.bundle --help`."""

import json
import re
import shutil
import zipfile
from collections.abc import Iterator
from pathlib import Path

import typer

from spacy_ccg.reporting import reporting_errors

from ..runs.folders import replacing_pipeline

MAX_BYTES = 25_000_000

# A file that is a pickle, a framed pickle inside a file, or NumPy's header for pickled objects.
_PICKLE = re.compile(rb"\A\x80[\x02-\x05]|\x80[\x04\x05]\x95....\0\0\0\0|'descr': '\|O", re.DOTALL)
_PICKLE_SUFFIXES = (".pkl", ".pickle", ".joblib")


def bundle(pipeline: Path, output: Path = Path("spacy_ccg/en_pipeline")) -> None:
    """Copy PIPELINE into the package, unless it is too large, holds a pickle or is not free."""
    meta = json.loads((pipeline / "meta.json").read_bytes())
    for source in meta.get("sources") or ():
        if source.get("restricted"):
            raise ValueError(f"A pipeline trained on {source['name']} may not be redistributed.")
    files = [path for path in pipeline.rglob("*") if path.is_file()]
    size = sum(path.stat().st_size for path in files)
    if size > MAX_BYTES:
        raise ValueError(f"{pipeline} is {size:,} bytes, and the limit is {MAX_BYTES:,}.")
    for path in files:
        if any(name.endswith(_PICKLE_SUFFIXES) or _PICKLE.search(d) for name, d in _contents(path)):
            raise ValueError(f"{path} holds a pickle, which could run code when it is loaded.")
    with replacing_pipeline(output) as draft:
        shutil.copytree(pipeline, draft)
    print(f"Installed {size / 1e6:.1f} MB in {output}")


def _contents(path: Path) -> Iterator[tuple[str, bytes]]:
    yield path.name, path.read_bytes()
    if zipfile.is_zipfile(path):
        with zipfile.ZipFile(path) as archive:
            yield from ((name, archive.read(name)) for name in archive.namelist())


if __name__ == "__main__":
    typer.run(reporting_errors()(bundle))
