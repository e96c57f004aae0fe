"""A script for each figure in the docs."""
