"""Trees that run independent units together."""

from pathlib import Path
from random import Random

import pytest

from training.treebank.convert.passes import convert_units
from training.treebank.convert.penn import parse_penn
from training.treebank.convert.units import divide
from training.treebank.files import convert_file

CLAUSE = "(NP-SBJ (NNS Owls)) (VP (VBP hunt))"
SPEECH = f"(S (REF (NP (NNP IDA) (NNP LUND))) {CLAUSE} (. .))"


@pytest.mark.parametrize(
    ("penn", "expected"),
    [
        (SPEECH, ["IDA LUND = NP", "Owls hunt . = S[dcl]"]),
        (
            "(S-IMP (REF (NP (NNP IDA))) (NP-SBJ (-NONE- *PRO*)) (VP (VB Row)))",
            ["IDA = NP", r"Row = S[b]\NP"],
        ),
        (f"(S (NP-HLN (NNS Birds)) {CLAUSE})", ["Birds = NP", "Owls hunt = S[dcl]"]),
        (
            "(FRAG (ADVP (RB Sincerely)) (, ,) (NP (NP (NNP Ida) (NNP Lund)) (NP (NNP Chair))))",
            ["Sincerely , = S[frg]", "Ida Lund = NP", "Chair = NP"],
        ),
        (f"(S (S {CLAUSE} (. .)) (INTJ (UH Wow)))", ["Owls hunt . = S[dcl]", "Wow = S[intj]"]),
        (
            "(S (NP-SBJ (NNS Owls)) (VP (VBP hunt) (REF (NP (ADD example.org)))))",
            ["Owls hunt = S[dcl]", "example.org = NP"],
        ),
        (f"(S (REF (NP (NNP IDA))) (: :) {CLAUSE})", ["IDA : Owls hunt = NP"]),
        (f"(S (NP-TMP (NN Today)) {CLAUSE})", ["Today Owls hunt = S[dcl]"]),
        (
            f"(S (S-TPC-1 {CLAUSE} (. !)) (NP-SBJ (NNP Bo)) (VP (VBD said) (S (-NONE- *T*-1))))",
            ["Owls hunt ! Bo said = S[dcl]"],
        ),
        (
            f"(S {CLAUSE} (CODE -LRB-) (REF (NP (NNP Lee) (CD 1999))) (CODE -RRB-))",
            ["Owls hunt ( Lee 1999 ) = S[dcl]"],
        ),
    ],
)
def test_only_independent_units_are_divided(penn, expected):
    [root] = parse_penn([penn])
    trees = [unit.tree for unit in convert_units(root)]
    found = [f"{' '.join(leaf.word for leaf in tree.leaves())} = {tree.category}" for tree in trees]
    assert found == expected


def test_units_leave_the_ids_of_other_trees_alone(tmp_path):
    path = tmp_path / "play.mrg"
    path.write_text(f"{SPEECH}\n(S {CLAUSE})\n")
    ids = [item.auto.split()[0].rpartition("/")[2] for item in convert_file(path)]
    assert ids == ["play.1-1", "play.1-2", "play.2"]


def test_dividing_damaged_trees_loses_no_word():
    random = Random(0)
    text = Path(__file__).with_name("constructions.txt").read_text(encoding="utf-8")
    trees = [block.splitlines()[1] for block in text.strip().split("\n\n")[1:]]
    pairs = [f"(FRAG {random.choice(trees)} {random.choice(trees)})" for _ in range(500)]
    divided = 0
    for root in parse_penn(pairs):
        for node in root.children[0].walk():
            if node.children and random.random() < 0.15:
                node.label = random.choice(["REF", "NP", "FRAG", "S"])
            if random.random() < 0.1:
                random.shuffle(node.children)
        words = list(root.leaves())
        units = divide(root)
        assert [word for unit in units for word in unit.leaves()] == words
        divided += len(units) > 1
    assert divided > 100
