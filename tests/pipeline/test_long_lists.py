"""The bundled pipeline on long lists."""

from itertools import islice, product

import pytest
import spacy

NAMES = ["Ana", "Omar", "Nadia", "Peter", "Mary", "John", "Carlos", "Ingrid", "Ivan", "Lena"]
SURNAMES = ["Smith", "Diaz", "Chen", "Brown", "Novak", "Garcia", "Baker", "Patel", "Berg", "Jones"]
THINGS = ["boats", "chairs", "tables", "lamps", "books", "ropes"]
LISTS = {
    "names": NAMES * 10,
    "full names": list(map(" ".join, product(NAMES, SURNAMES))),
    "phrases": [
        f"{determiner} {adjective} {thing}"
        for adjective, determiner, thing in islice(
            product(["old", "red", "small", "heavy", "cheap"], ["the", "some"], THINGS), 60
        )
    ],
}
FRAMES = [
    ("If Ana visits {}, Bo wins the race.", "visits", 2),
    ("Bo said that {} were mentioned in the report.", "were", 1),
    ("Nobody believes that Ana saw {} and that Bo won the race.", "saw", 2),
]


@pytest.mark.parametrize("kind", LISTS)
@pytest.mark.parametrize(("mark", "last"), [(", ", " and "), (", ", ", or "), ("; ", "; and ")])
@pytest.mark.parametrize(("frame", "verb", "slot"), FRAMES)
def test_every_item_fills_the_slot(bundled, frame, verb, slot, mark, last, kind):
    items = LISTS[kind]
    doc = bundled(frame.format(mark.join(items[:-1]) + last + items[-1]))
    [derivation] = doc._.ccg_derivations
    assert derivation.is_complete
    fillers = [d.argument.text for d in doc._.ccg_deps if (d.head.text, d.slot) == (verb, slot)]
    assert fillers == [item.split()[-1] for item in items]


@pytest.mark.parametrize("frame", [frame for frame, _, _ in FRAMES])
def test_a_list_does_not_free_a_clause_from_its_context(bundled, frame):
    doc = bundled(frame.format(", ".join(NAMES * 6) + " and Tom"))
    statuses = {p.status for p in doc._.ccg_predicates if p.lemma in ("win", "mention")}
    assert statuses
    assert "asserted" not in statuses


def test_a_sentence_in_fragments_keeps_its_list_whole():
    nlp = spacy.load("spacy_ccg", config={"components.ccg_parser.roots": ["PP"]})
    doc = nlp(f"Ana visits {', '.join(NAMES * 6)} and Tom.")
    assert not doc._.ccg_derivations[0].is_complete
    assert sum((dep.head.text, dep.slot) == ("visits", 2) for dep in doc._.ccg_deps) == 61
