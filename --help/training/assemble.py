"""`python -m training.assemble`."""

from runpy import run_module

if __name__ == "__main__":
    run_module("training.release.assemble", run_name="__main__", alter_sys=True)
