"""`python -m training.student`."""

from runpy import run_module

if __name__ == "__main__":
    run_module("training.tagger.student", run_name="__main__", alter_sys=True)
