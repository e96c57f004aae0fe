"""Score the parser with some of its scores left out. Nothing is trained again."""

from dataclasses import replace
from typing import Any, NamedTuple

from spacy_ccg.batch.running import load_pipeline
from spacy_ccg.chart.features import LINK_FEATURE, SPAN_FEATURE
from spacy_ccg.chart.model import ParsingModel
from spacy_ccg.reporting import format_table

from ..runs.command import run_command
from .gold import GoldFile, Limit, labelled_f, parse_words, read_analyses


class Kept(NamedTuple):
    """The scores that are used beside the categories' probabilities."""

    log_linear: bool
    spans: bool
    links: bool


ROWS = {
    "Categories' probabilities alone": Kept(log_linear=False, spans=False, links=False),
    "With the log-linear model": Kept(log_linear=True, spans=False, links=False),
    "With spans too": Kept(log_linear=True, spans=True, links=False),
    "With links too": Kept(log_linear=True, spans=True, links=True),
    "All but the log-linear model": Kept(log_linear=False, spans=True, links=True),
}


def reduce_model(model: ParsingModel, kept: Kept) -> ParsingModel:
    dense = list(model.dense)
    if not kept.spans:
        dense[SPAN_FEATURE] = 0.0
    if not kept.links:
        dense[LINK_FEATURE] = 0.0
    return replace(model, dense=tuple(dense), groups=model.groups if kept.log_linear else ())


def main(file: GoldFile, model: str = "spacy_ccg", limit: Limit = None) -> None:
    """Print labelled F for each choice of scores."""
    gold, nlp = read_analyses(file, limit), load_pipeline(model, {})
    parser: Any = nlp.get_pipe("ccg_parser")
    whole, settings = parser.parsing_model, parser.settings
    rows: list[list[str | float]] = []
    for name, kept in ROWS.items():
        parser.parsing_model = reduce_model(whole, kept)
        # Spans also prune the chart, which would let them choose the parse after all.
        parser.settings = settings if kept.spans else replace(settings, span_pruning=0.0)
        rows.append([name, labelled_f(list(parse_words(nlp, gold)), gold)])
    print(format_table(["Scores", "Labelled F"], rows).rstrip())


if __name__ == "__main__":
    run_command(main)
