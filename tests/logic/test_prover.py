"""Proofs over formulas that are written out, so that no parser comes into it."""

import gzip
import json
import random
import sys

import pytest

from spacy_ccg.logic import wordnet
from spacy_ccg.logic.axioms import user_axiom
from spacy_ccg.logic.formula import Formula
from spacy_ccg.logic.knowledge import axioms_for
from spacy_ccg.logic.models import has_small_model
from spacy_ccg.logic.prover import prove
from spacy_ccg.logic.reader import read
from spacy_ccg.logic.wordnet import Word, relation

z3 = pytest.importorskip("z3")


def verdict(premise, hypothesis, *own, **options):
    terms = [read(premise), read(hypothesis)]
    return prove(terms[:1], terms[1], [*map(user_axiom, own), *axioms_for(terms)], **options)


@pytest.mark.parametrize(
    "word, other, kind, expected",
    [
        ("sofa", "couch", "noun", "synonym"),
        ("puppy", "animal", "noun", "hypernym"),
        ("animal", "puppy", "noun", None),
        ("violin", "instrument", "noun", "hypernym"),
        ("boy", "child", "noun", "hypernym"),
        ("dog", "person", "noun", None),
        ("guy", "cat", "noun", None),
        ("stroll", "walk", "verb", "hypernym"),
        ("huge", "large", "adjective", "hypernym"),
        ("wet", "dry", "adjective", "antonym"),
        ("small", "huge", "adjective", "antonym"),
        ("wug", "animal", "noun", None),
    ],
)
def test_wordnet(word, other, kind, expected):
    assert relation(Word(word, kind), Word(other, kind)) == expected


def test_the_table_is_small_and_has_its_notice_and_version(tmp_path):
    data = wordnet.TABLE.read_bytes()
    assert len(data) < 2_000_000
    assert "Princeton University" in " ".join(json.loads(gzip.decompress(data))["notice"])
    (tmp_path / "later").write_bytes(gzip.compress(b'{"version": 99}'))
    with pytest.raises(ValueError, match="format 99"):
        wordnet.read_table(tmp_path / "later")


@pytest.mark.parametrize(
    "premise, hypothesis, answer, sources",
    [
        ("puppy_n(Rex) & sofa_n(Bo) & couch_n(Al)", "animal_n(Rex)", "yes", ["hypernym"]),
        ("-exists x.animal_n(x)", "puppy_n(Rex)", "no", ["hypernym"]),
        ("animal_n(Rex)", "puppy_n(Rex)", "unknown", []),
        ("wet_a(Rex)", "dry_a(Rex)", "no", ["antonym"]),
        ("violin_n(Al)", "instrument_n(Al) & musical_a(Al)", "yes", ["hypernym"]),
        ("exists w.puppy_n_in(w,Rex)", "exists w.dog_n_in(w,Rex)", "yes", ["hypernym"]),
        ("exists w.puppy_n_in(w,Rex)", "dog_n(Rex)", "unknown", []),
        ("exists e.(break_v(e) & patient(e,Al))", "broken_a(Al)", "yes", ["word class"]),
        ("exists e.(run_v(e) & agent(e,Al))", "runner_n(Al)", "yes", ["word class"]),
        ("onto_p(Al,Bo)", "on_p(Al,Bo)", "yes", ["preposition"]),
        ("at_least(Al,5)", "at_least(Al,3)", "yes", ["number"]),
        # WordNet gives way to either text.
        ("black_a(Rex) & white_a(Rex)", "white_a(Rex)", "yes", []),
        ("dog_n(Rex)", "black_a(Rex) & white_a(Rex)", "unknown", []),
    ],
)
def test_a_proof_names_just_the_axioms_that_it_needs(premise, hypothesis, answer, sources):
    found = verdict(premise, hypothesis)
    assert (found.answer, [axiom.source for axiom in found.axioms]) == (answer, sources)


def test_a_contradiction_proves_nothing():
    found = verdict("wug_n(Al) & -wug_n(Al)", "fish_n(Bo)")
    assert (found.answer, found.is_contradictory) == ("unknown", True)
    found = verdict("wug_n(Al)", "fish_n(Bo)", "fish_n(Al)", "all x.-wug_n(x)")
    assert found.is_contradictory and list(map(str, found.axioms)) == ["all x.-wug_n(x)"]


def test_the_limit_of_steps_ends_a_search_that_has_no_end():
    order = "all x.exists y.r_w(x,y) & all x.-r_w(x,x) & "
    order += "all x y z.((r_w(x,y) & r_w(y,z)) -> r_w(x,z))"
    found = verdict(order, "wug_n(Al)", steps=5000)
    assert (found.answer, found.is_out_of_steps) == ("unknown", True)
    with pytest.raises(ValueError, match="steps must be"):
        verdict(order, "wug_n(Al)", steps=0)


def test_the_quick_search_finds_no_model_where_there_is_none():
    draw = random.Random(0)

    def formula(depth):
        if not depth:
            return draw.choice(["p_w(x)", "q_w(x)", "p_w(Al)", "q_w(Bo)", "(x = Al)"])
        shape = draw.choice(["-A", "(A&B)", "(A|B)", "(A->B)", "(A<->B)", "all~x.A", "exists~x.A"])
        parts = {"A": formula(depth - 1), "B": formula(depth - 1), "~": " "}
        return shape.translate(str.maketrans(parts))

    terms = [read(f"all x.(-{formula(2)} & {formula(2)})") for _ in range(80)]
    found = [term for term in terms if has_small_model([term])]
    assert 5 < len(found) < len(terms)
    for term in found:
        solver = z3.SimpleSolver()
        solver.from_string(Formula(term).smtlib())
        assert solver.check() == z3.sat


@pytest.mark.parametrize(
    "text, message",
    [
        ("Every dog barks.", "cannot read"),
        ("all x.dog_n(x) -> pet_n(x)", "nothing binds x"),
        (r"\x.dog_n(x)", "not a first-order formula"),
    ],
)
def test_a_faulty_axiom_is_named(text, message):
    with pytest.raises(ValueError, match=message):
        user_axiom(text)


def test_without_z3_the_error_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "z3", None)
    with pytest.raises(ImportError, match=r"pip install 'spacy_ccg\[logic\]'"):
        verdict("wug_n(Al)", "wug_n(Al)")
