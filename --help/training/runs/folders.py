"""Replaces a folder in one step, so that a failed build never leaves half a pipeline."""

import hashlib
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory


@contextmanager
def replacing_pipeline(target: Path) -> Iterator[Path]:
    """Yield a path to save a pipeline at. It becomes `target` if the block ends well."""
    if target.exists() and any(target.iterdir()) and not (target / "config.cfg").is_file():
        raise ValueError(f"{target} holds something other than a pipeline, so it is left alone.")
    target.parent.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=target.parent, prefix=f".{target.name}-") as scratch:
        yield Path(scratch, "new")
        if target.exists():
            shutil.move(target, Path(scratch, "old"))
        Path(scratch, "new").rename(target)


def fingerprint(files: Iterable[Path], settings: object) -> str:
    """What a resumable step's results were made from."""
    digest = hashlib.sha256(repr(settings).encode())
    for path in files:
        digest.update(hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()
