"""`spacy-ccg extract`."""

import sys
from typing import Annotated

import typer

from ..formats.fact_catalog import FactFormat, guess_fact_format
from ..reporting import reporting_errors
from . import options
from .parse import InputFormat
from .progress import progress


def extract(
    paths: Annotated[
        list[str] | None, typer.Argument(help="Files to read. Standard input if none, or -.")
    ] = None,
    output_format: Annotated[
        FactFormat | None,
        typer.Option("--format", "-f", help="By default the suffix of --output, or else table."),
    ] = None,
    input_format: Annotated[
        InputFormat, typer.Option("--input-format", "-i", help="What the files hold.")
    ] = "text",
    jobs: Annotated[int, typer.Option("--jobs", "-j", min=1, help="Use this many cores.")] = 1,
    model: options.Model = options.BUNDLED,
    output: options.Output = "-",
    encoding: options.Encoding = None,
    settings: options.Settings = None,
) -> None:
    """Write a row for each fact in files or standard input."""
    from ..batch.documents import document_batches, is_typed, read_documents
    from ..batch.extracting import extract_facts
    from ..batch.tasks import Task

    paths = paths or ["-"]
    with reporting_errors():
        task = Task(
            model=model,
            overrides=options.read_settings(settings),
            input_format=input_format,
            output_format=output_format or guess_fact_format(output),
        )
        documents = read_documents(paths, input_format, encoding)
        batches = document_batches(documents, singly=is_typed(paths))
        terminal_is_busy = is_typed(paths) or (output == "-" and sys.stdout.isatty())
        with progress(wanted=not terminal_is_busy) as show:
            extract_facts(task, batches, output, jobs=jobs, on_progress=show)
