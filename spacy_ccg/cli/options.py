"""The options that several commands share."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

BUNDLED = "spacy_ccg"

Model = Annotated[
    str, typer.Option("--model", "-m", help="The pipeline: a package name, a folder, or trf.")
]
Effort = Annotated[
    float | None,
    typer.Option(
        metavar="SHARE",
        help="Use the transformer for about this share of the text, from 0 to 1: the sentences "
        "of which the fast pipeline is least sure. It needs the trf extra.",
    ),
]
Settings = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="KEY=VALUE",
        help="Override the pipeline's config, as in components.ccg_parser.NAME=VALUE. Repeatable.",
    ),
]
Encoding = Annotated[
    str | None,
    typer.Option(help="Encoding of input that has no byte-order mark, if it is not UTF-8."),
]
Output = Annotated[str, typer.Option("--output", "-o", help="A file to write.")]
OutputOrFolder = Annotated[
    str,
    typer.Option(
        "--output", "-o", help="A file to write, or a folder/ for shards, where a run can resume."
    ),
]
TextField = Annotated[
    str | None, typer.Option(metavar="NAME", help="A table's column of text, if not obvious.")
]
IdField = Annotated[
    str | None, typer.Option(metavar="NAME", help="A table's column of ids, if not obvious.")
]
Jobs = Annotated[int, typer.Option("--jobs", "-j", min=1, help="Use this many cores.")]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler's workers.")
]
SHARD_CHARACTERS = 1_000_000
ShardSize = Annotated[
    int, typer.Option(min=1, help="Characters of input for each shard of an --output folder.")
]
DocumentFormat = Literal[
    "text", "lines", "csv", "tsv", "jsonl", "parquet",
    "tokens", "pos", "stagged", "multi", "auto", "json", "spacy",
]  # fmt: skip
TextFormat = Literal[
    "derivation", "auto", "parg", "ccgbank-deps", "candc-deps", "grs", "stagged", "multi",
    "prolog", "xml", "jigg", "json", "html", "logic", "tptp", "smtlib", "pos", "tokens", "lines",
]  # fmt: skip
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON instead of tables.")]
ReportFile = Annotated[
    Path | None, typer.Option("--report", help="Also save the figures in this file, as JSON.")
]


def read_settings(settings: Sequence[str] | None) -> dict[str, Any]:
    """Config overrides from KEY=VALUE strings. A value is JSON, or else a plain string."""
    overrides = {}
    for setting in settings or ():
        key, equals, value = setting.partition("=")
        if not equals or "." not in key:
            raise ValueError(f"--set takes SECTION.NAME=VALUE, not {setting!r}")
        try:
            overrides[key] = json.loads(value)
        except json.JSONDecodeError:
            overrides[key] = value
    return overrides
