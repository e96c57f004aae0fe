"""`spacy_ccg.entails` and its command, with the bundled pipeline."""

import json
import sys

import pytest
from typer.testing import CliRunner

import spacy_ccg
from spacy_ccg.batch import running
from spacy_ccg.cli import app

pytest.importorskip("z3")
OWN_AXIOM = "all x.(zebu_n(x) -> pet_n(x))"


@pytest.fixture
def command(bundled, monkeypatch):
    monkeypatch.setattr(running, "load_pipeline", lambda *_: bundled)
    return lambda *arguments: CliRunner().invoke(app, ["entails", *map(str, arguments)])


@pytest.mark.parametrize(
    "premises, hypothesis, answer",
    [
        ("A puppy chased a cat.", "A cat was chased by an animal.", "yes"),
        ("A puppy chased a cat.", "A cat chased a puppy.", "unknown"),
        ("A puppy chased a cat.", "No dog chased a cat.", "no"),
        (["Every sailor sings.", "Ana is a sailor."], "Ana sings.", "yes"),
        ("Every sailor sings. Ana is a sailor.", "Ana sings.", "yes"),
        ("The sailor is singing.", "The sailor is not singing.", "no"),
        ("A sailor is singing.", "A sailor is not singing.", "no"),
        ("Some sailors are singing.", "Some sailors are not singing.", "unknown"),
        ("Many sailors are singing.", "Many sailors are not singing.", "unknown"),
        ("A sailor is not singing.", "No sailor is singing.", "unknown"),
        ("A small dog barked.", "A large dog barked.", "unknown"),
        ("Ana ate in Paris. Ana slept.", "Ana slept in Paris.", "unknown"),
        ([], "A dog barked.", "unknown"),
    ],
)
def test_answers(bundled, premises, hypothesis, answer):
    assert spacy_ccg.entails(premises, hypothesis, nlp=bundled) == answer


def test_own_axioms_and_the_default_pipeline():
    problem = "A zebu is sleeping.", "A pet is sleeping."
    assert spacy_ccg.entails(*problem) == "unknown"
    assert spacy_ccg.entails(*problem, axioms=OWN_AXIOM) == "yes"


def test_contradictory_premises_are_reported(bundled, command):
    premises = ["A dog barked.", "No dog barked."]
    with pytest.warns(UserWarning, match="contradict each other"):
        assert spacy_ccg.entails(premises, "A fish sang.", nlp=bundled) == "unknown"
    lines = command(*premises, "A fish sang.").stdout.splitlines()
    assert lines[:2] == ["unknown", "The premises contradict each other."]


def test_bad_arguments(bundled):
    with pytest.raises(ValueError, match="hypothesis is empty"):
        spacy_ccg.entails("A dog barked.", " ", nlp=bundled)
    with pytest.raises(TypeError, match="not list"):
        spacy_ccg.entails("A dog barked.", ["A dog barked."], nlp=bundled)


def test_the_command_shows_the_formulas_and_axioms(command, tmp_path):
    (tmp_path / "own").write_text(f"# Ours.\n\n{OWN_AXIOM}  # Used.\nall x.(a_n(x) -> b_n(x))\n")
    problem = "--axioms", tmp_path / "own", "A zebu is sleeping.", "A pet is sleeping."
    answer, premise, hypothesis, axiom = command(*problem).stdout.splitlines()
    assert (answer, axiom) == ("yes", f"axiom (user): {OWN_AXIOM}")
    assert premise.startswith("premise: exists") and "pet_n" in hypothesis
    report = json.loads(command("--json", *problem).stdout)
    assert (report["answer"], report["axioms"]) == (
        "yes",
        [{"formula": OWN_AXIOM, "source": "user"}],
    )


def test_the_command_names_faults(command, tmp_path, monkeypatch):
    (tmp_path / "own").write_text(f"{OWN_AXIOM}\npet_n(x)\n")
    assert "own, line 2: nothing binds x" in command("--axioms", tmp_path / "own", "a", "b").output
    assert "at least one premise" in command("A dog barked.").output
    monkeypatch.setitem(sys.modules, "z3", None)
    assert "pip install 'spacy_ccg[logic]'" in command("a", "b").output
