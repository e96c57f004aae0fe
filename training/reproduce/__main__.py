"""Run the papers' experiments, and write their tables into a page."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Any

import typer

from spacy_ccg.formats.source import open_output

from ..runs.command import run_command
from .experiments import TABLES
from .workspace import Workspace


def _cell(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.2f}"
    return f"{value:,}" if isinstance(value, int) else str(value)


def with_table(page: str, name: str, rows: Iterable[list[Any]]) -> str:
    """The page with a new table after the comment `<!-- name -->`, which is added if missing."""
    header, *body = (f"| {' | '.join(map(_cell, row))} |\n" for row in rows)
    marker = f"<!-- {name} -->\n"
    table = marker + header + "|---" * (header.count("|") - 1) + "|\n" + "".join(body)
    page, found = re.subn(re.escape(marker) + r"(?:\|.*\n)*", lambda _: table, page)
    return page if found else f"{page}\n{table}"


def reproduce(
    corpus: Annotated[Path, typer.Option(help="A folder with train.auto and dev.auto.")],
    output: Annotated[Path, typer.Option(help="For models and results. Empty it to start over.")],
    page: Annotated[Path, typer.Option(help="The Markdown file to update.")],
    every: Annotated[int, typer.Option(min=1, help="Train on every Nth sentence.")] = 5,
    ranks: Annotated[int, typer.Option(min=1, help="Processes to train with.")] = 1,
    only: Annotated[
        list[str] | None, typer.Option(help=f"One table of {', '.join(TABLES)}. Repeatable.")
    ] = None,
) -> None:
    """Run the papers' experiments, and write their tables into a page."""
    for name in only or ():
        if name not in TABLES:
            raise typer.BadParameter(f"--only takes one of {', '.join(TABLES)}, not {name!r}")
    work = Workspace(corpus, output / f"every-{every}", every=every, ranks=ranks)
    for name in only or TABLES:
        rows = list(TABLES[name](work))
        text = page.read_text(encoding="utf-8") if page.exists() else ""
        with open_output(page) as file:
            file.write(with_table(text, name, rows))
        print(with_table("", name, rows), flush=True)


if __name__ == "__main__":
    run_command(reproduce)
