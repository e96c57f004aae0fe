"""`spacy-ccg extract`."""

from pathlib import Path
from typing import Annotated

import typer

from ..batch.models import with_effort
from ..formats.fact_catalog import FACT_FORMATS, FactFormat, guess_fact_format
from ..formats.records import Fields
from ..reporting import reporting_errors
from . import options


def extract(
    paths: Annotated[
        list[str] | None,
        typer.Argument(help="Files or folders to read. Standard input if none, or -."),
    ] = None,
    output_format: Annotated[
        FactFormat | None,
        typer.Option(
            "--format",
            "-f",
            help="By default the suffix of --output, or else table, or jsonl for a folder.",
        ),
    ] = None,
    input_format: Annotated[
        options.DocumentFormat | None,
        typer.Option(
            "--input-format", "-i", help="By default a table if the suffix says so, or else text."
        ),
    ] = None,
    text_field: options.TextField = None,
    id_field: options.IdField = None,
    jobs: options.Jobs = 1,
    scheduler: options.Scheduler = None,
    model: options.Model = options.BUNDLED,
    effort: options.Effort = None,
    output: options.OutputOrFolder = "-",
    shard_size: options.ShardSize = options.SHARD_CHARACTERS,
    encoding: options.Encoding = None,
    settings: options.Settings = None,
) -> None:
    """Write a row for each fact in files, folders, tables or standard input."""
    from ..batch.documents import Collection
    from ..batch.extracting import extract_facts, load_shard_extractor
    from ..batch.files import list_files
    from ..batch.sharding import names_folder
    from ..batch.tasks import Task, Workers
    from .collection_job import Command, run_job

    with reporting_errors():
        found = list_files(paths or ["-"], input_format, guesses_tables=True, output=output)
        collection = Collection(found, encoding, Fields(text_field, id_field))
        guess_format = _format_of_folder if names_folder(output) else guess_fact_format
        task = Task(
            model=with_effort(model, effort),
            overrides=options.read_settings(settings),
            input_format=input_format or "text",
            output_format=output_format or guess_format(output),
        )
        command, workers = Command(extract_facts, load_shard_extractor), Workers(jobs, scheduler)
        run_job(command, task, collection, output, workers=workers, shard_size=shard_size)


def _format_of_folder(folder: str) -> str:
    suffix = Path(folder).suffix[1:].lower()
    return suffix if suffix in FACT_FORMATS else "jsonl"
