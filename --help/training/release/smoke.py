"""Runs the `all` workflow in a copy of the project: `python -m training.smoke FOLDER [--vars...]`.

A project has one lock file. Run in place, a trial would make the real workflow start afresh.
"""

import shutil
import subprocess
import sys
from pathlib import Path


def main(folder: Path, overrides: list[str]) -> int:
    for name in ("training", "assets/smoke"):
        ignore = shutil.ignore_patterns("__pycache__")
        shutil.copytree(name, folder / name, ignore=ignore, dirs_exist_ok=True)
    for name in ("project.yml", "assets/sources.json"):
        shutil.copyfile(name, folder / name)
    command = ["-m", "spacy", "project", "run", "all", str(folder.resolve()), "--force"]
    return subprocess.call([sys.executable, *command, *overrides])


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), sys.argv[2:]) if sys.argv[1:] else __doc__)
