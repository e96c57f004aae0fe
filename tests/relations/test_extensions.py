"""`ccg_grs` and `ccg_predicates`, on supertags set by hand."""

import pytest
import spacy
from gold_parses import rows
from spacy.tokens import Doc

from spacy_ccg.pipeline.components.parser import make_parser  # noqa: F401  (registers the factory)

PASSIVE = r'The|D _ lease was|WAS not|ADV read|S[pss]\NP by|VPREP the|D "|LRB new|A "|RRB tenant .'
INFINITIVE = r"Ana hopes|(S[dcl]\NP)/(S[to]\NP) To|TO win|S[b]\NP"


@pytest.fixture(scope="module")
def parse():
    nlp = spacy.blank("en")
    nlp.add_pipe("ccg_parser")
    nlp.initialize()

    def parse(*sentences):
        """An underscore stands for a line break."""
        tokens = [(i == 0, *row) for text in sentences for i, row in enumerate(rows(text))]
        words = [word.replace("_", "\n") for _, word, _, _ in tokens]
        doc = Doc(nlp.vocab, words=words, sent_starts=[token[0] for token in tokens])
        for token, (*_, category) in zip(doc, tokens, strict=True):
            if not token.is_space:
                token._.ccg_supertags = [(category, 1.0)]
        return nlp(doc)

    return parse


def test_predicates_past_white_space_and_quotes(parse):
    doc = parse(INFINITIVE, PASSIVE)
    _, win, read = doc._.ccg_predicates
    assert repr(win) == "Predicate(win, subject='Ana')"
    assert (read.token, read.negated, read.passive) == (doc[9], True, True)
    agent, patient = read.arguments
    assert agent[:4] == ("subject", doc[15], doc[11:16], doc[10])
    assert patient[:4] == ("object", doc[6], doc[4:7], None)
    assert patient.probability == pytest.approx(1)
    assert repr(agent) == """Argument(subject[by]='the " new " tenant')"""


def test_a_span_has_the_predicates_whose_token_it_holds(parse):
    [win] = parse(INFINITIVE)[2:]._.ccg_predicates
    assert win.arguments[0].token.text == "Ana"


def test_a_span_has_the_relations_with_both_ends_inside(parse):
    doc = parse(PASSIVE, INFINITIVE)
    assert "Relation(ncsubj read lease obj)" in map(repr, doc._.ccg_grs)
    assert doc[-3:]._.ccg_grs == [("xcomp", doc[-3], doc[-1], "to", None)]


def test_fragments_and_empty_text(parse):
    doc = parse("of|PP/NP of|PP/NP Bo sang|IV the|D")
    assert not doc._.ccg_derivations[0].is_complete
    assert [predicate.token.text for predicate in doc._.ccg_predicates] == ["sang"]
    for doc in parse(), parse("_"), parse('"|LRB'):
        assert doc._.ccg_predicates == doc._.ccg_grs == []
