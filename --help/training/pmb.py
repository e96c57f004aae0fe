"""`python -m training.pmb`."""

from runpy import run_module

if __name__ == "__main__":
    run_module("training.data.pmb", run_name="__main__", alter_sys=True)
