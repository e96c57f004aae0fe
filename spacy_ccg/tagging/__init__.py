"""The supertagger's thinc models and their kernels."""
