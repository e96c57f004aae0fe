"""`python -m training.teacher.train`."""

from runpy import run_module

if __name__ == "__main__":
    run_module("training.tagger.teacher.train", run_name="__main__", alter_sys=True)
