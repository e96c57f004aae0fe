"""`spacy-ccg entails`."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ..batch.models import with_effort
from ..formats.source import FormatError, open_output, read_lines
from ..logic.axioms import Axiom, user_axiom
from ..logic.prover import MAX_STEPS, STEPS, import_z3
from ..reporting import reporting_errors
from . import options

if TYPE_CHECKING:
    from ..pipeline.inference import Inference


def entails(
    sentences: Annotated[
        list[str], typer.Argument(help="The premises and then the hypothesis, each in quotes.")
    ],
    axiom: Annotated[
        list[str] | None,
        typer.Option(metavar="FORMULA", help="An axiom of your own, in NLTK's syntax. Repeatable."),
    ] = None,
    axioms: Annotated[
        Path | None, typer.Option(help="A file of axioms, one a line. # starts a comment.")
    ] = None,
    steps: Annotated[
        int, typer.Option(min=1, max=MAX_STEPS, help="Z3's limit for each attempt at a proof.")
    ] = STEPS,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON instead of text.")] = False,
    model: options.Model = options.BUNDLED,
    effort: options.Effort = None,
    encoding: options.Encoding = None,
    settings: options.Settings = None,
) -> None:
    """Say whether the last sentence follows from the others: yes, no or unknown."""
    from ..batch.running import load_pipeline
    from ..pipeline.inference import infer

    with reporting_errors():
        *premises, hypothesis = sentences
        if not premises:
            raise ValueError("Give at least one premise and then the hypothesis, each in quotes.")
        try:
            import_z3()
        except ImportError as error:
            raise ValueError(str(error)) from None
        own = [*map(user_axiom, axiom or ()), *(_read_axioms(axioms, encoding) if axioms else ())]
        nlp = load_pipeline(with_effort(model, effort), options.read_settings(settings))
        inference = infer(premises, hypothesis, axioms=own, steps=steps, nlp=nlp)
        with open_output("-") as stream:
            lines = [json.dumps(_report(inference), indent=2)] if as_json else _lines(inference)
            print(*lines, sep="\n", file=stream)


def _read_axioms(path: Path, encoding: str | None) -> Iterator[Axiom]:
    for number, line in enumerate(read_lines(path, encoding), 1):
        if (text := line.partition("#")[0]).strip():
            try:
                yield user_axiom(text.strip())
            except ValueError as error:
                raise FormatError(path, number, str(error)) from None


def _report(inference: "Inference") -> dict[str, Any]:
    premises, hypothesis = (
        [{"formula": str(formula), "is_complete": formula.is_complete} for formula in formulas]
        for formulas in (inference.premises, inference.hypothesis)
    )
    verdict = inference.verdict
    return {
        "answer": verdict.answer,
        "premises": premises,
        "hypothesis": hypothesis,
        "axioms": [{"formula": str(axiom), "source": axiom.source} for axiom in verdict.axioms],
        "is_contradictory": verdict.is_contradictory,
        "is_out_of_steps": verdict.is_out_of_steps,
    }


def _lines(inference: "Inference") -> Iterator[str]:
    verdict = inference.verdict
    yield verdict.answer
    if verdict.is_contradictory:
        has_own = any(axiom.source == "user" for axiom in verdict.axioms)
        yield f"The premises contradict each other{' or the axioms' if has_own else ''}."
    if verdict.is_out_of_steps:
        yield "Z3 stopped before it could decide. More --steps may find a proof."
    for label, formulas in ("premise", inference.premises), ("hypothesis", inference.hypothesis):
        for formula in formulas:
            yield f"{label}{'' if formula.is_complete else ' (incomplete)'}: {formula}"
    for axiom in verdict.axioms:
        yield f"axiom ({axiom.source}): {axiom}"
