"""Turns the Parallel Meaning Bank's CoNLL files into word|POS|category files."""

import re
from collections.abc import Iterator
from pathlib import Path

import typer

from spacy_ccg.formats.fields import read_category
from spacy_ccg.formats.source import FormatError, read_lines
from spacy_ccg.grammar.category import CategoryError
from spacy_ccg.grammar.sentence import TaggedSentence
from spacy_ccg.reporting import reporting_errors

from .gather import write_stagged

_WORD, _SEMANTIC_TAG, _CATEGORY = 0, 3, 4
_ATOM = re.compile(r"([a-z]+)(?::([A-Za-z]+))?")


def convert_category(text: str) -> str:
    r"""`s:dcl\np` becomes `S[dcl]\NP`. Only the notation changes."""

    def spell(atom: re.Match[str]) -> str:
        base = atom[1] if atom[1] == "conj" else atom[1].upper()
        return f"{base}[{atom[2]}]" if atom[2] else base

    return read_category(_ATOM.sub(spell, text))


def read_pmb(path: Path) -> Iterator[TaggedSentence]:
    """Each document, which is nearly always one sentence. Semantic tags stand as POS tags."""
    rows: list[tuple[str, str, list[tuple[str, float]]]] = []
    for number, line in enumerate([*read_lines(path), ""], 1):
        fields = [field.strip() for field in line.split("\t")]
        if not line.strip():
            if rows:
                yield TaggedSentence.from_supertags(*zip(*rows, strict=True))
            rows = []
        elif not re.match(r"#+ ", line):  # A word may start with #, but holds no space.
            if len(fields) <= _CATEGORY or not fields[_WORD]:
                raise FormatError(
                    path, number, "expected a word and at least 4 more tabbed columns"
                )
            try:
                category = convert_category(fields[_CATEGORY])
            except CategoryError as error:
                raise FormatError(path, number, str(error)) from None
            rows.append((fields[_WORD], fields[_SEMANTIC_TAG], [(category, 1.0)]))


def convert(conll: Path, output: Path) -> None:
    """Write the sentences of CONLL to OUTPUT, whose name should end in .stagged."""
    sentences = list(read_pmb(conll))
    if not sentences:
        raise ValueError(f"There are no sentences in {conll}.")
    write_stagged(output, sentences)
    print(f"Wrote {len(sentences):,} sentences to {output}")


if __name__ == "__main__":
    typer.run(reporting_errors()(convert))
