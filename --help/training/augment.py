"""`python -m training.augment`."""

from runpy import run_module

if __name__ == "__main__":
    run_module("training.treebank.generate.augment", run_name="__main__", alter_sys=True)
