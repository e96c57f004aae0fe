"""Decides with Z3 whether a hypothesis follows from premises, or its negation does."""

from collections.abc import Sequence
from functools import cached_property
from types import ModuleType
from typing import Any, Literal, NamedTuple

from . import smtlib
from .axioms import Axiom
from .models import has_small_model
from .terms import Term, conjoin, negate

Answer = Literal["yes", "no", "unknown"]
# Z3's own count of its work, for one attempt at a proof. It is the same on every machine.
STEPS = 100_000
MAX_STEPS = 2**32 - 1


class Verdict(NamedTuple):
    answer: Answer
    axioms: Sequence[Axiom] = ()  # Those that the proof used.
    is_contradictory: bool = False  # The premises cannot all be true.
    is_out_of_steps: bool = False  # More steps might find a proof.


def import_z3() -> ModuleType:
    try:
        import z3
    except ImportError:
        raise ImportError("Proofs need Z3. Install it: pip install 'spacy_ccg[logic]'") from None
    return z3


class _Refuter:
    """Looks for a contradiction among some of a problem's formulas, which it knows by number."""

    def __init__(self, terms: Sequence[Term], steps: int) -> None:
        self.z3 = import_z3()
        self.terms = terms
        self.steps = steps
        self.is_out_of_steps = False
        self._results: dict[frozenset[int], bool] = {}

    @cached_property
    def formulas(self) -> Any:
        assertions = "".join(f"(assert {smtlib.write(term)})" for term in self.terms)
        text = smtlib.declarations(self.terms) + assertions
        # In a context of its own, no earlier problem can change the course of a proof.
        return self.z3.parse_smt2_string(text, ctx=self.z3.Context())

    def refutes(self, numbers: Sequence[int]) -> bool:
        if (key := frozenset(numbers)) not in self._results:
            self._results[key] = self._check(sorted(key))
        return self._results[key]

    def _check(self, numbers: Sequence[int]) -> bool:
        if has_small_model([self.terms[number] for number in numbers]):
            return False
        solver = self.z3.SimpleSolver(ctx=self.formulas.ctx)
        solver.set(rlimit=self.steps, random_seed=0)
        for number in numbers:
            solver.assert_exprs(self.formulas[number])
        result = solver.check()
        if result == self.z3.unknown:
            if "interrupted" in solver.reason_unknown():
                raise KeyboardInterrupt  # Z3 catches Ctrl-C while it works.
            self.is_out_of_steps = True
        return result == self.z3.unsat

    def needed(self, given: Sequence[int], optional: Sequence[int]) -> list[int]:
        """Some of `optional` that refute `given`, with none to spare. All of them must do so."""
        if not optional or self.refutes(given):
            return []
        if len(optional) == 1:
            return list(optional)
        first, second = optional[: len(optional) // 2], optional[len(optional) // 2 :]
        of_second = self.needed([*given, *first], second)
        return self.needed([*given, *of_second], first) + of_second


def prove(
    premises: Sequence[Term],
    hypothesis: Term,
    axioms: Sequence[Axiom] = (),
    *,
    steps: int = STEPS,
    explain: bool = True,
) -> Verdict:
    """Without `explain`, the verdict names no axioms, which saves several proofs."""
    if not 1 <= steps <= MAX_STEPS:
        raise ValueError(f"steps must be from 1 to {MAX_STEPS}, not {steps}")
    terms = [*(axiom.term for axiom in axioms), conjoin(*premises), hypothesis, negate(hypothesis)]
    refuter = _Refuter(terms, steps)
    *numbers, given, affirmed, denied = range(len(terms))

    def used(statements: list[int], usable: list[int]) -> list[Axiom]:
        return [axioms[i] for i in refuter.needed(statements, usable)] if explain else []

    def agreeing(statement: int, usable: list[int]) -> list[int]:
        """The axioms without uncertain ones that the statement alone contradicts."""
        certain = [i for i in usable if axioms[i].is_certain]
        uncertain = [i for i in usable if not axioms[i].is_certain]
        while refuter.refutes([statement, *certain, *uncertain]):
            if not (clashing := refuter.needed([statement, *certain], uncertain)):
                break
            uncertain.remove(clashing[-1])
        return certain + uncertain

    usable = agreeing(given, numbers)
    if refuter.refutes([given, *usable]):
        return Verdict("unknown", used([given], usable), is_contradictory=True)
    affirming = [i for i in usable if not axioms[i].only_denies]
    if refuter.refutes([given, denied, *affirming]):
        return Verdict("yes", used([given, denied], affirming))
    usable = agreeing(affirmed, usable)
    if refuter.refutes([given, affirmed, *usable]):
        return Verdict("no", used([given, affirmed], usable))
    return Verdict("unknown", is_out_of_steps=refuter.is_out_of_steps)
