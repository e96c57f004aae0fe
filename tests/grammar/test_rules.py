import pytest
from brute_force import derivations, tagged

from spacy_ccg.grammar.category import Category
from spacy_ccg.grammar.derivation import branch, leaf
from spacy_ccg.grammar.rules import combine
from spacy_ccg.grammar.ruleset import RuleSet

C = Category.parse
INSTANCES = r"""
NP[nb]/N N fa=NP
NP S[dcl]\NP ba=S[dcl]
S[dcl]\NP[thr] (S\NP)\(S\NP) ba=S[dcl]\NP[thr]
S/S S[wq] fa=S[wq]
S/(S\NP) (S[dcl]\NP)/NP fc=S[dcl]/NP
(S[dcl]\NP)/(S[b]\NP) ((S[b]\NP)/PP)/NP gfc=((S[dcl]\NP)/PP)/NP
(S[dcl]\NP)/(S[b]\NP) (S\NP)/(S\NP) fc=(S[dcl]\NP)/(S[b]\NP)
(S[dcl]\NP)/(S[b]\NP) S[ng]\NP
S[dcl]\NP S\S bc=S[dcl]\NP
(S[dcl]\NP)/NP (S\NP)\(S\NP) bxc=(S[dcl]\NP)/NP
((S[b]\NP)/PP)/NP (S\NP)\(S\NP) gbxc=((S[b]\NP)/PP)/NP
NP[nb]/N NP\NP
N/N N\N
NP\NP NP\NP
S/S S[dcl]\NP
conj S[b]\NP conj=S[b]\NP[conj]
, NP lp=NP conj=NP[conj]
, NP[conj] lp=NP[conj]
NP NP[conj] coord=NP
S[b]\NP S[dcl]\NP[conj]
PP/NP NP[conj]
S[dcl] . rp=S[dcl]
"""


@pytest.mark.parametrize("instance", INSTANCES.strip().splitlines())
def test_rule_instances(instance):
    left, right, *expected = instance.split()
    assert [f"{rule}={result}" for rule, result in combine(C(left), C(right))] == expected


def word(category):
    return leaf(C(category), "w")


def test_replay_names_the_cause():
    rules = RuleSet.from_scheme()
    raised = branch(C(r"S/(S\NP)"), word("NP"))
    assert rules.check(branch(C("S[dcl]/NP"), raised, word(r"(S[dcl]\NP)/NP"))) is None
    assert rules.check(branch(C("S[dcl]"), raised, word(r"S[dcl]\NP"))).startswith("not normal")
    assert rules.check(branch(C("PP"), word("N"), word("N"))) == "no rule: N N => PP"
    assert rules.check(branch(C("PP"), word("N"))) == "rare type change: N => PP"


def test_rules_are_read_off_trees_with_a_cutoff_and_without_cycles():
    common, cyclic, rare = (
        branch(C(a), word(b)) for a, b in [("NP", "N"), ("N", "NP"), ("PP", "N")]
    )
    rules = RuleSet.from_trees([common] * 3 + [cyclic] * 2 + [rare], cutoff=2)
    assert rules.unary == ((C("N"), C("NP")),)
    assert rules.roots == {C("NP"), C("N")}
    assert RuleSet.from_dict(rules.to_dict()).to_dict() == rules.to_dict()


def test_normal_form_leaves_one_derivation_for_a_plain_clause():
    sentence = tagged(r"we|NP will|(S[dcl]\NP)/(S[b]\NP) sell|(S[b]\NP)/NP it|NP")
    assert len(derivations(sentence, RuleSet.from_scheme())) == 1
    assert len(derivations(sentence, RuleSet.from_scheme(), normal_form=False)) > 5


def test_a_comma_can_make_a_modifier_of_a_clause():
    clause, comma = word("S[dcl]/S[dcl]"), word(",")
    assert branch(C("S/S"), clause, comma).rule == "rtc"
    assert branch(C("S[dcl]/S[dcl]"), clause, comma).rule == "rp"
