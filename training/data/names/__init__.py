"""The corpora of names, brought to one scheme and kept apart from held-out data."""
