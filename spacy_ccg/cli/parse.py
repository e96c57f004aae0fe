"""`spacy-ccg parse`."""

import sys
from typing import Annotated, Literal

import typer

from ..formats.source import open_output
from ..reporting import reporting_errors
from . import options
from .progress import progress

InputFormat = Literal["text", "lines", "tokens", "pos", "stagged", "multi", "auto", "json", "spacy"]


def parse(
    files: Annotated[
        list[str] | None, typer.Argument(help="Files to parse. Standard input if none, or -.")
    ] = None,
    output_format: Annotated[
        options.TextFormat, typer.Option("--format", "-f", help="What to write.")
    ] = "derivation",
    input_format: Annotated[
        InputFormat, typer.Option("--input-format", "-i", help="What the files hold.")
    ] = "text",
    nbest: Annotated[
        int | None, typer.Option(min=1, help="Write up to this many parses of each sentence.")
    ] = None,
    jobs: Annotated[int, typer.Option("--jobs", "-j", min=1, help="Use this many cores.")] = 1,
    model: options.Model = options.BUNDLED,
    output: options.Output = "-",
    encoding: options.Encoding = None,
    settings: options.Settings = None,
) -> None:
    """Parse files or standard input."""
    from ..batch.parsing import parse_files
    from ..batch.tasks import Task

    paths = files or ["-"]
    with reporting_errors(), open_output(output) as stream:
        task = Task(
            model=model,
            overrides=options.read_settings(settings),
            input_format=input_format,
            output_format=output_format,
            nbest=nbest,
        )
        # A count would garble the parses, or the typing, that the terminal is showing.
        terminal_is_busy = stream.isatty() or ("-" in paths and sys.stdin.isatty())
        with progress(wanted=not terminal_is_busy) as show:
            parse_files(task, paths, stream, encoding=encoding, jobs=jobs, on_progress=show)
