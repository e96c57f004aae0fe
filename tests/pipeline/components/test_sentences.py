"""Sentence splitting. In each case, | marks where a sentence should start."""

import pytest
import spacy
from spacy.tokens import Doc

CASES = [
    "It rained. |We left! |Did you? |Yes.",
    "Dr. Okafor met Mrs. Lund at 5 p.m. on Main St. in Boise. |They talked.",
    "J. R. Hartley wrote it. |So did I. |Nobody read it.",
    "She moved to the U.S. |Her brother joined the U.S. Navy.",
    "Acme Inc. sells nails, screws, etc. |It is small.",
    "See Fig. 3 and Smith et al. (2004), e.g. Table 2. |I said no. |Then I left.",
    "Strains of E. coli grew 2.5 times as fast.[3] |Others died.",
    'He said, "Go home." |"Why?" she asked. |"Now!" Tom said. |(We went.) |It was late.',
    "“Stop.” |Nobody did.",
    "Well... maybe not. |I waited... |Nothing came.",
    "the food was cold. |we left early! |never again",
    "Great trip! :) |See you soon.",
    "Pack these:\n|- a tent\n|- two maps\n|- water",
    "Steps:\n|1. Open the lid.\n|2. Pour the water.",
    "Results\n\n|the yield rose\r\n \r\n|It fell.",
    "Early life\n|She was born in a small town near the river and grew up there.",
    "Early life\n|Lund was born in a small town near the river and grew up there.",
    "Birds of the Northern Coast\n|Gulls nest on every ledge between the harbour and the point.",
    "Last spring she met\nNadia Okafor at the station near the old harbour wall.",
    "# Notes\n|bring a coat",
    "The committee met on a wet afternoon to hear\nProfessor Lund, who had come over from\n"
    "Norway with the figures for the year up to May\n12. |Nobody asked her any questions.",
    "One line\nand another",
    "\n\nLeading space.  |Two spaces. \n",
    "?!",
]


@pytest.fixture(scope="module")
def nlp():
    nlp = spacy.blank("en")
    nlp.add_pipe("ccg_sentencizer")
    return nlp


@pytest.mark.parametrize("case", CASES)
def test_boundaries(nlp, case):
    assert "|".join(span.text_with_ws for span in nlp(case.replace("|", "")).sents) == case


def test_boundaries_that_are_set_are_kept(nlp):
    doc = nlp.make_doc("It rained. We left early. They stayed.")
    doc[3].is_sent_start = False
    doc[5].is_sent_start = True
    assert [span.text for span in nlp(doc).sents] == [
        "It rained. We left",
        "early.",
        "They stayed.",
    ]


def test_a_parsed_doc_is_left_alone(nlp):
    doc = Doc(nlp.vocab, words=["Go", ".", "Now"], heads=[0, 0, 0], deps=["ROOT", "punct", "dep"])
    assert len(list(nlp(doc).sents)) == 1


def test_tokens_and_annotations_are_untouched(nlp):
    words, tags = ["Ask", "Dr", ".", "Lund", ".", "Go"], ["VB", "NNP", ".", "NNP", ".", "VB"]
    doc = nlp(
        Doc(nlp.vocab, words=words, spaces=[True, False, True, False, True, False], tags=tags)
    )
    assert [span.text for span in doc.sents] == ["Ask Dr. Lund.", "Go"]
    assert [token.tag_ for token in doc] == tags


def test_an_empty_doc(nlp):
    assert len(nlp("")) == 0
