"""`python -m training.data.names`."""

from ...runs.command import run_command
from .build import main

if __name__ == "__main__":
    run_command(main)
