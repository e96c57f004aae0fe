"""`python -m training.decoders`."""

from runpy import run_module

if __name__ == "__main__":
    run_module("training.measure.decoders", run_name="__main__", alter_sys=True)
