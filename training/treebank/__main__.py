"""Convert Penn-style trees, of the old guidelines or the new, to CCG derivations in AUTO format."""

from __future__ import annotations

import argparse
import gc
import sys
from pathlib import Path

from spacy_ccg.formats.source import FormatError
from spacy_ccg.grammar.ruleset import RuleSet

from .check.report import convert_file, derivations, format_report, write_replayed


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m training.treebank", description=__doc__)
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE", help="bracketed trees")
    parser.add_argument("--output", default="-", help="the AUTO file (default: standard output)")
    parser.add_argument("--encoding", help="of the input (default: UTF-8)")
    options = parser.parse_args(arguments)
    try:
        converted = [pair for f in options.files for pair in convert_file(f, options.encoding)]
        if not converted:
            sys.exit(f"error: no trees in {', '.join(map(str, options.files))}")
        tally = write_replayed(
            converted, RuleSet.from_trees(derivations(converted)), options.output
        )
    except (FormatError, OSError) as error:
        sys.exit(f"error: {error}")
    name = Path(options.output).name
    print(format_report({name: tally}, [name]), end="", file=sys.stderr)


if __name__ == "__main__":
    gc.set_threshold(100_000)  # The collector would walk the whole treebank again and again.
    main()
