"""`spacy-ccg convert`."""

from pathlib import Path
from typing import Annotated, Literal, get_args

import typer

from ..reporting import reporting_errors
from . import options

InputFormat = Literal[
    "tokens",
    "pos",
    "stagged",
    "multi",
    "auto",
    "parg",
    "ccgbank-deps",
    "candc-deps",
    "json",
    "spacy",
]
OutputFormat = Literal[options.TextFormat, "spacy"]
_SUFFIXES = {"jsonl": "json", "deps": "ccgbank-deps", "pl": "prolog"}


def convert(
    files: Annotated[
        list[str] | None, typer.Argument(help="Files to convert. Standard input if none, or -.")
    ] = None,
    output_format: Annotated[
        OutputFormat | None,
        typer.Option("--format", "-f", help="What to write, if the output's suffix does not say."),
    ] = None,
    input_format: Annotated[
        InputFormat | None,
        typer.Option("--input-format", "-i", help="What the files hold, if no suffix says."),
    ] = None,
    nbest: Annotated[
        int | None, typer.Option(min=1, help="Keep at most this many parses of each sentence.")
    ] = None,
    output: options.Output = "-",
    encoding: options.Encoding = None,
) -> None:
    """Convert between formats, without parsing."""
    from ..batch.converting import CorpusFile, convert_files

    with reporting_errors():
        target = CorpusFile(
            output, output_format or _format_of(output, get_args(OutputFormat), "--format")
        )
        sources = [
            CorpusFile(
                path, input_format or _format_of(path, get_args(InputFormat), "--input-format")
            )
            for path in files or ["-"]
        ]
        convert_files(sources, target, nbest=nbest, encoding=encoding)


def _format_of(path: str, formats: tuple[str, ...], option: str) -> str:
    """The format that a file's suffix names. If there is none, the error asks for `option`."""
    suffix = Path(path).suffix[1:].lower()
    if (name := _SUFFIXES.get(suffix, suffix)) not in formats:
        reason = "" if path == "-" else f" The name {path} does not show the format."
        raise ValueError(f"Give {option}, one of {', '.join(formats)}.{reason}")
    return name
