"""Runs `spacy-ccg` in a process of its own, as a user would."""

import subprocess
import sys
from collections.abc import Iterator


def output_lines(*arguments: object) -> Iterator[bytes]:
    """The command's output as it comes, since that of a large run would not fit in memory."""
    command = [sys.executable, "-m", "spacy_ccg", *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        assert process.stdout
        yield from process.stdout
    if process.returncode:
        raise ValueError(f"spacy-ccg {arguments[0]} ended with status {process.returncode}.")
