"""The tree that is read off a derivation: its arcs, and that it is always well formed."""

import random
from pathlib import Path

import pytest
from random_grammar import RULES, cases

from spacy_ccg.chart.parse import Parse
from spacy_ccg.grammar.category import Category
from spacy_ccg.grammar.rules import combine
from spacy_ccg.relations.tree.arcs import arcs
from spacy_ccg.relations.tree.phrases import GROUPS
from training.measure.trees import fault
from training.treebank.convert.passes import convert
from training.treebank.convert.penn import parse_penn

CONSTRUCTIONS = Path(__file__).parent.parent / "workflow/treebank/convert/constructions.txt"


def parse_of(categories, steps, aside=()):
    return Parse(" ".join(categories), " ".join(steps), b"", "", aside, score=0.0, complete=True)


def arcs_of(tree):
    leaves = tree.leaves()
    steps = [f"{node.rule}={node.category}" if node.children else "lex" for node in tree.nodes()]
    parse = parse_of([leaf.category.text for leaf in leaves], steps)
    return arcs(parse, [leaf.word for leaf in leaves], [leaf.pos for leaf in leaves])


@pytest.fixture(scope="module")
def converted():
    """The converter's derivation of each construction, by its words."""
    blocks = CONSTRUCTIONS.read_text(encoding="utf-8").strip().split("\n\n")[1:]
    trees = [convert(root).tree for block in blocks for root in parse_penn(block.splitlines()[1:2])]
    return {" ".join(leaf.word for leaf in tree.leaves()): tree for tree in trees}


# Model-labelled. Each word has its label and then its head, unless it is the root.
EXPECTED = """
the:det:boat boat that:dobj:painted Ana:nsubj:painted painted:relcl:boat
cells which:nsubj:divided have:aux:divided divided:relcl:cells
songs we:nsubj:sang sang:relcl:songs loudly:advmod:sang
ponds in:prep:breed which:pobj:in frogs:nsubj:breed breed:relcl:ponds
eggs ,:punct:eggs some:nsubj:hatched of:prep:some which:pobj:of hatched:relcl:eggs
farmers whose:poss:goats goats:nsubj:escaped escaped:relcl:farmers
Bo:nsubj:ate ate what:dobj:left we:nsubj:left left:ccomp:ate
nests built:acl:nests by:agent:built wasps:pobj:by
Pets:nsubjpass:cared are:auxpass:cared cared for:prep:cared
Ana:nsubj:hopes hopes to:aux:rest finally:advmod:rest rest:xcomp:hopes
Rain:nsubj:made made roads:dobj:made slick:oprd:made
We:nsubj:stopped stopped to:aux:eat eat:advcl:stopped
Baking:csubj:helps bread:dobj:Baking helps
the:det:idea old:amod:idea idea that:mark:see bats:nsubj:see see:acl:idea
Feed:ccomp:said hens:dobj:Feed ,:punct:said said Bo:nsubj:said
Owls:nsubj:hunt ,:punct:hunt Bo:nsubj:says says:parataxis:hunt ,:punct:hunt hunt
Beans:dobj:like ,:punct:like I:nsubj:like like
On:prep:was top:pobj:On was a:det:flag flag:nsubj:was
There:expl:be may:aux:be be fog:attr:be
Bo:nsubj:threw threw out:prt:threw rags:dobj:threw
Lead:nsubj:is is softer:acomp:is than:prep:softer iron:pobj:than
the:det:town town:poss:roof 's:case:town fire:compound:station station:compound:roof roof
Salt:nsubj:dissolves (:punct:NaCl NaCl:appos:Salt ):punct:NaCl dissolves
$:quantmod:billion 3:compound:billion billion
This:det:year year:npadvmod:ends school:nsubj:ends ends June:npadvmod:ends 9:nummod:June
Bo:nsubj:left left two:nummod:days days:npadvmod:ago ago:advmod:left
Has:aux:flown Bo:nsubj:flown ever:advmod:flown flown ?:punct:flown
What:attr:is is tofu:nsubj:is
How:advmod:many many:amod:figs figs:dobj:eat did:aux:eat Bo:nsubj:eat eat
Do:aux:run not:neg:run run !:punct:run
Hurry or:cc:Hurry we:nsubj:lose lose:conj:Hurry
Fax ::punct:Fax 5550100:appos:Fax
""".strip().splitlines()


def shown(tree):
    words = [leaf.word for leaf in tree.leaves()]
    return " ".join(
        word if label == "ROOT" else f"{word}:{label}:{words[head]}"
        for word, head, label in zip(words, *arcs_of(tree), strict=True)
    )


