"""Readers and writers of corpus formats, one format a file. Nothing here knows spaCy."""
