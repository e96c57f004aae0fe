"""The `spacy-ccg` command. Its modules import spaCy only once a command runs."""

import typer

from .benchmark import benchmark
from .convert import convert
from .evaluate import evaluate
from .parse import parse

app = typer.Typer(
    help="Parse English with Combinatory Categorial Grammar.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for _command in (parse, convert, evaluate, benchmark):
    app.command()(_command)


def main() -> None:
    app(prog_name="spacy-ccg")
