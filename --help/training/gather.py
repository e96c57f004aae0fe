"""`python -m training.gather`."""

from runpy import run_module

if __name__ == "__main__":
    run_module("training.data.gather", run_name="__main__", alter_sys=True)
