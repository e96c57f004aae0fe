"""Convert Penn-style trees, of the old guidelines or the new, to CCG derivations in AUTO format."""

from __future__ import annotations

import gc
import sys
from pathlib import Path
from typing import Annotated

import typer

from spacy_ccg.grammar.ruleset import RuleSet
from spacy_ccg.reporting import reporting_errors

from .check.report import format_report, write_replayed
from .files import GC_THRESHOLD, convert_file, derivations

app = typer.Typer(add_completion=False, context_settings={"help_option_names": ["-h", "--help"]})


@app.command(help=__doc__)
@reporting_errors()
def main(
    files: Annotated[list[Path], typer.Argument(help="Files of bracketed trees.")],
    output: Annotated[str, typer.Option(help="The AUTO file, or - for standard output.")] = "-",
    encoding: Annotated[str | None, typer.Option(help="Of the input, if not UTF-8.")] = None,
) -> None:
    converted = [item for file in files for item in convert_file(file, encoding=encoding)]
    if not converted:
        raise ValueError(f"no trees in {', '.join(map(str, files))}")
    tally = write_replayed(converted, RuleSet.from_trees(derivations(converted)), output)
    name = Path(output).name
    print(format_report({name: tally}, training=[name]), end="", file=sys.stderr)


if __name__ == "__main__":
    gc.set_threshold(GC_THRESHOLD)
    app()
