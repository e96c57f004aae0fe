"""Each sentence's logical form, in NLTK's syntax, TPTP or SMT-LIB."""

from collections.abc import Sequence

from ..grammar.analysis import Analysis
from ..logic.composition import formula_of
from ..logic.formula import Formula


def _mark(formula: Formula, comment: str) -> str:
    return "" if formula.is_complete else f"{comment} incomplete\n"


def format_logic(analysis: Analysis) -> str:
    formula = formula_of(analysis)
    return f"{_mark(formula, '#')}{formula}\n"


def format_tptp(parses: Sequence[Analysis], number: str) -> str:
    """A later parse is another reading and no further fact, so it is written as a comment."""
    lines = []
    for rank, analysis in enumerate(parses, 1):
        formula = formula_of(analysis)
        opening = f"% parse {rank}: " if rank > 1 else ""
        lines += [_heading(analysis, "%") if rank == 1 else "", _mark(formula, "%")]
        lines.append(f"{opening}{formula.tptp(f's{number}')}\n")
    return "".join(lines)


def format_smtlib(parses: Sequence[Analysis], number: str) -> str:
    """A script for each parse. No symbol may be declared twice, so `reset` comes between them."""
    scripts = []
    for rank, analysis in enumerate(parses, 1):
        formula = formula_of(analysis)
        opening = "" if (number, rank) == ("1", 1) else "(reset)\n"
        heading = _heading(analysis, ";") if rank == 1 else f"; parse {rank}\n"
        scripts.append(f"{opening}{heading}{_mark(formula, ';')}{formula.smtlib()}\n")
    return "".join(scripts)


def _heading(analysis: Analysis, comment: str) -> str:
    """The sentence as a comment, in ASCII and on one line, whatever its words hold."""
    text = " ".join(analysis.text.split()).encode("unicode_escape").decode("ascii")
    return f"{comment} {text}\n"
