"""`python -m training.assets`."""

from runpy import run_module

if __name__ == "__main__":
    run_module("training.data.assets", run_name="__main__", alter_sys=True)
