"""`python -m training.embeddings`."""

from runpy import run_module

if __name__ == "__main__":
    run_module("training.tagger.embeddings", run_name="__main__", alter_sys=True)
