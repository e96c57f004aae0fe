r"""Check a table of sentences against their right answers.

The table has tabs between its columns, and the header `group`, `kind`, `text`, `checks`. In a
text, `\n` is a line break. A row's checks have spaces between them:

    sold:object:boat        the predicate *sold* has that argument
    sold.status=reported    that attribute of the predicate reads so, with `_` for a space
    sold.source~Bo          that attribute of the predicate holds the word
    fact:Ana|is|mayor       a fact has those words in its subject, relation and objects
    token=401(k)            that is a token
    sents=2                 the number of sentences
    !CHECK                  the check must not hold

A check of an attribute that the pipeline lacks fails, with or without `!`.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, NamedTuple

import spacy
import typer
from spacy.tokens import Doc

from spacy_ccg.formats.source import FormatError, read_lines

from ..runs.command import run_command

_HEADER = ["group", "kind", "text", "checks"]
_CHECK = re.compile(
    r"""
      sents=(?P<sentences>\d+)
    | token=(?P<token>.+)
    | fact:(?P<fact>.+)
    | (?P<word>\w+) \. (?P<attribute>\w+) (?P<sign>[=~]) (?P<value>.+)
    | (?P<argument>.+:\w+:.+)
    """,
    re.VERBOSE,
)


class Case(NamedTuple):
    group: str
    kind: str
    text: str
    checks: list[str]


def read_cases(path: Path) -> Iterator[Case]:
    lines = enumerate(read_lines(path), 1)
    rows = ((number, line.strip().split("\t")) for number, line in lines if line.strip())
    number, header = next(rows, (1, []))
    if [name.strip().lower() for name in header] != _HEADER:
        raise FormatError(path, number, f"expected the header {', '.join(_HEADER)}, between tabs")
    for number, row in rows:
        if len(row) != len(_HEADER):
            raise FormatError(path, number, f"expected {len(_HEADER)} columns, not {len(row)}")
        group, kind, text, checks = map(str.strip, row)
        for check in checks.split():
            if not _CHECK.fullmatch(check.removeprefix("!")):
                raise FormatError(path, number, f"{check!r} is not a check")
        yield Case(group, kind, text, checks.split())


def _words(value: object) -> list[str]:
    parts = value if isinstance(value, tuple) else [value]
    return [word for part in parts for word in re.findall(r"[\w'’-]+", str(part))]


def _has_fact(doc: Doc, wanted: list[str]) -> bool:
    facts = ((fact.subject, fact.relation, fact.objects) for fact in doc._.ccg_facts)
    return any(
        all(word in _words(part) for word, part in zip(wanted, parts, strict=False))
        for parts in facts
    )


def _holds(doc: Doc, check: str) -> bool:
    if check.startswith("!"):
        return not _holds(doc, check.removeprefix("!"))
    parts = _CHECK.fullmatch(check)
    assert parts, "read_cases lets only checks through"
    if parts["sentences"]:
        return len(list(doc.sents)) == int(parts["sentences"])
    if parts["token"]:
        return any(token.text == parts["token"] for token in doc)
    if parts["fact"]:
        return _has_fact(doc, parts["fact"].split("|"))
    if parts["argument"]:
        return any(
            check == f"{predicate.token}:{argument.role}:{argument.token}"
            for predicate in doc._.ccg_predicates
            for argument in predicate.arguments
        )
    values = [
        getattr(predicate, parts["attribute"])
        for predicate in doc._.ccg_predicates
        if predicate.token.text == parts["word"]
    ]
    if parts["sign"] == "~":
        return any(parts["value"] in _words(value) for value in values)
    return parts["value"].replace("_", " ") in map(str, values)


def failed_checks(nlp: spacy.Language, case: Case) -> list[str]:
    doc = nlp(case.text.replace("\\n", "\n"))
    failed = []
    for check in case.checks:
        try:
            if not _holds(doc, check):
                failed.append(check)
        except AttributeError as error:
            failed.append(f"{check} (no attribute {error.name})")
    return failed


def main(
    table: Annotated[Path, typer.Argument(help="Rows of group, kind, text and checks.")],
    groups: Annotated[list[str] | None, typer.Argument(help="Check only these groups.")] = None,
    model: str = "spacy_ccg",
) -> None:
    """Print the rows that fail, by their kind, and count those that pass."""
    cases = list(read_cases(table))
    if unknown := set(groups or ()) - {case.group for case in cases}:
        raise ValueError(f"{table} has no group {', '.join(sorted(unknown))}.")
    cases = [case for case in cases if not groups or case.group in groups]
    nlp = spacy.load(model)
    failures = defaultdict(list)
    for case in cases:
        if checks := failed_checks(nlp, case):
            failures[case.kind].append(f"    {case.text}  {' '.join(checks)}")
    for kind, lines in failures.items():
        print(kind, *lines, sep="\n")
    print(f"{len(cases) - sum(map(len, failures.values()))} of {len(cases)} sentences pass")


if __name__ == "__main__":
    run_command(main)
