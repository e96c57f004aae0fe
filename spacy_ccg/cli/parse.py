"""`spacy-ccg parse`."""

from typing import Annotated

import typer

from ..batch.models import with_effort
from ..formats.records import Fields
from ..formats.source import tell
from ..reporting import reporting_errors
from . import options


def parse(
    files: Annotated[
        list[str] | None,
        typer.Argument(help="Files or folders to parse. Standard input if none, or -."),
    ] = None,
    output_format: Annotated[
        options.TextFormat, typer.Option("--format", "-f", help="What to write.")
    ] = "derivation",
    input_format: Annotated[
        options.DocumentFormat | None,
        typer.Option("--input-format", "-i", help="What the files hold, if not text."),
    ] = None,
    text_field: options.TextField = None,
    id_field: options.IdField = None,
    nbest: Annotated[
        int | None, typer.Option(min=1, help="Write up to this many parses of each sentence.")
    ] = None,
    jobs: options.Jobs = 1,
    scheduler: options.Scheduler = None,
    model: options.Model = options.BUNDLED,
    effort: options.Effort = None,
    output: options.OutputOrFolder = "-",
    shard_size: options.ShardSize = options.SHARD_CHARACTERS,
    encoding: options.Encoding = None,
    settings: options.Settings = None,
) -> None:
    """Parse files, folders, tables or standard input."""
    from ..batch.documents import Collection
    from ..batch.files import list_files
    from ..batch.parsing import load_shard_parser, parse_files
    from ..batch.sharding import names_folder
    from ..batch.tasks import Task, Workers
    from ..formats.places import FORMATS_WITH_PLACES
    from .collection_job import Command, run_job

    with reporting_errors():
        found = list_files(files or ["-"], input_format, guesses_tables=False, output=output)
        collection = Collection(found, encoding, Fields(text_field, id_field))
        has_ids = collection.has_tables or not all(file.is_named for file in found)
        if has_ids and output_format not in FORMATS_WITH_PLACES:
            tell(
                f"Warning: the format {output_format} has no room for ids and offsets. "
                f"These have: {', '.join(FORMATS_WITH_PLACES)}."
            )
        task = Task(
            model=with_effort(model, effort),
            overrides=options.read_settings(settings),
            input_format=input_format or "text",
            output_format=output_format,
            nbest=nbest,
            shows_places=has_ids or names_folder(output),
        )
        command, workers = Command(parse_files, load_shard_parser), Workers(jobs, scheduler)
        run_job(command, task, collection, output, workers=workers, shard_size=shard_size)
