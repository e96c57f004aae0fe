"""Adds the commands to spaCy's own, as `spacy ccg`. spaCy imports this by its entry point."""

from spacy.cli import app as spacy_app

from . import app

spacy_app.add_typer(app, name="ccg")
