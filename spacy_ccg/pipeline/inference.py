"""Parses premises and a hypothesis, and hands their formulas to the prover."""

import warnings
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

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
from .parses import nbest_analyses

# The parser's settings for a problem, which give other readings to choose from.
SETTINGS = {"components.ccg_parser.nbest": 16, "components.ccg_parser.margin": 5.0, "components.ccg_parser.betas": [0.02, 0.001]}


class Inference(NamedTuple):
    premises: list[Formula]  # One for each sentence.
    hypothesis: list[Formula]
    verdict: Verdict


@cache
def _bundled() -> Language:
    return bundled.load_fast(config=SETTINGS)


@lru_cache(maxsize=1000)
def _bundled_analyses(text: str) -> list[list[Analysis]]:
    """Programs often put many hypotheses to the same premises."""
    return nbest_analyses(_bundled()(text))


def _analyses(text: str, nlp: Language | None) -> list[list[Analysis]]:
    return _bundled_analyses(text) if nlp is None else nbest_analyses(nlp(text))


def infer(
    premises: Sequence[str],
    hypothesis: str,
    *,
    axioms: Sequence[Axiom] = (),
    steps: int = STEPS,
    nlp: Language | None = None,
    explain: bool = True,
) -> Inference:
    import_z3()  # Before the pipeline is loaded, which takes a while.
    given = [parses for text in premises for parses in _analyses(text, nlp)]
    wanted = _analyses(hypothesis, nlp)
    if not wanted:
        raise ValueError("The hypothesis is empty.")
    best = [parses[0] for parses in given], [parses[0] for parses in wanted]
    first = _decide(*best, axioms, steps=steps, explain=explain)
    if first.verdict.answer == "unknown" and not first.verdict.is_contradictory:
        if (agreeing := agreeing_parses(given, wanted)) != best:
            second = _decide(*agreeing, axioms, steps=steps, explain=explain)
            if second.verdict.answer != "unknown":
                return second
    return first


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
