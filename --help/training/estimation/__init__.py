"""Estimates a parsing model, as one process or under MPI (2007, sections 4, 5 and 10.1)."""
