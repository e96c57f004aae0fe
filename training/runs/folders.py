"""Guards a run's output folder against half-written results and against a second run."""

import os
import shutil
import sys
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


@contextmanager
def sole_writer(folder: Path) -> Iterator[None]:
    """Lock the folder, or raise if another process has. A killed run leaves no lock behind."""
    folder.mkdir(parents=True, exist_ok=True)
    if sys.platform == "win32":
        yield
        return
    import fcntl

    descriptor = os.open(folder, os.O_RDONLY)
    try:
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise ValueError(
                f"Another process is training into {folder}. If one launcher started both, MPI "
                "has not joined them: see docs/cluster.md."
            ) from None
        except OSError:
            pass  # Some network file systems have no locks.
        yield
    finally:
        os.close(descriptor)


def remove_others(folder: Path, pattern: str, kept: Iterable[str]) -> None:
    """Delete the files of a pattern that an earlier run left, as a later step reads them all."""
    for stale in {*folder.glob(pattern)} - {folder / name for name in kept}:
        stale.unlink()
