"""Runs the `all` workflow in a copy of the project: `python -m training.smoke FOLDER [--vars...]`.

A project has one lock file. Run in place, a trial would make the real workflow start afresh.
"""

import shutil
import subprocess
import sys
from pathlib import Path

import typer

from ..runs.command import run_command


def smoke(context: typer.Context, folder: Path) -> None:
    """Run the `all` workflow in FOLDER. Other options go to `spacy project run`."""
    for name in ("training", "assets/smoke"):
        ignore = shutil.ignore_patterns("__pycache__")
        shutil.copytree(name, folder / name, ignore=ignore, dirs_exist_ok=True)
    for name in ("project.yml", "assets/sources.json"):
        shutil.copyfile(name, folder / name)
    command = ["-m", "spacy", "project", "run", "all", str(folder.resolve()), "--force"]
    sys.exit(subprocess.call([sys.executable, *command, *context.args]))


if __name__ == "__main__":
    run_command(smoke, extra_options=True)
