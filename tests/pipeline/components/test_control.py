"""N-best, roots, constituents and fixed categories, each set through spacy.load."""

import pytest
import spacy
from spacy.tokens import Doc, Span

SAW = (
    r"we|NP saw|(S[dcl]\NP)/NP owls|N in|(NP\NP)/NP|((S\NP)\(S\NP))/NP barns|N at|(NP\NP)/NP dusk|N"
)


@pytest.fixture(scope="module")
def load(tmp_path_factory):
    nlp, folder = spacy.blank("en"), tmp_path_factory.mktemp("parser")
    nlp.add_pipe("ccg_parser")
    nlp.initialize()
    nlp.to_disk(folder)
    return lambda **settings: spacy.load(folder, config={"components": {"ccg_parser": settings}})


def tagged(nlp, text):
    rows = [token.split("|") for token in text.split()]
    doc = Doc(nlp.vocab, words=[row[0] for row in rows])
    for token, row in zip(doc, rows, strict=True):
        token._.ccg_supertags = [(category, 0.5**i) for i, category in enumerate(row[1:])]
    return doc


def spans(derivation):
    return {derivation.span.text}.union(*map(spans, derivation.children))


def test_nbest_derivations_differ_in_their_dependencies(load):
    nlp = load(nbest=20)
    doc = nlp(tagged(nlp, SAW))
    found = doc[:]._.ccg_nbest
    structures = [frozenset(dep[:4] for dep in derivation.deps) for derivation in found]
    assert len(set(structures)) == len(found) == 3
    assert [d.score for d in found] == sorted((d.score for d in found), reverse=True)
    assert found[0] == doc._.ccg_derivations[0]
    two = load(nbest=2)
    assert len(two(tagged(two, SAW))[:]._.ccg_nbest) == 2


@pytest.mark.parametrize(("roots", "root"), [(None, "NP"), (["S"], "S[dcl]"), (["PP"], "FRAG")])
def test_roots(load, roots, root):
    nlp = load(roots=roots)
    doc = nlp(tagged(nlp, r"fish|N|N/N swim|NP\NP|S[dcl]\NP"))
    assert doc._.ccg_derivations[0].category == root


@pytest.mark.parametrize(("start", "end"), [(1, 3), (2, 5), (4, 7)])
@pytest.mark.parametrize("source", ["ents", "mine"])
def test_required_constituents(load, source, start, end):
    nlp = load(constituents=source, nbest=5)
    doc = tagged(nlp, SAW)
    span = Span(doc, start, end, "X")
    if source == "ents":
        doc.ents = [span]
    else:
        doc.spans[source] = [span]
    for derivation in nlp(doc)[:]._.ccg_nbest:
        assert derivation.is_complete and span.text in spans(derivation)


def test_a_required_span_is_not_met_by_an_argument_cluster(load):
    nlp = load(constituents="ents")
    doc = tagged(nlp, r"we|NP saw|(S[dcl]\NP)/NP owls|N in|((S\NP)\(S\NP))/NP|(NP\NP)/NP barns|N")
    doc.ents = [Span(doc, 2, 5, "X")]
    assert nlp(doc)[3]._.ccg_category == r"(NP\NP)/NP"


def test_a_name_inside_a_flat_compound_can_be_required(load):
    nlp = load(constituents="ents")
    doc = tagged(nlp, r'"|LRB New|N/N York|N/N "|RRB taxis|N honk|S[dcl]\NP')
    doc.ents = [Span(doc, 1, 3, "GPE")]
    [derivation] = nlp(doc)._.ccg_derivations
    assert derivation.is_complete
    assert any(text.strip('" ') == "New York" for text in spans(derivation))


def test_fixed_categories(load):
    nlp = load(fixed_categories={"in": r"((S\NP)\(S\NP))/NP"})
    doc = nlp(tagged(nlp, SAW))
    assert ("in", "saw") in [(dep.head.text, dep.argument.text) for dep in doc._.ccg_deps]


@pytest.mark.parametrize(
    "setting", [{"nbest": 0}, {"roots": ["S["]}, {"fixed_categories": {"a": "/"}}]
)
def test_bad_settings_are_refused(load, setting):
    with pytest.raises(ValueError, match="nbest|not a category"):
        load(**setting)


def test_a_final_stop_stays_in_a_required_span(load):
    nlp = load(constituents="ents")
    doc = tagged(nlp, r"we|NP sued|(S[dcl]\NP)/NP Acme|N/N Inc|N .|.")
    doc.ents = [Span(doc, 2, 5, "ORG")]
    assert "Acme Inc ." in spans(nlp(doc)._.ccg_derivations[0])
