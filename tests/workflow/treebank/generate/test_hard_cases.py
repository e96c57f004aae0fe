"""Generated sentences of speech, unmarked boundaries, contracts and long lists."""

from random import Random

import pytest

from spacy_ccg.grammar.analysis import Analysis
from spacy_ccg.grammar.scheme import ENGLISH
from spacy_ccg.relations.predicates import frames_of
from spacy_ccg.relations.status import stances
from spacy_ccg.relations.structure import Structure
from training.treebank.convert.passes import convert
from training.treebank.convert.penn import parse_penn
from training.treebank.generate import splices
from training.treebank.generate.fillers import add_filler
from training.treebank.generate.hard_cases import CaseMaker, hard_derivations
from training.treebank.generate.phrases import PhraseStock

OWLS = "(NP-SBJ (NNS Owls)) (VP (VBD ate) (NP (DT the) (NNS voles)))"
STATEMENT = f"(S {OWLS})"
QUESTION = "(SQ (MD Can) (NP-SBJ (PRP you)) (VP (VB swim)))"
GERUND = "(S-NOM-SBJ (NP-SBJ (-NONE- *PRO*)) (VP (VBG Selling) (NP (NNS boats))))"


def derive(penn):
    return convert(next(parse_penn([penn]))).tree


def text(tree):
    return " ".join(leaf.word for leaf in tree.leaves())


def reading(tree):
    """Each predicate's status and arguments."""
    s = Structure(Analysis.from_tree(tree, ENGLISH))
    frames = frames_of(s)
    return {
        s.words[frame.word]: " ".join(
            [stance.status, *(f"{a.role}:{s.words[a.word]}" for a in frame.arguments)]
        )
        for frame, stance in zip(frames, stances(s, frames), strict=True)
    }


def test_nearly_every_draw_gives_a_derivation_of_its_own():
    trees = list(hard_derivations(400))
    assert len(set(map(text, trees))) > 395
    assert not any(mark in text(tree) for tree in trees for mark in "@#+!|<")
    assert not any(node.rule == "other" for tree in trees for node in tree.nodes())


def test_the_seed_decides_the_sentences():
    first, again, other = (list(hard_derivations(10, seed=seed)) for seed in (1, 1, 2))
    assert first == again != other


def test_clauses_that_run_together_keep_their_arguments_and_moods():
    tree = splices.run_together(derive(STATEMENT), derive(QUESTION))
    assert reading(tree) == {
        "ate": "asserted subject:owls object:voles",
        "swim": "question subject:you",
    }


def test_a_modal_does_not_reach_the_clause_that_runs_on():
    first = derive("(S (NP-SBJ (PRP We)) (VP (MD can) (VP (VB go))))")
    found = reading(splices.run_together(first, derive(STATEMENT)))
    assert found == {"go": "modal subject:we", "ate": "asserted subject:owls object:voles"}


@pytest.mark.parametrize("word", ["how", "when", "where", "why"])
def test_a_question_that_runs_on_is_no_subordinate_clause(word):
    clause = "(SQ (VBP do) (NP-SBJ (PRP we)) (VP (VB sign) (ADVP (-NONE- *T*-1))))"
    question = derive(f"(SBARQ (WHADVP-1 (WRB {word})) {clause})")
    assert reading(splices.run_together(derive(STATEMENT), question))["sign"].startswith("question")


@pytest.mark.parametrize("seed", range(25))
def test_a_filler_leaves_the_clause_as_it_was(seed):
    tree = add_filler(derive(STATEMENT), Random(seed))
    assert len(tree.leaves()) > 4
    found = reading(tree)
    assert found.pop("ate") == "asserted subject:owls object:voles"
    assert not any("object" in arguments for arguments in found.values())


def test_a_gerund_with_an_owner_is_the_subject():
    plain = derive(f"(S {GERUND} (VP (VBD hurt) (NP (PRP us))))")
    tree = splices.own_gerund(plain, derive("(NP (DT the) (NN club))"))
    assert text(tree) == "The club 's selling boats hurt us"
    assert reading(tree) == {
        "selling": "asserted subject:club object:boats",
        "hurt": "asserted subject:selling object:us",
    }
    assert splices.own_gerund(derive(STATEMENT), derive("(NP (NNP Bo))")) is None


def test_a_lettered_noun_phrase_keeps_its_determiner():
    maker = CaseMaker(Random(0))
    leaves = [leaf for _ in range(40) for leaf in maker.draw("ENUMERATION").leaves()]
    assert "NP/NP" in {
        leaf.category.text for leaf in leaves if (leaf.word, leaf.pos) == ("a", "LS")
    }
    assert not any(leaf.category.text == "N/N" for leaf in leaves if leaf.pos == "LS")


def test_lists_are_long():
    maker = CaseMaker(Random(0))
    lists = [text(maker.draw("LONG-LIST")) for _ in range(25)]
    marks = [line.count(",") + line.count(";") for line in lists]
    assert min(marks) >= 8 and max(marks) >= 40


def test_verbs_and_objects_of_the_treebank_are_collected():
    stock = PhraseStock()
    stock.collect(next(parse_penn([STATEMENT])))
    assert stock.rules()["REAL-TRANSITIVE-VBD"] == ["(VBD ate)"]
    assert stock.rules()["REAL-OBJECT"] == ["(DT the) (NNS voles)"]
