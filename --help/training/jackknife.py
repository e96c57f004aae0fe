"""`python -m training.jackknife`."""

from runpy import run_module

if __name__ == "__main__":
    run_module("training.tagger.jackknife", run_name="__main__", alter_sys=True)
