"""Sentence splitting. In each case, | marks where a sentence should start."""

import pytest
import spacy
from spacy.tokens import Doc

from spacy_ccg.pipeline.components.tokenizer import TOKENIZER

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
    "It is old.[a] |It is tall.[2, 5] |It leans.[citation needed] |It stands.¹² |We left.",
    "They gave her vitamin K. |Bleeding stopped. |Take plan C. |Rents rose.",
    "It boils at 78 °C. |Water does not. |He got an A. |Parents cheered.",
    "Compare A and B. |Prices differ. |We coded in R. |Simulations took a day.",
    "It was drawn by M. Rivers, John D. Banks and the author J. Williams.",
    "Add a conc. solution of Rosa subsp. canina to the mgmt. report under Reg. 12 today.",
    "The munic. council met at the Hlth. Ctr. on Monday.",
    "Ask Mr.Lund about System.Console, java.util.List or www.Example.com/a?Id=2 in St.Louis.",
    "The buyer shall:\n\n(a) pay the fee;\n\n(b) sign the form; and\n\n(c) leave.\n\n|Bo agrees.",
    "The buyer must—\n1. pay the fee;\n2. sign the form; or\n3. leave. |Bo agrees.",
    "The board has power:\n\nTo set fees;\n\nTo hire staff.\n\n|It meets monthly.",
    "It fell under Prop. 13 and Cmnd. 9 in May. |12 firms closed.",
    "It was built in R. |Analysts like it, as noted in K. Lund et al. (2001).",
    "total = 1;\n\n|The total is then printed.",
]


@pytest.fixture(scope="module")
def nlp():
    nlp = spacy.blank("en")
    nlp.add_pipe("ccg_sentencizer")
    return nlp


@pytest.mark.parametrize("case", CASES)
def test_boundaries(nlp, case):
    assert "|".join(span.text_with_ws for span in nlp(case.replace("|", "")).sents) == case


def test_a_missing_space():
    nlp = spacy.blank("en", config={"nlp": {"tokenizer": {"@tokenizers": TOKENIZER}}})
    nlp.add_pipe("ccg_sentencizer")
    case = "It was shut.|We left!|Nobody came in 2021.|Rents fell in Oslo.|The end.[2]|Bo left."
    assert "|".join(span.text for span in nlp(case.replace("|", "")).sents) == case


def test_no_sentence_starts_after_a_token_that_hides_the_stop(nlp):
    assert len(list(nlp("We left!Nobody came.").sents)) == 1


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
