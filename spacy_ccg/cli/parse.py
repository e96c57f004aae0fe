"""`spacy-ccg parse`."""

import sys
from contextlib import closing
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
    from ..batch.inputs import read_batches
    from ..batch.workers import ID, Task, run
    from ..formats.catalog import WRITERS

    paths, writer = files or ["-"], WRITERS[output_format]
    with reporting_errors(), open_output(output) as stream:
        task = Task(model, options.read_settings(settings), input_format, output_format, nbest)
        results = run(task, read_batches(paths, input_format, encoding), jobs)
        terminal_is_busy = stream.isatty() or ("-" in paths and sys.stdin.isatty())
        header, sentences, words = writer.header, 0, 0
        with closing(results), progress(not terminal_is_busy) as show:
            for written in results:
                stream.write(header)  # Not sooner, in case the pipeline fails to load.
                for text in written.sentences:
                    stream.write(text.replace(ID, writer.id(sentences)))
                    sentences += 1
                stream.flush()
                header, words = "", words + written.words
                show(sentences, words)
        stream.write(header + writer.footer)
