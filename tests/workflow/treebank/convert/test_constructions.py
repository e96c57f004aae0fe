"""One tree for each construction, with the categories and dependencies that CCGbank gives it."""

from pathlib import Path
from random import Random

import pytest

from spacy_ccg.grammar.analysis import Analysis
from spacy_ccg.grammar.dependencies import dependencies
from spacy_ccg.grammar.ruleset import RuleSet
from spacy_ccg.relations.predicates import frames
from training.treebank.convert.passes import convert
from training.treebank.convert.penn import parse_penn


def read_cases():
    text = Path(__file__).with_name("constructions.txt").read_text(encoding="utf-8")
    for block in text.strip().split("\n\n")[1:]:
        name, tree, tagged, *deps = block.splitlines()
        yield pytest.param(tree, tagged, deps[0].split("; ") if deps else [], id=name[2:])


@pytest.mark.parametrize(("penn", "tagged", "expected"), list(read_cases()))
def test_construction(penn, tagged, expected):
    (root,) = parse_penn([penn])
    conversion = convert(root)
    tree = conversion.tree
    assert tree is not None, conversion.cause
    leaves = tree.leaves()
    assert " ".join(f"{leaf.word}|{leaf.category}" for leaf in leaves) == tagged
    found = {
        f"{leaves[d.head].word} {d.slot} {leaves[d.argument].word}" for d in dependencies(tree)
    }
    assert set(expected) <= found
    assert RuleSet.from_trees([tree]).check(tree) is None


@pytest.mark.parametrize(
    ("penn", "categories"),
    [
        (
            "(NP (NP (NN club) (NN chair)) "
            "(NP (NP (NNP Ida) (NNP Lund)) (PP (IN of) (NP (NNP Ayr)))))",
            r"(N/N)/(N/N) N/N N/N N (NP\NP)/NP N",
        ),
        ("(NP (NP (NNP Lyon)) (, ,) (NP-LOC (NNP France)))", "N , N"),
        ("(NP (NNS pages) (QP (CD 4) (SYM -) (CD 9)))", "N/N N/N : N"),
        (
            "(S (NP-SBJ (PRP We)) (VP (VP (VBD lent) (NP=1 (NNS oars))"
            " (PP-DTV=2 (TO to) (NP (NNP Bo))))"
            " (CC and) (VP (NP=1 (NNS nets)) (PP-DTV=2 (TO to) (NP (NNP Ana))))))",
            r"NP ((S[dcl]\NP)/PP)/NP N PP/NP N conj N PP/NP N",
        ),
    ],
)
def test_the_treebanks_variants_get_one_analysis(penn, categories):
    [root] = parse_penn([penn])
    assert " ".join(str(leaf.category) for leaf in convert(root).tree.leaves()) == categories


def test_damaged_trees_keep_their_words_or_are_rejected():
    random = Random(0)
    labels = ["NP", "VP", "S", "PP", "SBAR", "ADJP", "UCP", "PRN", "QP", "WHNP", "SQ", "FRAG"]
    trees = [penn for penn, _, _ in (case.values for case in read_cases())]
    converted = 0
    for root in parse_penn(trees * 10):
        for node in root.children[0].walk():
            if node.children and random.random() < 0.15:
                node.label = random.choice(labels)
            if random.random() < 0.1:
                random.shuffle(node.children)
        size = len(list(root.leaves()))
        result = convert(root)
        assert len(result.tree.leaves()) == size if result.tree else result.cause
        converted += result.tree is not None
    assert converted > 8 * len(trees)


def test_a_function_tag_is_never_taken_for_a_trait():
    text = "(S (NP-SBJ (NNS Owls)) (VP{} (VBD ate) (NP (NNS mice))))"
    plain, tagged = parse_penn([text.format(""), text.format("-passive")])
    assert convert(tagged).tree == convert(plain).tree is not None


@pytest.mark.parametrize(
    ("name", "predicate", "expected"),
    [
        ("quoted command", "Feed", {"object hens"}),
        ("quoted command with inversion", "Feed", {"object hens"}),
        ("quoted command", "said", {"subject Bo", "complement Feed"}),
        ("quotation without a trace", "said", {"subject Bo", "complement won", "oblique Friday"}),
        ("whether or not", "knows", {"subject Bo", "complement hunt"}),
        ("whether or not, with an infinitive", "wondered", {"subject Bo", "complement wait"}),
        ("participle in brackets, after another aside", "born", {"object Lund", "oblique Ayr"}),
        (
            "that before the second clause only",
            "hear",
            {"subject I", "complement rained", "complement froze"},
        ),
        ("extraposed infinitive after a noun", "joy", {"subject swim"}),
        ("extraposed infinitive after a noun", "swim", set()),
        ("extraposed infinitive after a noun, with an auxiliary", "joy", {"subject swim"}),
        ("extraposed infinitive after a noun, with an auxiliary", "swim", set()),
    ],
)
def test_the_derivation_keeps_the_meaning(name, predicate, expected):
    [penn] = [case.values[0] for case in read_cases() if case.id == name]
    [root] = parse_penn([penn])
    analysis = Analysis.from_tree(convert(root).tree)
    [frame] = [frame for frame in frames(analysis) if analysis.words[frame.word] == predicate]
    assert {f"{a.role} {analysis.words[a.word]}" for a in frame.arguments} == expected
    assert not frame.negated
