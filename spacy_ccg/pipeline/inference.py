"""Parses premises and a hypothesis, and hands their formulas to the prover."""

import warnings
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from typing import Any, NamedTuple

from spacy.language import Language

from ..grammar.analysis import Analysis
from ..logic.axioms import Axiom, user_axiom
from ..logic.composition import formula_of
from ..logic.formula import Formula
from ..logic.knowledge import axioms_for
from ..logic.prover import STEPS, Answer, Verdict, import_z3, prove
from ..logic.readings import agreeing_parses
from ..logic.reference import same_referents
from ..logic.terms import conjoin
from . import bundled
from .components.parser import CCGParser
from .parses import analyses, nbest_analyses

# How the parser's settings change when it looks for other readings.
_WIDER: dict[str, Any] = {
    "nbest": 16,
    "margin": 5.0,
    "betas": (0.02, 0.001),
    "strategy": "narrow_to_wide",
}


class Inference(NamedTuple):
    premises: list[Formula]  # One for each sentence.
    hypothesis: list[Formula]
    verdict: Verdict


class Reader:
    """Parses texts with a pipeline. It remembers some, since premises are often used again."""

    def __init__(self, nlp: Language) -> None:
        parser = next((pipe for _, pipe in nlp.pipeline if isinstance(pipe, CCGParser)), None)
        if parser is None:
            raise ValueError("The pipeline has no ccg_parser. Take the one of spacy_ccg.load().")
        settings = replace(parser.settings, **_WIDER)
        wider = CCGParser(parser.name, settings, parser.constraints, parser.parsing_model)
        remember = lru_cache(maxsize=256)
        self.best = remember(lambda text: analyses(nlp(text)))
        self.readings = remember(lambda text: nbest_analyses(wider(nlp(text))))


@cache
def _bundled() -> Reader:
    return Reader(bundled.load_fast())


def infer(
    premises: Sequence[str],
    hypothesis: str,
    *,
    axioms: Sequence[Axiom] = (),
    steps: int = STEPS,
    nlp: Language | None = None,
    explain: bool = True,
) -> Inference:
    """Try the best parses and, if they settle nothing, the parses that agree most."""
    import_z3()  # Before the pipeline is loaded, which takes a while.
    reader = _bundled() if nlp is None else Reader(nlp)
    given = [analysis for text in premises for analysis in reader.best(text)]
    wanted = reader.best(hypothesis)
    if not wanted:
        raise ValueError("The hypothesis is empty.")
    first = _decide(given, wanted, axioms, steps=steps, explain=explain)
    if first.verdict.answer != "unknown" or first.verdict.is_contradictory:
        return first
    readings = [parses for text in premises for parses in reader.readings(text)]
    given, wanted = agreeing_parses(readings, reader.readings(hypothesis))
    if list(map(formula_of, given + wanted)) == first.premises + first.hypothesis:
        return first
    second = _decide(given, wanted, axioms, steps=steps, explain=explain)
    return first if second.verdict.answer == "unknown" else second


def _decide(
    premises: list[Analysis],
    hypothesis: list[Analysis],
    axioms: Sequence[Axiom],
    *,
    steps: int,
    explain: bool,
) -> Inference:
    given, wanted = list(map(formula_of, premises)), list(map(formula_of, hypothesis))
    terms = [formula.term for formula in given + wanted] + [axiom.term for axiom in axioms]
    axioms = [*axioms, *axioms_for(terms), *same_referents(premises, hypothesis)]
    goal = conjoin(*(formula.term for formula in wanted))
    verdict = prove(terms[: len(given)], goal, axioms, steps=steps, explain=explain)
    return Inference(given, wanted, verdict)


def entails(
    premises: str | Iterable[str],
    hypothesis: str,
    axioms: str | Formula | Iterable[str | Formula],
    steps: int | None,
    nlp: Language | None,
) -> Answer:
    texts = [premises] if isinstance(premises, str) else list(premises)
    for text in *texts, hypothesis:
        if not isinstance(text, str):
            raise TypeError(f"entails takes its sentences as strings, not {type(text).__name__}.")
    own = list(map(user_axiom, [axioms] if isinstance(axioms, str | Formula) else axioms))
    steps = STEPS if steps is None else steps
    verdict = infer(texts, hypothesis, axioms=own, steps=steps, nlp=nlp, explain=False).verdict
    if verdict.is_contradictory:
        warnings.warn(
            f"The premises contradict each other{' or the axioms' if own else ''}, so the answer "
            f"is unknown: {' '.join(texts)[:200]!r}",
            stacklevel=3,
        )
    return verdict.answer
