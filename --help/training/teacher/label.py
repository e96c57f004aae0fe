"""`python -m training.teacher.label`."""

from runpy import run_module

if __name__ == "__main__":
    run_module("training.tagger.teacher.label", run_name="__main__", alter_sys=True)
