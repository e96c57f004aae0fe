"""Formulas of derivations that are built here, so that no model decides them."""

import random
from collections import defaultdict

import pytest
from brute_force import derivations
from gold_parses import analysis, rows

from spacy_ccg.grammar.analysis import Analysis
from spacy_ccg.grammar.category import Category, functor
from spacy_ccg.grammar.derivation import Tree, fragments, leaf
from spacy_ccg.grammar.ruleset import RuleSet
from spacy_ccg.grammar.sentence import TaggedSentence
from spacy_ccg.logic.composition import formula_of
from spacy_ccg.logic.numerals import value_of
from spacy_ccg.logic.prover import prove
from spacy_ccg.logic.terms import free_variables, is_first_order

ANA, BO = "Ana|NNP|N", "Bo|NNP|N"
ATOMS = "N NP NP NP[thr] PP S S[dcl] S[adj] S[to] S[pss] conj ,"
WORDS = "dog be not if who every nobody 3 more than by know there former and , 's"


def formula(text):
    return str(formula_of(analysis(text)))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "every|DT|D dog|NN|N barked|VBD|IV",
            "all x1.(dog_n(x1) -> exists e1.(bark_v(e1) & agent(e1,x1)))",
        ),
        (
            rf"{BO} was|VBD|WAS seen|VBN|S[pss]\NP by|IN|VPREP {ANA}",
            "exists e1.(see_v(e1) & patient(e1,Bo) & agent(e1,Ana))",
        ),
        (
            f"no|DT|D dog|NN|N that|WDT|WHOM {ANA} fed|VBD|TV is|VBZ|IS thin|JJ|S[adj]\\NP",
            "-exists x1.(dog_n(x1) & exists e1.(feed_v(e1) & agent(e1,Ana) & patient(e1,x1))"
            " & thin_a(x1))",
        ),
        (
            rf"{ANA} hopes|VBZ|(S[dcl]\NP)/(S[to]\NP) to|TO|TO win|VB|S[b]\NP",
            "exists e1.(hope_v(e1) & agent(e1,Ana) & exists w1.(content(e1,w1)"
            " & exists e2.(win_v_in(w1,e2) & agent_in(w1,e2,Ana))))",
        ),
    ],
)
def test_formula(text, expected):
    assert formula(text) == expected


@pytest.mark.parametrize(("verb", "singer"), [("promised", "Ana"), ("asked", "Bo")])
def test_control_follows_the_markup(verb, singer):
    text = rf"{ANA} {verb}|VBD|((S[dcl]\NP)/(S[to]\NP))/NP {BO} to|TO|TO sing|VB|S[b]\NP"
    assert f"agent_in(w1,e2,{singer})" in formula(text)


@pytest.mark.parametrize("determiner", ["a", "every", "no"])
def test_a_prepositional_argument_means_the_same_as_an_adjunct(determiner):
    park = f"{determiner}|DT|D park|NN|N"
    argument = formula(rf"{ANA} sat|VBD|(S[dcl]\NP)/PP in|IN|PP/NP {park}")
    assert argument == formula(f"{ANA} sat|VBD|IV in|IN|VPREP {park}")


def random_sentence(rng):
    def noun_phrase():
        determiner = rng.choice(["a|DT|D", "every|DT|D", "no|DT|D", "few|JJ|A", "two|CD|A"])
        adjective = rng.choice(["", "", "old|JJ|A "])
        noun = rng.choice(["dog", "cat", "girl"])
        return rng.choice([ANA, *[f"{determiner} {adjective}{noun}|NN|N"] * 3])

    frame = rng.choice(
        [
            "{} saw|VBD|TV {}",
            "{} saw|VBD|TV {} today|RB|ADV",
            "{} slept|VBD|IV near|IN|VPREP {}",
            "{} saw|VBD|TV and|CC|conj fed|VBD|TV {}",
            r"{} will|MD|WILL see|VB|(S[b]\NP)/NP {}",
            r"{} gave|VBD|((S[dcl]\NP)/NP)/NP Bo|NNP|N {}",
            "{} that|WDT|WHOM {} saw|VBD|TV slept|VBD|IV",
            r"{} said|VBD|(S[dcl]\NP)/S[dcl] {} slept|VBD|IV",
        ]
    )
    return frame.format(noun_phrase(), noun_phrase())


