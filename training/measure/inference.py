"""Score `spacy_ccg.entails` on inference problems, such as those of SICK or FraCaS, and time it.

Each line of the file is a JSON object with `premises`, `hypothesis`, `answer` and `section`.
Precision is over the answers "yes" and "no", and recall over the problems that have one of those.
"""

import json
import time
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Annotated, NamedTuple

import typer

import spacy_ccg
from spacy_ccg.formats.source import FormatError, read_lines
from spacy_ccg.reporting import format_table

from ..runs.command import run_command

# The sections of FraCaS on which logic-based systems report.
USUAL_SECTIONS = ("1", "2", "5", "6", "8", "9")


class Problem(NamedTuple):
    premises: list[str]
    hypothesis: str
    answer: str
    section: str


class Outcome(NamedTuple):
    problem: Problem
    answer: str
    seconds: float


def read_problems(path: Path) -> Iterator[Problem]:
    for number, line in enumerate(read_lines(path), 1):
        if not line.strip():
            continue
        try:
            record = json.loads(line)
            problem = Problem(*(record[field] for field in Problem._fields))
            texts = [problem.hypothesis, problem.section] + problem.premises
        except (ValueError, KeyError, TypeError):
            fields = ", ".join(Problem._fields)
            raise FormatError(path, number, f"expected a JSON object with {fields}") from None
        if not all(isinstance(text, str) for text in texts):
            raise FormatError(path, number, "the sentences and the section must be strings")
        if problem.answer not in ("yes", "no", "unknown"):
            raise FormatError(path, number, "the answer must be yes, no or unknown")
        yield problem


def solve(problem: Problem) -> Outcome:
    start = time.process_time()
    answer = spacy_ccg.entails(problem.premises, problem.hypothesis)
    return Outcome(problem, answer, time.process_time() - start)


def scores(outcomes: Sequence[Outcome]) -> list[float]:
    """Accuracy, precision and recall in percent, and the mean milliseconds."""
    right = [outcome.answer for outcome in outcomes if outcome.answer == outcome.problem.answer]
    proved_right = len(right) - right.count("unknown")
    proved = sum(outcome.answer != "unknown" for outcome in outcomes)
    provable = sum(outcome.problem.answer != "unknown" for outcome in outcomes)
    return [
        100 * len(right) / len(outcomes),
        100 * proved_right / max(proved, 1),
        100 * proved_right / max(provable, 1),
        1000 * sum(outcome.seconds for outcome in outcomes) / len(outcomes),
    ]


def main(problems: Annotated[Path, typer.Argument(help="A .jsonl file of problems.")]) -> None:
    """Print the scores of each section and of all, with the CPU time that a problem takes."""
    found = list(read_problems(problems))
    if not found:
        raise ValueError(f"{problems} has no problems.")
    spacy_ccg.entails("A dog barks.", "An animal barks.")  # Loading is not timed.
    outcomes = list(map(solve, found))
    groups = defaultdict(list)
    for outcome in outcomes:
        groups[outcome.problem.section].append(outcome)
    usual = [o for o in outcomes if o.problem.section.partition(" ")[0] in USUAL_SECTIONS]
    named = [*groups.items(), (", ".join(USUAL_SECTIONS), usual), ("All", outcomes)]
    rows: list[list[str | float]] = [
        [name, len(group), *scores(group)] for name, group in named if group
    ]
    header = ["Section", "Problems", "Accuracy", "Precision", "Recall", "ms a problem"]
    print(format_table(header, rows).rstrip())


if __name__ == "__main__":
    run_command(main)
