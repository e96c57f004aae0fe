"""Questions made from statements."""

import pytest

from spacy_ccg.grammar.dependencies import dependencies
from training.treebank.convert.passes import convert
from training.treebank.convert.penn import parse_penn
from training.treebank.generate.questions import QuestionMaker

MILLS = """(S (NP-SBJ (DT the) (NNS mills))
    (VP (VBP grind) (NP (NN corn)) (PP-LOC (IN in) (NP (NNP Ayr)))))"""
MEMBER = """(S (NP-SBJ (NNP Bo))
    (VP (VBZ is) (NP-PRD (NP (DT a) (NN member)) (PP (IN of) (NP (DT the) (NN club))))))"""
OWNER = "(S (NP-SBJ (NP (DT the) (NN town) (POS 's)) (NN mill)) (VP (MD can) (VP (VB burn))))"


def test_questions_are_made_from_a_statement():
    maker = QuestionMaker()
    statement = """(S (NP-SBJ (NNP Ana)) (VP (VBD painted) (NP (DT the) (NN boat))
        (PP-LOC (IN in) (NP (NNP Oslo)))))"""
    for root in parse_penn([statement, "(VP (VB paint))"]):
        maker.collect(root)
    trees = [convert(root).tree for seed in range(200) for root in maker.questions(seed)]
    made = {" ".join(leaf.word for leaf in tree.leaves()): str(tree.category) for tree in trees}
    assert made["Who painted the boat in Oslo ?"] == "S[wq]"
    assert made["Which boat did Ana paint in Oslo ?"] == "S[wq]"
    assert made["Where did Ana paint the boat ?"] == "S[wq]"
    assert made["Did Ana paint the boat in Oslo ?"] == "S[q]"


@pytest.mark.parametrize(
    ("statement", "question", "word", "category"),
    [
        (MILLS, "Where is the mills ?", "is", "(S[q]/NP)/NP"),
        (MILLS, "How many mills are there in Ayr ?", "are", "(S[q]/NP)/NP[thr]"),
        (MILLS, "How much do the mills grind in Ayr ?", "much", "NP"),
        (MILLS, "In Ayr , what do the mills grind ?", "In", "(S/S)/NP"),
        (MEMBER, "Which club is Bo a member of ?", "member", "N/PP"),
        (MEMBER, "Who is a member of the club ?", "is", "(S[q]/NP)/NP"),
        (OWNER, "Which town 's mill can burn ?", "mill", "N"),
    ],
)
def test_rarer_kinds_of_question(statement, question, word, category):
    maker = QuestionMaker()
    maker.collect(*parse_penn([statement]))
    roots = (root for seed in range(3000) for root in maker.questions(seed))
    root = next(root for root in roots if root.text == question.lower())
    tree = convert(root).tree
    assert {leaf.word: str(leaf.category) for leaf in tree.leaves()}[word] == category
    assert dependencies(tree)
