"""Questions made from statements."""

from training.treebank.convert.passes import convert
from training.treebank.convert.penn import parse_penn
from training.treebank.generate.questions import QuestionMaker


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
