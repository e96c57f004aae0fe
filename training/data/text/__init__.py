"""The plain text that the teacher labels: fetched, cleaned and kept apart from held-out data."""
