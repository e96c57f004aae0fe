import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import spacy

ROOT = Path(__file__).parent.parent


@pytest.fixture(scope="session")
def smoke_work(tmp_path_factory):
    """The outputs of `spacy project run smoke`, run in a copy of the project."""
    project = tmp_path_factory.mktemp("project")
    shutil.copy(ROOT / "project.yml", project)
    for name in ("training", "assets"):
        ignore = shutil.ignore_patterns("__pycache__", "ccgbank")
        shutil.copytree(ROOT / name, project / name, ignore=ignore)
    command = [sys.executable, "-m", "spacy", "project", "run", "smoke", project]
    run = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    assert run.returncode == 0, run.stdout
    return project / "work" / "smoke" / "work"


@pytest.fixture(scope="session")
def bundled():
    """The English pipeline, shared. A test that changes it must load its own."""
    return spacy.load("spacy_ccg")
