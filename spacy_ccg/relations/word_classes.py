"""What a verb, adjective, noun or adverb says about the clause that it takes.

The table in `word_classes.json` is model-labelled. It goes by the form of the clause as well as by
the lemma, since *forgot that she paid* and *forgot to pay* say opposite things.
"""

import json
from enum import Enum
from functools import cache
from pathlib import Path
from typing import Literal, get_args

Part = Literal["verb", "adjective", "noun", "adverb"]
Form = Literal[
    "clause",  # That she paid.
    "question",  # Who paid.
    "infinitive",  # To pay, or a bare *pay*.
    "gerund",  # Paying, with or without a preposition.
    "state",  # The *paid* of *wants it paid*, or an adjective in its place.
    "outcome",  # The infinitive of *rose to close at ten*, which is no purpose.
    "object",  # The claim that she paid.
]


class WordClass(Enum):
    """Each comment says what follows from the word, and then what follows from its negation."""

    FACTIVE = "factive"  # Regret that: it is so, and it is so.
    IMPLICATIVE = "implicative"  # Manage to: it is so, and it is not.
    FAILING = "failing"  # Fail to: it is not so, and it is.
    CAUSING = "causing"  # Force to: it is so, and nothing.
    PREVENTING = "preventing"  # Refuse to: it is not so, and nothing.
    ENABLING = "enabling"  # Able to: in the past tense it is so, and it is not.
    UNABLE = "unable"  # Unable to: the opposite of that.
    HESITATING = "hesitating"  # Hesitate to: nothing, and it is so.
    REPORTING = "reporting"  # Say that: the subject holds it, and nothing.
    BELIEVING = "believing"  # Think that: the subject holds it, and holds that it is not so.
    SEEMING = "seeming"  # Seem to: the same, with nobody named.
    DENYING = "denying"  # Deny that: the subject holds that it is not so, and nothing.
    DOUBTING = "doubting"  # Doubt that: nothing, and the subject holds it.
    WISHING = "wishing"  # Hope to, likely to: it may be so, and it may not.
    FORBIDDING = "forbidding"  # Forbid to, unlikely to: the opposite of that.
    ORDERING = "ordering"  # Tell to: the subject calls for it, and nothing.
    ASKING = "asking"  # Ask who: it is in question.
    PRETENDING = "pretending"  # Pretend to: nothing, and nothing.


def word_class(lemma: str, part: Part, form: Form) -> WordClass | None:
    """The class of a lemma in lower case. One with a particle falls back on its verb's."""
    table = _table()[part][form]
    found = table.get(lemma)
    return table.get(lemma.partition(" ")[0]) if found is None and " " in lemma else found


@cache
def lemmas_of(part: Part) -> frozenset[str]:
    """Every lemma of this part of speech that has a class."""
    return frozenset[str]().union(*_table()[part].values())


@cache
def _table() -> dict[Part, dict[Form, dict[str, WordClass]]]:
    data = json.loads(Path(__file__).with_suffix(".json").read_text(encoding="utf-8"))
    return {
        part: {
            form: {lemma: WordClass(own[form]) for lemma, own in data[part].items() if form in own}
            for form in get_args(Form)
        }
        for part in get_args(Part)
    }
