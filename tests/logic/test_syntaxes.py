"""Formulas as text, against NLTK, Z3 and E."""

import shutil
import subprocess

import pytest
from samples import AMBIGUOUS, BROKEN, ODD_WORDS, RELATIVE, odd_doc, parse

from spacy_ccg import export
from spacy_ccg.logic import smtlib, tptp
from spacy_ccg.logic.formula import Formula
from spacy_ccg.logic.notation import spell
from spacy_ccg.logic.reader import read
from spacy_ccg.logic.terms import FALSE, TRUE, Symbol, atom, conjoin, negate

needs_e = pytest.mark.skipif(not shutil.which("eprover"), reason="eprover is not installed")
AWKWARD = """
all exists and not or true let x x1 e2 3 03 3.5 3,5 1e5 o'neil o’neil a_b a-b a__2d_b dog_n thing
café cafe caf__e9_ москва 東京 ٣ ½ x² 🦉 $true | ; % _ bool int ıa ia ßa ssa ſa sa µ μ
"""
WORDS = [*map(str.lower, ODD_WORDS), *AWKWARD.split(), "a b", "dog n", "a in"]
NAMES = [Symbol(word, "name") for word in dict.fromkeys(WORDS)]
CONSTANTS = [*NAMES, Symbol("3", "number"), Symbol("3.5", "number")]
PREDICATES = [
    Symbol(name.lemma, kind, embedded)
    for name in NAMES
    for kind in ("noun", "verb")
    for embedded in (False, True)
]
# Every word is used, and this can be true only if no two of them have become one.
EVERY_WORD = Formula(
    conjoin(
        *(atom(predicate, CONSTANTS[0]) for predicate in PREDICATES[::2]),
        *(negate(atom(predicate, CONSTANTS[0])) for predicate in PREDICATES[1::2]),
        *(atom("named", constant) for constant in CONSTANTS),
    )
)
VALID = [
    "(all x.(p_n(x) -> q_n(x)) & p_n(Ana)) -> q_n(Ana)",
    "-all x.p_n(x) <-> exists x.-p_n(x)",
    "all x y.((x = y & r_p(x,3)) -> r_p(y,3))",
    "exists x.all y.r_p(x,y) -> all y.exists x.r_p(x,y)",
    "p_n(Ana) | q_n(Ana) | --(-p_n(Ana) & -q_n(Ana))",
    "all x.all x.(ite(x) | -ite(x))",
]
INVALID = [
    "(all x.(p_n(x) -> q_n(x)) & q_n(Ana)) -> p_n(Ana)",
    "exists x.p_n(x) -> all x.p_n(x)",
    "Ana != Bo",
]


def e_status(text):
    run = subprocess.run(["eprover", "--auto", "-s"], input=text, capture_output=True, text=True)
    assert "SZS status" in run.stdout, run.stderr
    return run.stdout.split("SZS status")[1].split()[0]


def z3_status(text):
    solver = pytest.importorskip("z3").Solver()
    solver.from_string(text)
    return str(solver.check())


@pytest.mark.parametrize("write", [spell, tptp.write, smtlib.write])
def test_distinct_words_stay_distinct(write):
    symbols = [*CONSTANTS, *PREDICATES]
    assert len(set(map(write, symbols))) == len(symbols)


def test_nltk_reads_any_word():
    logic = pytest.importorskip("nltk.sem.logic")
    for part in EVERY_WORD.term.parts:
        expression = logic.Expression.fromstring(str(Formula(part)))
        assert not expression.free()
        assert len(expression.predicates()) == len(expression.constants()) == 1


def test_z3_reads_any_word():
    assert EVERY_WORD.smtlib().isascii()
    assert z3_status(EVERY_WORD.smtlib()) == "sat"


@needs_e
def test_e_reads_any_word():
    assert EVERY_WORD.tptp().isascii()
    assert e_status(EVERY_WORD.tptp("it's 1")) == "Satisfiable"


@pytest.mark.parametrize("text", VALID + INVALID)
def test_z3_agrees_on_what_is_valid(text):
    status = z3_status(Formula(negate(read(text))).smtlib())
    assert status == ("unsat" if text in VALID else "sat")


@needs_e
@pytest.mark.parametrize("text", VALID + INVALID)
def test_e_agrees_on_what_is_valid(text):
    status = e_status(Formula(read(text)).tptp("goal", "conjecture"))
    assert status == ("Theorem" if text in VALID else "CounterSatisfiable")


def test_truth_and_falsity():
    assert [z3_status(Formula(term).smtlib()) for term in (TRUE, FALSE)] == ["sat", "unsat"]
    assert Formula(FALSE).tptp() == "fof(sentence, axiom, $false)."


def exported(name):
    text = export([*map(parse, [RELATIVE, AMBIGUOUS, BROKEN]), odd_doc()], name)
    assert "incomplete" in text and "parse 2" in text
    return text


def test_nltk_reads_a_file():
    logic = pytest.importorskip("nltk.sem.logic")
    formulas = logic.read_logic(exported("logic"))
    assert len(formulas) >= 4 and not any(formula.free() for formula in formulas)


def test_z3_reads_a_file():
    assert z3_status(exported("smtlib")) == "sat"


@needs_e
def test_e_reads_a_file():
    assert e_status(exported("tptp")) == "Satisfiable"
