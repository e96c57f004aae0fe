"""`python -m training.boundaries`."""

from runpy import run_module

if __name__ == "__main__":
    run_module("training.measure.boundaries", run_name="__main__", alter_sys=True)
