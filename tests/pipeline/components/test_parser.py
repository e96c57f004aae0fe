"""`ccg_parser` alone, on supertags set by hand."""

import pickle

import pytest
import spacy
from spacy.tokens import Doc

from spacy_ccg.chart.model import ModelError
from spacy_ccg.pipeline.components.parser import make_parser  # noqa: F401  (registers the factory)

PRONOUN = r"(NP\NP)/(S[dcl]/NP)"
RELATIVE = rf"Soup|N that|{PRONOUN} Ann|N made|(S[dcl]\NP)/NP burned|S[dcl]\NP .|."


@pytest.fixture(scope="module")
def nlp():
    nlp = spacy.blank("en")
    nlp.add_pipe("ccg_parser")
    nlp.initialize()
    return nlp


def by_hand(nlp, *sentences):
    rows = [[token.split("|") for token in sentence.split(" ")] for sentence in sentences]
    starts = [i == 0 for row in rows for i in range(len(row))]
    tokens = [token for row in rows for token in row]
    doc = Doc(nlp.vocab, words=[token[0] for token in tokens], sent_starts=starts)
    for token, (_, *categories) in zip(doc, tokens, strict=True):
        token._.ccg_supertags = [(category, 1.0) for category in categories]
    return nlp(doc)


def named(deps):
    return [(dep.head.text, dep.slot, dep.argument.text, dep.via) for dep in deps]


def test_dependencies_and_categories(nlp):
    doc = by_hand(nlp, r"It|NP rains|S[dcl]\NP", RELATIVE)
    assert ("made", 2, "Soup", PRONOUN) in named(doc._.ccg_deps)
    assert named(doc[4:6]._.ccg_deps) == [("made", 1, "Ann", None)]
    assert repr(doc._.ccg_deps[0]) == r"Dependency(rains S[dcl]\NP 1 It)"
    assert doc[3]._.ccg_category == PRONOUN


def test_derivations(nlp):
    doc = by_hand(nlp, r"It|NP rains|S[dcl]\NP", "of|PP/NP the|NP[nb]/N it|NP")
    whole, broken = doc._.ccg_derivations
    assert (whole.category, whole.rule, whole.is_complete, whole.score) == ("S[dcl]", "ba", True, 0)
    assert [(c.category, c.span.text) for c in whole.children] == [
        ("NP", "It"),
        (r"S[dcl]\NP", "rains"),
    ]
    assert not broken.is_complete
    assert [token.i for child in broken.children for token in child.span] == [2, 3, 4]
    assert doc[3:4]._.ccg_derivations == [broken]


def test_white_space_is_passed_over(nlp):
    doc = by_hand(nlp, RELATIVE.replace(" Ann", " \n Ann"))
    assert named(doc._.ccg_deps) == named(by_hand(nlp, RELATIVE)._.ccg_deps)
    assert doc[2]._.ccg_category is None


def test_an_unparsed_doc_has_no_results(nlp):
    doc = nlp.make_doc("Not parsed")
    assert (doc._.ccg_deps, doc._.ccg_derivations, doc[0]._.ccg_category) == ([], [], None)


def test_round_trips(nlp, tmp_path):
    nlp.to_disk(tmp_path)
    from_bytes = spacy.blank("en")
    from_bytes.add_pipe("ccg_parser")
    from_bytes.from_bytes(nlp.to_bytes())
    for other in spacy.load(tmp_path), from_bytes, pickle.loads(pickle.dumps(nlp)):
        assert named(by_hand(other, RELATIVE)._.ccg_deps) == named(
            by_hand(nlp, RELATIVE)._.ccg_deps
        )


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda data: data[:-1], "truncated or corrupt"),
        (lambda data: data[:70] + b"x" + data[71:], "truncated or corrupt"),
        (lambda data: data[:8] + b"\x63" + data[9:], "format 99.*Upgrade"),
        (lambda data: b"", "not a ccg_parser model"),
    ],
)
def test_a_damaged_or_newer_model_is_refused(nlp, tmp_path, damage, message):
    nlp.to_disk(tmp_path)
    file = tmp_path / "ccg_parser" / "model"
    file.write_bytes(damage(file.read_bytes()))
    with pytest.raises(ModelError, match=f"model: .*{message}"):
        spacy.load(tmp_path)


def test_mistakes_say_what_to_do():
    nlp = spacy.blank("en")
    with pytest.raises(ValueError, match="largest first"):
        nlp.add_pipe("ccg_parser", config={"betas": [0.001, 0.1]})
    nlp.add_pipe("ccg_parser")
    with pytest.raises(ValueError, match="Add 'ccg_supertagger'"):
        nlp("No tags")
    with pytest.raises(ValueError, match="has no model"):
        by_hand(nlp, "it|NP")
