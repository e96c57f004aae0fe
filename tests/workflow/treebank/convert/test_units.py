"""Trees that run independent units together."""

import pytest

from training.treebank.convert.passes import convert_units
from training.treebank.convert.penn import parse_penn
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
