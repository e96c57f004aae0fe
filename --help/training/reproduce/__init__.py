"""Repeats the papers' experiments on a converted treebank."""
