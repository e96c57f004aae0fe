"""Checks of the converted derivations, and their report."""
