"""Count the sentences that get a closed first-order formula, and time the formulas.

NLTK reads each formula's text, Z3 its SMT-LIB and `eprover` its TPTP, so all three are needed.
"""

import random
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path
from statistics import mean, median
from typing import Annotated

import spacy
import typer
import z3
from nltk.sem.logic import Expression, LogicalExpressionException

from spacy_ccg.formats.source import read_lines
from spacy_ccg.logic.composition import formula_of
from spacy_ccg.logic.formula import Formula
from spacy_ccg.logic.terms import free_variables, is_first_order
from spacy_ccg.pipeline.parses import analyses
from spacy_ccg.reporting import format_table

from ..runs.command import run_command


def is_closed(formula: Formula) -> bool:
    return formula.is_complete and is_first_order(formula.term) and not free_variables(formula.term)


def nltk_reads(formula: Formula) -> bool:
    try:
        return not Expression.fromstring(str(formula)).free()
    except (LogicalExpressionException, RecursionError):
        return False


def z3_reads(formula: Formula) -> bool:
    try:
        return len(z3.parse_smt2_string(formula.smtlib())) == 1
    except z3.Z3Exception:
        return False


def count_read_by_e(formulas: Sequence[Formula]) -> int:
    """`--prune` stops E before any proof. A faulty file is halved until the fault is alone."""
    text = "\n".join(formula.tptp(f"s{number}") for number, formula in enumerate(formulas))
    run = subprocess.run(["eprover", "--prune"], input=text.encode(), capture_output=True)
    if run.returncode == 0:
        return len(formulas)
    half = len(formulas) // 2
    return count_read_by_e(formulas[:half]) + count_read_by_e(formulas[half:]) if half else 0


def main(
    texts: Annotated[list[Path], typer.Argument(help="Files of plain text.")],
    sentences: Annotated[int, typer.Option(min=1, help="How many to draw.")] = 5000,
) -> None:
    """Parse lines drawn at random, and print what becomes of the complete parses."""
    lines = [line for path in texts for line in read_lines(path) if line.strip()]
    random.Random(0).shuffle(lines)
    parses = []
    for doc in spacy.load("spacy_ccg").pipe(lines):
        parses += analyses(doc)
        if len(parses) >= sentences:
            break
    complete = [parse for parse in parses[:sentences] if parse.complete]
    if not complete:
        raise ValueError("The texts have no sentence with a complete parse.")
    formulas, milliseconds = [], []
    for parse in complete:
        start = time.process_time()
        formulas.append(formula_of(parse))
        milliseconds.append(1000 * (time.process_time() - start))
    closed = list(filter(is_closed, formulas))
    rows: list[list[str | float]] = [
        ["Sentences", len(parses[:sentences])],
        ["Complete parses", len(complete)],
        ["Closed first-order formulas", len(closed)],
        ["Read by NLTK", sum(map(nltk_reads, closed))],
        ["Read by Z3", sum(map(z3_reads, closed))],
        ["Read by E", count_read_by_e(closed)],
        ["Mean words", mean(len(parse.words) for parse in complete)],
        ["Mean ms a formula", mean(milliseconds)],
        ["Median ms a formula", median(milliseconds)],
        ["Characters in the longest", max(len(str(formula)) for formula in formulas)],
    ]
    print(format_table(["Measure", "Value"], rows).rstrip())


if __name__ == "__main__":
    run_command(main)
