"""Every derivation of each sentence, normal-form or not, must give exactly these dependencies."""

from dataclasses import replace

import pytest
from brute_force import derivations, tagged

from spacy_ccg.grammar.dependencies import dependencies
from spacy_ccg.grammar.ruleset import RuleSet
from spacy_ccg.grammar.scheme import ENGLISH

# A star marks a long-range dependency.
CASES = r"""
a|NP[nb]/N very|(N/N)/(N/N) old|N/N owl|N hooted|S[dcl]\NP
a 1 owl, very 2 old, old 1 owl, hooted 1 owl

soup|N which|(NP\NP)/(S[dcl]/NP) Ann|N has|(S[dcl]\NP)/(S[pt]\NP) made|(S[pt]\NP)/NP
which 1 soup, which 2 has, has 1 Ann, has 2 made, made 1 Ann*, made 2 soup*

songs|N we|NP love|(S[dcl]\NP)/NP
love 1 we, love 2 songs*

eggs|N laid|S[pss]\NP today|(S\NP)\(S\NP)
laid 1 eggs, today 2 laid

she|NP told|((S[dcl]\NP)/(S[to]\NP))/NP him|NP to|(S[to]\NP)/(S[b]\NP) go|S[b]\NP
told 1 she, told 2 to, told 3 him, to 2 go, go 1 him*

she|NP promised|((S[dcl]\NP)/(S[to]\NP))/NP him|NP to|(S[to]\NP)/(S[b]\NP) go|S[b]\NP
promised 1 she, promised 2 to, promised 3 him, to 2 go, go 1 she*

he|NP left|S[dcl]\NP after|((S\NP)\(S\NP))/(S[ng]\NP) eating|S[ng]\NP
left 1 he, after 2 left, after 3 eating, eating 1 he*

cats|N and|conj dogs|N chase|(S[dcl]\NP)/NP and|conj eat|(S[dcl]\NP)/NP it|NP
chase 1 cats, chase 1 dogs, chase 2 it, eat 1 cats, eat 1 dogs, eat 2 it

who|S[wq]/(S[q]/NP) can|(S[q]/(S[b]\NP))/NP we|NP trust|(S[b]\NP)/NP
who 1 can, can 1 trust, can 2 we, trust 1 we*, trust 2 who*

poets|N whose|((NP\NP)/(S[dcl]/NP))/N work|N I|NP admire|(S[dcl]\NP)/NP
whose 1 poets, whose 2 admire, whose 3 work, admire 1 I, admire 2 work*

towns|N near|(NP\NP)/NP which|((NP\NP)/S[dcl])\((NP\NP)/NP) it|NP snows|S[dcl]\NP
near 2 towns*, which 1 towns, which 2 snows, which 3 near, snows 1 it

we|NP help|(S[dcl]\NP)/(S[b]\NP) help|(S[b]\NP)/(S[b]\NP) cook|S[b]\NP
help 1 we, help 2 help, help 1 we*, help 2 cook, cook 1 we*

it|NP blicks|((S[dcl]\NP)/(S[odd]\NP))/PP up|PP wug|S[odd]\NP
blicks 1 it, blicks 2 wug, blicks 3 up, wug 1 it*
"""


@pytest.mark.parametrize("case", CASES.strip().split("\n\n"))
def test_dependencies(case):
    text, expected = case.splitlines()
    sentence = tagged(text)
    words = sentence.words
    found = {
        ", ".join(f"{words[d.head]} {d.slot} {words[d.argument]}{'*' * bool(d.via)}" for d in deps)
        for deps in map(
            dependencies, derivations(sentence, RuleSet.from_scheme(), normal_form=False)
        )
    }
    assert found == {expected}


def test_via_is_the_outermost_mediator_in_any_derivation():
    pronoun = r"(NP\NP)/(S[dcl]\NP)"
    sentence = tagged(rf"bees|N that|{pronoun} may|(S[dcl]\NP)/(S[b]\NP) sting|S[b]\NP")
    for tree in derivations(sentence, RuleSet.from_scheme(), normal_form=False):
        assert dependencies(tree)[-1][:5] == (3, r"S[b]\NP", 1, 0, pronoun)


def test_a_scheme_names_its_determiners():
    scheme = replace(ENGLISH, determiners=["NP/(N/PP)"])
    sentence = tagged(r"his|NP/(N/PP) dog|N/PP ran|S[dcl]\NP")
    [tree] = derivations(sentence, RuleSet.from_scheme(scheme))
    assert [(dep.head, dep.argument) for dep in dependencies(tree, scheme)] == [(0, 1), (2, 1)]
