"""Parses premises and a hypothesis, and hands their formulas to the prover."""

import warnings
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from spacy.language import Language

from ..logic.axioms import Axiom, user_axiom
from ..logic.lexical_axioms import lexical_axioms
from ..logic.composition import formula_of
from ..logic.formula import Formula
from ..logic.prover import STEPS, Answer, Verdict, import_z3, prove
from ..logic.terms import conjoin
from . import bundled
from .parses import analyses


class Inference(NamedTuple):
    premises: list[Formula]  # One for each sentence.
    hypothesis: list[Formula]
    verdict: Verdict


@cache
def _bundled() -> Language:
    return bundled.load_fast()


@lru_cache(maxsize=1000)
def _bundled_formulas(text: str) -> list[Formula]:
    """Programs often put many hypotheses to the same premises."""
    return _formulas(text, _bundled())


def _formulas(text: str, nlp: Language | None) -> list[Formula]:
    if nlp is None:
        return _bundled_formulas(text)
    return [formula_of(analysis) for analysis in analyses(nlp(text))]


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
    given = [formula for text in premises for formula in _formulas(text, nlp)]
    wanted = _formulas(hypothesis, nlp)
    if not wanted:
        raise ValueError("The hypothesis is empty.")
    terms = [formula.term for formula in given]
    goal = conjoin(*(formula.term for formula in wanted))
    axioms = [*axioms, *lexical_axioms([*terms, goal, *(axiom.term for axiom in axioms)])]
    return Inference(given, wanted, prove(terms, goal, axioms, steps=steps, explain=explain))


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
