"""The script that times other decoders on our supertags."""

import pytest
import spacy

from training.measure import decoders

TEXT = 'Owls hunt mice at night.\n\nShe said "no".\n\nThe baker sold the bread that we made.\n'


@pytest.fixture(scope="module")
def given(tmp_path_factory):
    path = tmp_path_factory.mktemp("decoders") / "text.txt"
    path.write_text(TEXT)
    nlp = spacy.load("spacy_ccg")
    return nlp, list(decoders._tagged(nlp, path))


def test_ours_parses_the_sentences_without_quotation_marks(given):
    nlp, sentences = given
    assert [sentence.words[0] for sentence in sentences] == ["Owls", "The"]
    assert decoders.ours(nlp, sentences)()[1] == 2


@pytest.mark.parametrize(("package", "name"), [("depccg", "depccg"), ("lambeq", "bobcat")])
def test_the_others_parse_them_from_our_scores(given, package, name):
    pytest.importorskip(package, reason=f"{package} is not installed")
    nlp, sentences = given
    rules = nlp.get_pipe("ccg_parser").parsing_model.rules
    labels = list(nlp.pipe_labels["ccg_supertagger"])
    assert getattr(decoders, name)(rules, labels, sentences)()[1] == 2
