"""`spacy-ccg parse`."""

import sys
from collections.abc import Callable, Iterator
from itertools import count
from typing import Annotated, Literal

import typer

from ..formats.auto import format_auto
from ..formats.ccgbank_deps import format_ccgbank_deps
from ..formats.jsonl import format_json
from ..formats.multi import read_multi
from ..formats.readable import format_readable
from ..formats.source import open_output
from ..formats.stagged import read_pos, read_stagged, read_tokens
from ..formats.text import read_paragraphs, read_sentence_lines
from ..grammar.analysis import Analysis
from ..grammar.sentence import TaggedSentence
from . import options
from .reporting import reporting_errors

# A reader takes a path and an encoding; a writer, a parse and its number in the run.
_READERS: dict[str, Callable[[str, str | None], Iterator[str | TaggedSentence]]] = {
    "text": read_paragraphs,
    "lines": read_sentence_lines,
    "tokens": read_tokens,
    "pos": read_pos,
    "stagged": read_stagged,
    "multi": read_multi,
}
_WRITERS: dict[str, Callable[[Analysis, int], str]] = {
    "derivation": lambda analysis, _: format_readable(analysis),
    "auto": lambda analysis, number: format_auto(analysis.tree, str(number)),
    "ccgbank-deps": lambda analysis, _: format_ccgbank_deps(analysis),
    "json": lambda analysis, _: format_json(analysis),
}
InputFormat = Literal["text", "lines", "tokens", "pos", "stagged", "multi"]
OutputFormat = Literal["derivation", "auto", "ccgbank-deps", "json"]


def parse(
    files: Annotated[
        list[str] | None, typer.Argument(help="Files to parse. Standard input if none, or -.")
    ] = None,
    output_format: Annotated[
        OutputFormat, typer.Option("--format", "-f", help="What to write.")
    ] = "derivation",
    input_format: Annotated[
        InputFormat, typer.Option("--input-format", "-i", help="What the files hold.")
    ] = "text",
    model: options.Model = options.BUNDLED,
    output: Annotated[str, typer.Option("--output", "-o", help="A file to write.")] = "-",
    encoding: options.Encoding = None,
    settings: options.Settings = None,
) -> None:
    """Parse files or standard input."""
    from . import running

    paths = files or ["-"]
    read, write = _READERS[input_format], _WRITERS[output_format]
    with reporting_errors():
        nlp = running.load_pipeline(model, options.read_settings(settings))
        if input_format in ("pos", "stagged", "multi"):
            running.keep_given_tags(nlp)
        docs = (
            nlp.make_doc(item)
            if isinstance(item, str) and input_format == "text"
            else running.make_sentence(nlp, item)
            for path in paths
            for item in read(path, encoding)
        )
        # Someone typing should not have to fill a batch to see an answer.
        batch_words = 1 if "-" in paths and sys.stdin.isatty() else running.BATCH_WORDS
        numbers = count(1)
        with open_output(output) as stream:
            for batch in running.batches(docs, batch_words):
                for analysis in running.analyse(nlp, batch):
                    stream.write(write(analysis, next(numbers)))
                stream.flush()
