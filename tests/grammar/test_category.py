import pickle

import pytest

from spacy_ccg.grammar.category import Category, CategoryError, matches

C = Category.parse


@pytest.mark.parametrize(
    ("text", "canonical"),
    [
        (r"(S[dcl]\NP)/NP", r"(S[dcl]\NP)/NP"),
        (r"S[dcl]\NP/NP", r"(S[dcl]\NP)/NP"),
        (r"((S[X]/(S[X]\NP)))", r"S/(S\NP)"),
        (r"(S[dcl]\NP)[conj]", r"S[dcl]\NP[conj]"),
        (",", ","),
    ],
)
def test_spellings_of_a_category_are_one_object(text, canonical):
    assert str(C(text)) == canonical
    assert C(text) is C(canonical) is pickle.loads(pickle.dumps(C(text)))


@pytest.mark.parametrize(
    "text",
    [
        "",
        "S/",
        "/NP",
        "(S",
        "S)",
        "S NP",
        "S[]",
        "S//NP",
        "()",
        "S(NP)",
        "(NP[conj])/N",
        "(" * 9999,
    ],
)
def test_bad_text_is_refused(text):
    with pytest.raises(CategoryError):
        C(text)


def test_arguments_are_in_slot_order():
    assert list(map(str, C(r"((S\NP)\(S\NP))/PP").arguments)) == ["NP", r"S\NP", "PP"]


@pytest.mark.parametrize(
    ("a", "b", "expected"),
    [
        ("NP[nb]", "NP[expl]", True),
        (r"S\NP", r"S[dcl]\NP[thr]", True),
        ("S[dcl]", "S[em]", False),
        ("N", "NP", False),
        ("NP", "NP[conj]", False),
    ],
)
def test_features_match_unless_they_differ(a, b, expected):
    assert matches(C(a), C(b)) == matches(C(b), C(a)) == expected
