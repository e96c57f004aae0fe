"""`ccg_grs`, `ccg_predicates` and `ccg_facts`, on supertags set by hand."""

import copy
from pathlib import Path

import pytest
import spacy
from gold_parses import rows
from spacy.tokens import Doc, DocBin

from spacy_ccg.pipeline.components.parser import make_parser  # noqa: F401  (registers the factory)
from spacy_ccg.pipeline.results import Predicate

PASSIVE = r'The|D _ lease was|WAS not|ADV read|S[pss]\NP by|VPREP the|D "|LRB new|A "|RRB tenant .'
INFINITIVE = r"Ana hopes|(S[dcl]\NP)/(S[to]\NP) To|TO win|S[b]\NP"
REPORT = r"Bo said|(S[dcl]\NP)/S[dcl] Ana _ will|WILL soon|ADV turn|(S[b]\NP)/NP down|ADV it|NP"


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
        assert doc._.ccg_predicates == doc._.ccg_grs == doc._.ccg_facts == []


def test_a_predicate_is_still_a_tuple_of_four(parse):
    _, win = parse(INFINITIVE)._.ccg_predicates
    token, negated, passive, arguments = win
    built = Predicate(token, negated, passive, arguments)
    assert win == built == (token, negated, passive, arguments)
    assert win == Predicate._make(win) == Predicate(**win._asdict())
    assert (hash(win), repr(win), win[3]) == (hash(built), repr(built), arguments)
    assert (built.status, built.positive, built.phrase.text) == ("asserted", True, "win")
    assert (built.modal, built.adverbs, built.source) == (None, (), None)
    changed = win._replace(arguments=())
    assert (type(changed), changed.subject, changed.status) == (Predicate, None, "modal")
    assert copy.copy(win).status == "modal"


def test_further_attributes_past_white_space(parse):
    doc = parse(INFINITIVE, REPORT)
    turn = doc._.ccg_predicates[-1]
    assert (turn.lemma, turn.phrase.text) == ("turn down", "turn down")
    assert (turn.modal, turn.adverbs, turn.particle) == (doc[8], (doc[9],), doc[11])
    assert (turn.subject.token, turn.object.token) == (doc[6], doc[12])


def test_a_fact_has_spans_and_its_predicate(parse):
    doc = parse(INFINITIVE, PASSIVE)
    [fact] = doc[4:]._.ccg_facts
    subject, relation, objects = fact
    assert (subject, relation, objects) == (doc[4:7], "was not read", (doc[10:16],))
    assert (fact.status, fact.positive, fact.source) == ("asserted", False, None)
    assert fact.predicate == doc._.ccg_predicates[-1]
    assert fact._replace(relation="").positive is False
    assert repr(doc._.ccg_facts[0]) == "Fact(Ana | hopes To win, modal)"


def test_a_reported_fact_has_a_source_and_an_apposition_no_predicate(parse):
    doc = parse(r"Bo , a|D cook , said|(S[dcl]\NP)/S[dcl] Ana sang|IV")
    cook, _, sang = doc._.ccg_facts
    assert (cook.relation, cook.predicate) == ("is", None)
    assert (sang.status, sang.source[0], sang.predicate.source) == ("reported", doc[0], sang.source)


def test_docs_of_the_first_release_give_facts(parse):
    saved = DocBin().from_disk(Path(__file__).parents[1] / "release/0.1/docs.spacy")
    [doc] = saved.get_docs(spacy.blank("en").vocab)
    wrote, arrived, saw = doc._.ccg_facts
    assert repr(wrote) == "Fact(Nadia | wrote | The letter)"
    assert (arrived.relation, arrived.objects) == ("arrived", ())
    assert repr(saw) == "Fact(We | saw | owls | in the barn)"
    assert [fact.predicate.lemma for fact in (wrote, arrived, saw)] == ["write", "arrive", "see"]
