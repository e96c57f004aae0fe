"""Run the papers' experiments, and write their tables into a page."""

import argparse
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from spacy_ccg.formats.source import open_output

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


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.reproduce", description=__doc__)
    add = parser.add_argument
    add("--corpus", type=Path, required=True, help="a folder with train.auto and dev.auto")
    add("--output", type=Path, required=True, help="for models and results; empty it to start over")
    add("--page", type=Path, required=True, help="the Markdown file to update")
    add("--every", type=int, default=5, help="train on every Nth sentence")
    add("--ranks", type=int, default=1)
    add("--only", action="append", choices=list(TABLES), help="one table; repeatable")
    options = parser.parse_args()
    folder = options.output / f"every-{options.every}"
    work = Workspace(options.corpus, folder, options.every, options.ranks)
    for name in options.only or TABLES:
        rows = list(TABLES[name](work))
        page = options.page.read_text(encoding="utf-8") if options.page.exists() else ""
        with open_output(options.page) as file:
            file.write(with_table(page, name, rows))
        print(with_table("", name, rows), flush=True)


if __name__ == "__main__":
    main()
