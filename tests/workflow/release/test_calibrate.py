from dataclasses import replace

import pytest
import spacy

import spacy_ccg
from training.measure.gold import labelled_f, parse_words, read_analyses
from training.release.calibrate import Trust, fit_parser, trusting

TEXTS = [
    "The crew painted the hull of the ferry in the dock with a brush.",
    "Old maps and charts of the coast hang on the wall near the door.",
    "She asked the clerk to copy the letter from the bank on Monday.",
    "We sent the parts to the mill by road after the storm in May.",
]


@pytest.fixture
def nlp():
    return spacy.load("spacy_ccg")


def own_parses(nlp, path):
    path.write_text(spacy_ccg.export(nlp.pipe(TEXTS), "auto"), encoding="utf-8")
    return path


def test_a_parser_that_is_always_right_keeps_its_weights_and_needs_no_doubt(nlp, tmp_path):
    before = nlp.get_pipe("ccg_parser").parsing_model
    fit = fit_parser(nlp, own_parses(nlp, tmp_path / "dev.auto"))
    assert (fit.trust, fit.model.doubt, fit.model.dense) == ((1, 1), 0, before.dense)


def test_weights_that_are_too_low_are_raised(nlp, tmp_path):
    parser = nlp.get_pipe("ccg_parser")
    parser.settings = replace(parser.settings, betas=[0.001], margin=8)
    # The other features are made to mislead, so that only more trust gives the right parses.
    right = replace(parser.parsing_model, values=-parser.parsing_model.values)
    parser.parsing_model = right
    dev = own_parses(nlp, tmp_path / "dev.auto")
    gold = read_analyses(dev, limit=None)
    parser.parsing_model = trusting(right, Trust(categories=1 / 4, pairs=1 / 4))
    assert labelled_f(list(parse_words(nlp, gold)), gold) < 100
    assert max(fit_parser(nlp, dev).trust) > 1
    assert labelled_f(list(parse_words(nlp, gold)), gold) == 100