@pytest.mark.parametrize("seed", range(30))
def test_derivations_with_the_same_dependencies_have_equivalent_formulas(seed):
    """No sentence here has two modifiers whose scopes could differ."""
    pytest.importorskip("z3")
    words, pos, categories = zip(*rows(random_sentence(random.Random(seed))), strict=True)
    sentence = TaggedSentence.from_supertags(words, pos, [[(c, 1.0)] for c in categories])
    readings = defaultdict(list)
    for tree in derivations(sentence, RuleSet.from_scheme(), normal_form=False):
        parse = Analysis.from_tree(tree)
        readings[tree.category, frozenset(dep.key for dep in parse.deps)].append(parse)
    assert max(map(len, readings.values())) > 1
    for parses in readings.values():
        first, *others = dict.fromkeys(formula_of(parse).term for parse in parses)
        for other in others:
            assert prove([first], other).answer == prove([other], first).answer == "yes"


def random_category(rng, depth):
    if depth == 0 or rng.random() < 0.25:
        return Category.parse(rng.choice(ATOMS.split()))
    result = random_category(rng, depth - 1)
    argument = result if rng.random() < 0.25 else random_category(rng, depth - 1)
    return functor(result, rng.choice("/\\"), argument)


def test_any_word_of_any_category_gives_a_closed_formula():
    """Each word is given other words as its arguments, so a term of the wrong type would show."""
    rng = random.Random(0)
    tags = ["", "NN", "NNP", "VBN", "JJR", "RB", "IN", "CD", "DT", "PRP$"]

    def word(category):
        return leaf(category, rng.choice(WORDS.split()), rng.choice(tags))

    for _ in range(400):
        tree = word(random_category(rng, 3))
        while not tree.category.is_atomic:
            category = tree.category
            source = rng.choice([category.argument, random_category(rng, 2)])
            argument = word(source)
            if source is not category.argument:
                argument = Tree(category.argument, "lx", (argument,))
            if category.slash == "/":
                tree = Tree(category.result, "fa", (tree, argument))
            else:
                tree = Tree(category.result, "ba", (argument, tree))
        found = formula_of(Analysis("", [], [], [], tree, []))
        assert found.is_complete, tree
        assert is_first_order(found.term) and not free_variables(found.term), tree


def test_fragments_are_conjoined_and_marked():
    pieces = [analysis(f"{ANA} sang|VBD|IV").tree, analysis("a|DT|D dog|NN|N").tree]
    found = formula_of(Analysis.from_tree(fragments(pieces)))
    assert str(found) == "(exists e1.(sing_v(e1) & agent(e1,Ana)) & exists x1.dog_n(x1))"
    assert not found.is_complete


@pytest.mark.parametrize("depth", [25, 2000])
def test_a_formula_that_would_be_huge_becomes_one_atom(depth):
    """Each *knows* doubles the formula."""
    clause = Category.parse("S[dcl]")
    tree = leaf(clause, "rains")
    for _ in range(depth):
        tree = Tree(clause, "fa", (leaf(functor(clause, "/", clause), "knows", "VBZ"), tree))
    found = formula_of(Analysis("knows " * depth, [], [], [], tree, []))
    assert str(found).startswith("unanalysed(") and len(str(found)) < 50
    assert not found.is_complete


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("3,000", 3000),
        ("Twenty-one", 21),
        ("two hundred five thousand", 205_000),
        ("3 million", 3_000_000),
        *((text, None) for text in ["3.5", "one two", "4-9", "", "٣", "9" * 5000]),
    ],
    ids=lambda value: str(value)[:20],
)
def test_numerals(text, value):
    assert value_of(text) == value


def test_the_extension_gives_a_formula_for_each_sentence(bundled):
    doc = bundled("Ana sang. Bo danced.")
    assert list(map(str, doc._.ccg_logic)) == [
        "exists e1.(sing_v(e1) & agent(e1,Ana))",
        "exists e1.(dance_v(e1) & agent(e1,Bo))",
    ]
    assert list(doc.sents)[1]._.ccg_logic == doc._.ccg_logic[1:]
    assert bundled("")._.ccg_logic == []
