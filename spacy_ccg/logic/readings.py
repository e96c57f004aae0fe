"""Chooses among the parses of premises and hypothesis, so that like words are read alike.

A parser may attach one phrase in two ways in two sentences, and then nothing follows.
"""

from collections.abc import Sequence

from ..grammar.analysis import Analysis
from ..relations.lemmas import lemmatize

# What a link between two words that the other text also has is worth, as a log probability.
AGREEMENT = 5.0


def agreeing_parses(
    premises: Sequence[Sequence[Analysis]], hypothesis: Sequence[Sequence[Analysis]]
) -> tuple[list[Analysis], list[Analysis]]:
    """A parse of each sentence. The parses are weighed by their scores and by what they share."""
    links = {id(parse): _links(parse) for parses in (*premises, *hypothesis) for parse in parses}

    def worth(parse: Analysis, others: Sequence[Analysis]) -> float:
        theirs = set().union(*(links[id(other)] for other in others))
        return parse.score + AGREEMENT * len(links[id(parse)] & theirs)

    def fitted(
        sentences: Sequence[Sequence[Analysis]], others: Sequence[Analysis]
    ) -> list[Analysis]:
        return [max(parses, key=lambda parse: worth(parse, others)) for parses in sentences]

    def total(wanted: Analysis) -> float:
        return wanted.score + sum(worth(parse, [wanted]) for parse in fitted(premises, [wanted]))

    wanted = [max(parses, key=total) for parses in hypothesis]
    return fitted(premises, wanted), wanted


def _links(parse: Analysis) -> set[tuple[str, str]]:
    lemmas = [
        lemmatize(word.lower(), tag) for word, tag in zip(parse.words, parse.pos, strict=True)
    ]
    return {(lemmas[dep.head], lemmas[dep.argument]) for dep in parse.deps}