@pytest.mark.parametrize("expected", EXPECTED)
def test_construction(converted, expected):
    words = " ".join(item.rsplit(":", 2)[0] for item in expected.split())
    assert shown(converted[words]) == expected


@pytest.mark.parametrize(
    ("penn", "expected"),
    [
        (
            "(NP (DT a) (NN plan) (S (NP-SBJ (-NONE- *PRO*)) (VP (TO to) (VP (VB go)))))",
            "a:det:plan plan to:aux:go go:acl:plan",
        ),
        ("(NP (NN room) (CD 12))", "room 12:nummod:room"),
        (
            "(NP (PRP$ her) (NN son) (NNP Bo) (NNP Lund))",
            "her:poss:son son Bo:compound:Lund Lund:appos:son",
        ),
        ("(NP (NN chair) (NNP Lund))", "chair:compound:Lund Lund"),
        ("(NP (NNP New) (NNP York) (NNS taxis))", "New:compound:York York:compound:taxis taxis"),
        (
            "(NP (NP (NNS figs)) (, ,) (NP (NNS plums)) (CC and) (NP (NNS pears)))",
            "figs ,:punct:figs plums:conj:figs and:cc:plums pears:conj:plums",
        ),
        (
            "(SQ (VBD Was) (NP-SBJ-1 (PRP it)) (VP (VBN sold) (NP (-NONE- *-1))))",
            "Was:auxpass:sold it:nsubjpass:sold sold",
        ),
        (
            "(S (NP-SBJ (PRP We)) (VP (VBD sent) (NP (NNP Ana)) (NP (NNS figs))))",
            "We:nsubj:sent sent Ana:dative:sent figs:dobj:sent",
        ),
    ],
)
def test_phrase(penn, expected):
    [root] = parse_penn([penn])
    assert shown(convert(root).tree) == expected


def test_every_derivation_of_a_sentence_gives_a_tree(converted):
    trees = [tree for _, trees in cases(seed=0, count=15, rules=RULES) for tree in trees]
    for tree in [*trees, *converted.values()]:
        assert fault(*arcs_of(tree)) is None


def random_steps(rng, categories, inventory):
    """Joins neighbours by a rule if one fits, and else mostly by nonsense. May leave fragments."""
    steps, stack, waiting = [], [], categories[::-1]
    while waiting or (len(stack) > 1 and rng.random() < 0.9):
        if stack and rng.random() < 0.1:
            stack[-1] = rng.choice(inventory)
            steps.append(f"{rng.choice(['lx', 'tr'])}={stack[-1]}")
        elif len(stack) > 1 and (not waiting or rng.random() < 0.5):
            rule = rng.choice(["fa", "ba", "fc", "bxc", "lp", "rp", "ltc", "rtc", "conj", "coord"])
            fitting = combine(*stack[-2:]) or [(rule, rng.choice(inventory))]
            rule, result = rng.choice(fitting)
            stack[-2:] = [result]
            steps.append(f"{rule}={result}")
        else:
            stack.append(waiting.pop())
            steps.append("lex")
    return steps


def test_any_parse_gives_a_tree(converted):
    rng = random.Random(0)
    nodes = [node for tree in converted.values() for node in tree.nodes()]
    inventory = [node.category for node in nodes] + [Category.parse("X/(Y\\Z[odd])")] * 20
    lexical = [category for category in inventory if not category.conj]
    tags = [node.pos for node in nodes if node.pos] + [""] * 50
    vocabulary = [*GROUPS, *["owl", "12"] * 50]
    for _ in range(4000):
        length = rng.randint(1, 14)
        categories = rng.choices(lexical, k=length)
        aside = sorted(rng.sample(range(length), rng.randint(0, (length - 1) // 3)))
        parsed = [category for i, category in enumerate(categories) if i not in aside]
        parse = parse_of(map(str, categories), random_steps(rng, parsed, inventory), aside)
        found = arcs(parse, rng.choices(vocabulary, k=length), rng.choices(tags, k=length))
        assert fault(*found) is None, parse


@pytest.mark.parametrize(
    ("heads", "cause"),
    [([0, 1], "2 roots"), ([0, 2, 1], "cycle"), ([0, 3, 0, 0], "cross"), ([0, 2], "outside")],
)
def test_the_check_finds_faults(heads, cause):
    assert cause in fault(heads, ["ROOT"] + ["dep"] * (len(heads) - 1))
