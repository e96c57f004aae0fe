import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import spacy

ROOT = Path(__file__).parent.parent


def run_smoke(project):
    for name in ("training", "assets"):
        ignore = shutil.ignore_patterns("__pycache__", "ccgbank")
        shutil.copytree(ROOT / name, project / name, ignore=ignore, dirs_exist_ok=True)
    shutil.copy(ROOT / "project.yml", project)
    command = [sys.executable, "-m", "spacy", "project", "run", "smoke", project]
    run = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    assert run.returncode == 0, run.stdout


@pytest.fixture(scope="session")
def smoke_work(tmp_path_factory):
    """The outputs of `spacy project run smoke`, run once in a copy of the project."""
    from filelock import FileLock  # The wheels' tests load this file without the dev extra.

    shared = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:  # Each worker has a folder inside the run's.
        shared = shared.parent
    project, done = shared / "project", shared / "smoke.done"
    with FileLock(shared / "smoke.lock"):
        if not done.exists():
            run_smoke(project)
            done.touch()
    return project / "work" / "smoke" / "work"


@pytest.fixture(scope="session")
def bundled():
    """The English pipeline, shared. A test that changes it must load its own."""
    return spacy.load("spacy_ccg")
