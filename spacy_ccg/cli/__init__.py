"""The `spacy-ccg` command. Its modules import spaCy only once a command runs."""

from typing import Annotated

import typer

from .. import __version__
from .benchmark import benchmark
from .convert import convert
from .entails import entails
from .evaluate import evaluate
from .extract import extract
from .parse import parse

app = typer.Typer(
    help="Parse English with Combinatory Categorial Grammar.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for _command in (extract, parse, convert, entails, evaluate, benchmark):
    app.command()(_command)


def _print_version(asked: bool) -> None:
    if asked:
        typer.echo(f"spacy-ccg {__version__}")
        raise typer.Exit


@app.callback()
def _common_options(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Show the version and exit."
        ),
    ] = False,
) -> None:
    """The options that come before a command's name. Their callbacks do the work."""


def main() -> None:
    app(prog_name="spacy-ccg")
