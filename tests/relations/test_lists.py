import pytest
from gold_parses import analysis

from spacy_ccg.relations.predicates import frames_of
from spacy_ccg.relations.structure import Structure

# What follows "We saw", the objects that it gives, and its appositions.
CASES = [
    ("wheat , rye and|conj oats", "wheat rye oats", ""),
    ("wheat , rye , and|conj oats", "wheat rye oats", ""),
    ("wheat , rye , oats", "wheat rye oats", ""),
    ("wheat , rye , oats , etc", "wheat rye oats", ""),
    (r"wheat , rye etc|NP\NP", "wheat rye", ""),
    ("a|D hat , a|D coat , a|D scarf", "hat coat scarf", ""),
    ("Ana , Bo and|conj Carl", "Ana Bo Carl", ""),
    ("Ana , Bo , Carl", "Ana Bo Carl", ""),
    ("Rome , museums and|conj beaches", "Rome museums beaches", ""),
    ("Ana , the|D mayor", "Ana", "Ana=mayor"),
    ("the|D mayor , Ana", "mayor", "mayor=Ana"),
    ("Ana , 42 , a|D nurse", "Ana", "Ana=42 Ana=nurse"),
    ("Ana , a|D nurse and|conj mother", "Ana", "Ana=nurse+mother"),
    ("Ana , the|D mayor , and|conj Bo", "Ana Bo", "Ana=mayor"),
    ("her|D sons , Bo and|conj Carl", "sons", "sons=Bo+Carl"),
    ("two|A birds , owls and|conj terns", "birds", "birds=owls+terns"),
    ("Austin , Texas", "Austin", ""),
    ("Lee , 1999", "Lee", ""),
]


@pytest.mark.parametrize(("text", "objects", "appositions"), CASES)
def test_lists_and_appositions(text, objects, appositions):
    s = Structure(analysis(f"We|NP saw|TV {text}"))
    [frame] = frames_of(s)
    assert [s.spellings[a.word] for a in frame.arguments if a.role == "object"] == objects.split()
    found = [
        "=".join("+".join(s.spellings[i] for i in half.heads) for half in apposition)
        for apposition in s.appositions
    ]
    assert found == appositions.split()
