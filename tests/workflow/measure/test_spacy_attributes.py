"""The script that scores spaCy's own attributes."""

import spacy

from training.measure.conllu import read_words
from training.measure.spacy_attributes import expected_arcs, score

TREEBANK = """\
1 Birds bird NOUN NNS _ 2 nsubj _ _
2 flew fly VERB VBD _ 0 root _ _
3 to to ADP IN _ 4 case _ _
4 Oslo other PROPN NNP _ 2 obl _ _
""".replace(" ", "\t")


def test_it_scores_each_attribute_and_turns_arcs_into_spacys(tmp_path, bundled):
    path = tmp_path / "ud.conllu"
    path.write_text(TREEBANK)
    [words] = read_words(path)
    arcs = [(0, 1, "nsubj"), (1, 1, "ROOT"), (3, 2, "pobj"), (2, 1, "prep")]
    assert list(expected_arcs(words)) == arcs
    assert score(bundled, [words])[:3] == (100, 100, 75)
    assert score(spacy.blank("en"), [words]) == (0, 0, 0, 0)
