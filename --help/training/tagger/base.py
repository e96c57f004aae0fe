"""Copies the pipeline that is to be adapted, whether it is a folder or a package."""

from pathlib import Path

import spacy
import typer

from spacy_ccg.reporting import reporting_errors

from ..runs.folders import replacing_pipeline


def copy_base(name: str, output: Path) -> None:
    """Save the pipeline NAME in OUTPUT, unless it lacks a component that adaptation needs."""
    nlp = spacy.load(name)
    if missing := {"ccg_supertagger", "ccg_parser"} - set(nlp.pipe_names):
        raise ValueError(f"{name} cannot be adapted: it has no {' or '.join(sorted(missing))}.")
    with replacing_pipeline(output) as draft:
        nlp.to_disk(draft)


if __name__ == "__main__":
    typer.run(reporting_errors()(copy_base))
